package webtest

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Program is a build of the outlast command.
type Program struct {
	path string
	t    testing.TB
}

// Build builds the command, for tests that need a process of its own.
func Build(t testing.TB) Program {
	t.Helper()
	path := filepath.Join(t.TempDir(), "outlast")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", path, "github.com/outlast/outlast/cmd/outlast")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return Program{path, t}
}

// Command prepares a run of the program that sees none of the user's own data.
func (p Program) Command(args ...string) *exec.Cmd {
	command := exec.CommandContext(p.t.Context(), p.path, args...)
	command.Env = append(os.Environ(), "OUTLAST_HOME="+p.t.TempDir())
	return command
}

// Process is a server in a process of its own.
type Process struct {
	Site
	command *exec.Cmd
}

// Launch serves on loopback until the test ends.
func (p Program) Launch(flags ...string) Process {
	p.t.Helper()
	command := p.Command(append([]string{"serve", "--addr", "127.0.0.1:0"}, flags...)...)
	printed, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		p.t.Fatal(err)
	}
	line, _ := bufio.NewReader(printed).ReadString('\n')
	process := Process{At(p.t, strings.TrimSuffix(strings.TrimPrefix(line, "Outlast is at "), "/\n")), command}
	p.t.Cleanup(process.Kill)
	return process
}

// Kill ends the process with no warning.
func (p Process) Kill() {
	_ = p.command.Process.Kill()
	_ = p.command.Wait()
}

// PeakMB is the most memory that the process has held. It is 0 except on Linux.
func (p Process) PeakMB() float64 { return PeakMB(p.command.Process.Pid) }

// PeakMB is Process.PeakMB for any running process.
func PeakMB(pid int) float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes float64
	_, _ = fmt.Sscan(line, &kilobytes)
	return kilobytes / 1024
}
