package webtest

import (
	"os"
	"os/exec"
	"testing"
)

// Tool finds a program under the first of its names that exists. Without one it
// skips the test, unless CI is true.
func Tool(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") == "true" {
		t.Fatalf("none of %q is installed", names)
	}
	t.Skipf("none of %q is installed", names)
	return ""
}
