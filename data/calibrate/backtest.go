package calibrate

import (
	"context"
	"io"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/folder"
	"github.com/outlast/outlast/engine/economy/backtest"
)

// Backtest scores the fit on the series under dir. Unless out is empty, it also
// writes every forecast to that file.
func Backtest(ctx context.Context, dir, out string, report Reporter) (record backtest.Record, err error) {
	if out == "" {
		return score(ctx, dir, report)
	}
	err = folder.Replace(out, func(w io.Writer) error {
		if record, err = score(ctx, dir, report); err != nil {
			return err
		}
		file, err := data.EncodeBacktest(record)
		if err == nil {
			_, err = w.Write(file)
		}
		return err
	})
	return record, err
}

func score(ctx context.Context, dir string, report Reporter) (backtest.Record, error) {
	all, err := find(ctx, dir, report)
	if err != nil {
		return backtest.Record{}, err
	}
	in, err := all.align(dir, givenCAPE{}, report)
	if err != nil {
		return backtest.Record{}, err
	}
	return backtest.Run(ctx, in.history, func(year int) { report.printf("Forecast from the end of %d", year) })
}
