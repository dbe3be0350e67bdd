// Package calibrate makes a calibration from publishers' files: those in a
// folder, or those that it downloads.
package calibrate

import (
	"context"
	"fmt"
	"io"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/folder"
)

// Reporter receives progress, a line at a time. It may be nil.
type Reporter func(line string)

func (r Reporter) printf(format string, args ...any) {
	if r != nil {
		r(fmt.Sprintf(format, args...))
	}
}

// warn reports a fault in a file that the fit can do without.
func (r Reporter) warn(fault error) { r.printf("Warning: %v. Going on without it.", fault) }

// Folder is Fit.Run, with CAPE from the files.
func Folder(ctx context.Context, dir, out string, report Reporter) (data.Calibration, error) {
	return Fit{Dir: dir, Out: out, Report: report}.Run(ctx)
}

// Fit calibrates to the series in a folder.
type Fit struct {
	// Dir holds the publishers' files. Out is the file to write, whose folder is made if need be.
	Dir, Out string
	// CAPE, unless it is zero, takes the place of Shiller's series.
	CAPE   float64
	Report Reporter
}

// Run writes the calibration and returns it. If it fails or is cancelled, an old
// file stays as it was.
func (f Fit) Run(ctx context.Context) (c data.Calibration, err error) {
	cape, err := flaggedCAPE(f.CAPE)
	if err != nil {
		return c, err
	}
	err = folder.Replace(f.Out, func(w io.Writer) error {
		all, err := find(ctx, f.Dir, f.Report)
		if err != nil {
			return err
		}
		if c, err = all.fit(ctx, f.Dir, cape, f.Report); err != nil {
			return err
		}
		return write(ctx, w, c)
	})
	return c, err
}

// fit calibrates to the series, which came from the named place.
func (f found) fit(ctx context.Context, place string, cape givenCAPE, report Reporter) (data.Calibration, error) {
	in, err := f.align(place, cape, report)
	if err != nil {
		return data.Calibration{}, err
	}
	c, err := data.Calibrate(ctx, in.history, in.asOf, in.sources, func(step string, done, of int) {
		report.printf("Fitting %d of %d: %s", done+1, of, step)
	})
	if err != nil {
		return c, err
	}
	return c.WithBreakevens(in.breakevens)
}

func write(ctx context.Context, w io.Writer, c data.Calibration) error {
	file, err := c.Encode()
	if err != nil {
		return err
	}
	if _, err := w.Write(file); err != nil {
		return err
	}
	return ctx.Err()
}
