package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/outlast/outlast/data/calibrate"
)

type calibrateCommand struct {
	From string `required:"" placeholder:"DIR" help:"The folder that holds the publishers' files."`
	Out  string `required:"" placeholder:"FILE" help:"The calibration to write, such as mine/fit.json."`
}

func (c calibrateCommand) Run(ctx context.Context, to console) error {
	fitted, err := calibrate.Folder(ctx, c.From, c.Out, to.note)
	if err != nil {
		return err
	}
	for _, warning := range fitted.Warnings() {
		to.note("Warning: " + warning)
	}
	_, err = fmt.Fprintf(to.out, "Wrote calibration %s to %s. To offer it on the page: outlast --data %s\n", fitted.ID, c.Out, filepath.Dir(c.Out))
	return err
}

// note writes a line that is not part of a command's result.
func (to console) note(line string) { _, _ = fmt.Fprintln(to.err, line) }
