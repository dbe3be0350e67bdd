package main

import (
	"context"
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/calibrate"
)

type backtestCommand struct {
	From string `placeholder:"DIR" help:"The folder that holds the publishers' files. Without it, the built-in record is printed."`
	Out  string `placeholder:"FILE" help:"Also write every forecast and outcome to this file, as JSON."`
}

func (c backtestCommand) Validate() error {
	if c.Out != "" && c.From == "" {
		return errors.New("--out needs --from")
	}
	return nil
}

func (c backtestCommand) Run(ctx context.Context, to console) error {
	record, err := data.Backtest()
	if c.From == "" {
		to.note("This is the built-in record. To score your own files, give --from.")
	} else {
		record, err = calibrate.Backtest(ctx, c.From, c.Out, to.note)
	}
	if err != nil {
		return err
	}
	for _, note := range record.Notes {
		to.note("Warning: " + note)
	}
	w := tabwriter.NewWriter(to.out, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, "Series\tYears\tMade in\tSeparate periods\t90% band held\tNaive held\tCRPS\tNaive CRPS")
	for _, s := range record.Scores {
		n := len(s.Forecasts)
		_, _ = fmt.Fprintf(w, "%s\t%d\t%d-%d\t%d\t%d of %d\t%d of %d\t%.2f\t%.2f\n", s.Title(), s.Years, s.Forecasts[0].Year, s.Forecasts[n-1].Year,
			s.Separate, s.Model.Held, n, s.Naive.Held, n, 100*s.Model.CRPS, 100*s.Naive.CRPS)
	}
	_, _ = fmt.Fprintln(w, "\nCRPS is a forecast's error, in percentage points; less is better. Periods that overlap are not separate evidence.")
	return w.Flush()
}
