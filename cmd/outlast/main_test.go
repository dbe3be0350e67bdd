package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"strings"
	"testing"
)

// outlast runs a command line to its end.
func outlast(t *testing.T, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	status = run(t.Context(), args, console{&out, &errs})
	return status, out.String(), errs.String()
}

// serve starts a server, and checks at the end of the test that it stops cleanly.
func serve(t *testing.T, flags ...string) (address string) {
	t.Helper()
	ctx, interrupt := context.WithCancel(t.Context())
	printed, out := io.Pipe()
	status := make(chan int)
	go func() {
		ended := run(ctx, append([]string{"serve", "--addr", "127.0.0.1:0"}, flags...), console{out, io.Discard})
		_ = out.Close()
		status <- ended
	}()
	t.Cleanup(func() {
		interrupt()
		if ended := <-status; ended != 0 {
			t.Errorf("the server ended with status %d", ended)
		}
	})
	line, _ := bufio.NewReader(printed).ReadString('\n')
	return strings.TrimSpace(strings.TrimPrefix(line, "Outlast is at "))
}

func get(t *testing.T, address string) string {
	t.Helper()
	response, err := http.Get(address)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(response.Body)
	return string(body)
}

func TestRunPrintsWhatTheAPIReturns(t *testing.T) {
	want := get(t, serve(t)+"api/v1/outcome?preset=paper&paths=300&rate=5%25")
	if status, got, _ := outlast(t, "run", "outcome", "preset=paper", "paths=300", "rate=5%"); status != 0 || got != want || !strings.Contains(got, `"price":190.939`) {
		t.Errorf("status %d\ngot  %.200s\nwant %.200s", status, got, want)
	}
}

func TestScenariosAreCSV(t *testing.T) {
	_, csv, _ := outlast(t, "scenarios", "preset=paper", "paths=2", "years=1")
	lines := strings.Split(strings.TrimSpace(csv), "\n")
	if len(lines) != 1+2*13 || !strings.HasPrefix(lines[1], "1,0,1,1,1,1,1,1,0.0519,") {
		t.Errorf("got %d lines:\n%.300s", len(lines), csv)
	}
}

func TestMistakesGetOneClearLine(t *testing.T) {
	busy := strings.Trim(strings.TrimPrefix(serve(t), "http:"), "/")
	for _, c := range []struct {
		args   string
		status int
		says   string
	}{
		{"run outcome age=12", 2, "age: Age takes a whole number from 18 to 100"},
		{"run outcome age", 2, "name=value"},
		{"run nothing", 2, "The views are outcome, surface"},
		{"scenarios years=0", 2, "years:"},
		{"--colour", 2, "unknown flag --colour"},
		{"serve --addr 8080", 2, "HOST:PORT"},
		{"--memory 5MB", 2, "128MB or more"},
		{"--public-url talk.example", 2, "--public-url takes"},
		{"--base-path outlast", 2, "--base-path takes"},
		{"serve --addr " + busy, 1, "cannot listen on " + busy},
	} {
		status, stdout, stderr := outlast(t, strings.Fields(c.args)...)
		if status != c.status || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, c.says) {
			t.Errorf("%s: status %d, printing %q and %q", c.args, status, stdout, stderr)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	for args, says := range map[string]string{"--help": "scenarios", "version": "outlast "} {
		if status, stdout, _ := outlast(t, args); status != 0 || !strings.Contains(stdout, says) {
			t.Errorf("%s: status %d, printing %q", args, status, stdout)
		}
	}
}

func TestWarningsGoToStandardErrorToo(t *testing.T) {
	status, stdout, stderr := outlast(t, "run", "outcome", "paths=10", "expense=Loan;24000;66;;87")
	if status != 0 || !strings.Contains(stderr, "row 1: “Stops at age”") || !strings.Contains(stdout, strings.TrimSpace(stderr)) {
		t.Errorf("status %d, with the warning %q", status, stderr)
	}
}
