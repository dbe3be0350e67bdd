package web_test

import (
	"flag"
	"os"
	"testing"

	"github.com/outlast/outlast/web"
	"github.com/outlast/outlast/web/internal/reference"
)

var update = flag.Bool("update", false, "write the generated files under docs/")

func keep(t *testing.T, path string, content []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheInputReferenceIsCurrent(t *testing.T) {
	const path = "../docs/inputs.md"
	server, err := web.New(web.Config{})
	if err != nil {
		t.Fatal(err)
	}
	want := reference.Markdown(server.API())
	if keep(t, path, []byte(want)); string(read(t, path)) != want {
		t.Errorf("%s is out of date: run make generate", path)
	}
}
