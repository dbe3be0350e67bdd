package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"text/tabwriter"
	"time"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/calibrate"
)

type dataCommands struct {
	Update updateCommand `cmd:"" help:"Download the current series and refit. The result becomes the default."`
	List   listCommand   `cmd:"" help:"List the calibrations and life tables on offer, with their ids."`
}

type updateCommand struct {
	Data    string        `placeholder:"DIR" help:"Where to keep the result, if not in the folder that Outlast always reads."`
	Mirror  *url.URL      `placeholder:"URL" help:"A server to ask in place of the publishers, on the same paths."`
	Timeout time.Duration `default:"1m" help:"How long each attempt at each file may take."`
	capeFlag
}

func (c updateCommand) Validate() error {
	if c.Mirror != nil && (c.Mirror.Scheme != "http" && c.Mirror.Scheme != "https" || c.Mirror.Host == "") {
		return fmt.Errorf("--mirror takes an address that starts with http:// or https://, not %q", c.Mirror)
	}
	if c.Timeout <= 0 {
		return errors.New("--timeout takes a length of time, such as 30s")
	}
	return c.check()
}

func (c updateCommand) Run(ctx context.Context, to console) error {
	home, err := homeFolder()
	if err != nil && c.Data == "" {
		return fmt.Errorf("%w; name a folder with --data", err)
	}
	update := calibrate.Update{Dir: cmp.Or(c.Data, home), Timeout: c.Timeout, CAPE: c.cape(), Report: to.note}
	if c.Mirror != nil {
		update.Mirror = c.Mirror.String()
	}
	fitted, err := update.Run(ctx)
	if err != nil {
		return fmt.Errorf("%w. The previous data is kept", err)
	}
	to.noteFit(fitted)
	builtIn, err := data.NewLibrary()
	if err != nil {
		return err
	}
	standing, command := "the default", "outlast"
	if fitted.AsOf.Before(builtIn.DefaultCalibration().AsOf.Time) {
		standing = "older than the built-in default, but is a choice"
	}
	if c.Data != "" {
		command += " --data " + c.Data
	}
	_, err = fmt.Fprintf(to.out, "Saved calibration %s in %s. It is %s when you next run: %s\n", fitted.ID, update.Dir, standing, command)
	return err
}

type listCommand struct{ dataFlag }

func (c listCommand) Run(to console) error {
	library, err := c.library(to)
	if err != nil {
		return err
	}
	w := tabwriter.NewWriter(to.out, 0, 0, 2, ' ', 0)
	for _, calibration := range library.Calibrations() {
		if calibration.ID == library.DefaultCalibration().ID {
			calibration.Label += " (the default)"
		}
		_, _ = fmt.Fprintf(w, "calibration=%s\t%s\n", calibration.ID, calibration.Label)
	}
	for _, table := range library.Tables() {
		_, _ = fmt.Fprintf(w, "table=%s\t%s. %s. %s\n", table.ID, table.Label, table.Source, table.Summary())
	}
	return w.Flush()
}
