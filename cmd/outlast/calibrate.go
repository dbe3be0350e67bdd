package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/calibrate"
)

type calibrateCommand struct {
	From string `required:"" placeholder:"DIR" help:"The folder that holds the publishers' files."`
	Out  string `required:"" placeholder:"FILE" help:"The calibration to write, such as mine/fit.json."`
	capeFlag
}

// capeFlag is the flag of the commands that fit.
type capeFlag struct {
	CAPE *float64 `name:"cape" placeholder:"RATIO" help:"Today's cyclically adjusted price-earnings ratio, which sets the return on stocks, in place of Shiller's series."`
}

func (f capeFlag) check() error {
	if f.CAPE == nil {
		return nil
	}
	if err := calibrate.CheckCAPE(*f.CAPE); err != nil {
		return fmt.Errorf("--cape: %w", err)
	}
	return nil
}

// cape is 0 unless the flag is given.
func (f capeFlag) cape() float64 {
	if f.CAPE == nil {
		return 0
	}
	return *f.CAPE
}

func (c calibrateCommand) Validate() error { return c.check() }

func (c calibrateCommand) Run(ctx context.Context, to console) error {
	fitted, err := calibrate.Fit{Dir: c.From, Out: c.Out, CAPE: c.cape(), Report: to.note}.Run(ctx)
	if err != nil {
		return err
	}
	to.noteFit(fitted)
	_, err = fmt.Fprintf(to.out, "Wrote calibration %s to %s. To offer it on the page: outlast --data %s\n", fitted.ID, c.Out, filepath.Dir(c.Out))
	return err
}

// noteFit says what a fit assumes, and what is amiss with it.
func (to console) noteFit(c data.Calibration) {
	a := c.Anchors
	if a.CAPE != 0 {
		to.note(fmt.Sprintf("Stocks earn %.1f%% a year after inflation, at the CAPE of %.1f in %s.", 100*c.Cascade.Assumptions().StockReturn, a.CAPE, a.CAPEIn))
	}
	if a.ExpectedIn != "" {
		to.note(fmt.Sprintf("Inflation is %.1f%% over one year and %.1f%% over ten, as expected in %s.", 100*a.ExpectedYear, 100*a.ExpectedDecade, a.ExpectedIn))
	}
	for _, warning := range append(c.Warnings(), c.Fallbacks()...) {
		to.note("Warning: " + warning)
	}
}

// note writes a line that is not part of a command's result.
func (to console) note(line string) { _, _ = fmt.Fprintln(to.err, line) }
