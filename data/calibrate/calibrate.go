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

// Folder fits the series under dir and writes the calibration to the file out.
// If it fails or is cancelled, an old file stays as it was.
func Folder(ctx context.Context, dir, out string, report Reporter) (c data.Calibration, err error) {
	err = folder.Replace(out, func(w io.Writer) error {
		all, err := find(ctx, dir, report)
		if err != nil {
			return err
		}
		if c, err = all.fit(ctx, dir, report); err != nil {
			return err
		}
		return write(ctx, w, c)
	})
	return c, err
}

// fit calibrates to the series, which came from the named place.
func (f found) fit(ctx context.Context, place string, report Reporter) (data.Calibration, error) {
	in, err := f.align(place, report)
	if err != nil {
		return data.Calibration{}, err
	}
	return data.Calibrate(ctx, in.history, in.asOf, in.sources, func(step string, done, of int) {
		report.printf("Fitting %d of %d: %s", done+1, of, step)
	})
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
