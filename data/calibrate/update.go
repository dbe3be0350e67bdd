package calibrate

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/folder"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/data/sheet"
)

// Update downloads the current series and refits.
type Update struct {
	// Dir is the data folder, which data.Library.AddFolder reads. It is made if need be.
	Dir string
	// Mirror, if given, is the address of a server to ask in place of the publishers.
	Mirror string
	// Timeout bounds each attempt at each file, and Pause is the wait before the
	// second attempt, which then doubles. They are a minute and two seconds if zero.
	Timeout, Pause time.Duration
	Report         Reporter
}

// file is one download.
type file struct {
	name, address string
	// holds is a series that it must have.
	holds   *series.Kind
	content []byte
}

// Run returns the new calibration. Nothing in the folder changes until every
// file has arrived and the fit has converged.
func (u Update) Run(ctx context.Context) (c data.Calibration, err error) {
	u.Timeout, u.Pause = cmp.Or(u.Timeout, time.Minute), cmp.Or(u.Pause, 2*time.Second)
	if err := os.MkdirAll(u.Dir, 0o755); err != nil {
		return c, err
	}
	latest := filepath.Join(u.Dir, folder.Latest)
	err = folder.Replace(latest, func(w io.Writer) error {
		files := u.files(time.Now())
		all, err := u.fetch(ctx, files)
		if err != nil {
			return err
		}
		if c, err = all.fit(ctx, "the download", u.Report); err != nil {
			return err
		}
		if err := checkSound(c, latest); err != nil {
			return err
		}
		if err := write(ctx, w, c); err != nil {
			return err
		}
		return u.store(ctx, c, files)
	})
	return c, err
}

func (u Update) files(now time.Time) []file {
	from := publishers()
	if u.Mirror != "" {
		from = mirrored(u.Mirror)
	}
	var files []file
	for _, k := range kinds() {
		name := k.ID + ".csv"
		if k == series.Stocks {
			name = frenchFile
		}
		files = append(files, file{name: name, address: from.address(k), holds: k})
	}
	// The Treasury is a day ahead of FRED, but its file is empty as a year begins.
	if now.YearDay() > 10 {
		files = append(files, file{name: fmt.Sprintf("treasury-%d.csv", now.Year()), address: from.curve(now.Year()), holds: series.Yields[0]})
	}
	return files
}

// fetch fills in the files' content, and returns their series.
func (u Update) fetch(ctx context.Context, files []file) (found, error) {
	all := found{}
	for i := range files {
		f := &files[i]
		u.Report.printf("Downloading %d of %d: %s", i+1, len(files), f.name)
		var err error
		if f.content, err = u.download(ctx, f.address); err != nil {
			return nil, err
		}
		before := len(all[f.holds])
		sheets, err := sheet.Read(f.name, f.content, 0)
		if err == nil {
			_, err = all.add(sheets)
		}
		if err == nil && len(all[f.holds]) == before {
			err = fmt.Errorf("it has no values of %s", f.holds.ID)
		}
		if err != nil {
			return nil, fmt.Errorf("%s sent a file that cannot be used: %w", f.address, err)
		}
	}
	return all, nil
}

// checkSound refuses a fit that would be worse than the one in the file latest.
func checkSound(c data.Calibration, latest string) error {
	if warnings := c.Warnings(); len(warnings) > 0 {
		return errors.New(strings.TrimSuffix(strings.Join(warnings, " "), "."))
	}
	if c.AsOf.After(time.Now().AddDate(0, 0, 2)) {
		return fmt.Errorf("the latest yield curve is dated %s, which by this computer's clock is in the future", c.AsOf.Format(time.DateOnly))
	}
	content, _ := folder.Read(latest)
	previous, err := data.ParseCalibration(content)
	if err != nil {
		return nil //nolint:nilerr // A missing or damaged calibration is no reason to keep it.
	}
	if c.AsOf.Before(previous.AsOf.Time) {
		return fmt.Errorf("the latest yield curve is of %s, but the last update had that of %s", c.AsOf.Format(time.DateOnly), previous.AsOf.Format(time.DateOnly))
	}
	for _, old := range previous.Sources {
		if i := slices.IndexFunc(c.Sources, func(s data.Source) bool { return s.Series == old.Series }); i >= 0 && c.Sources[i].To < old.To {
			return fmt.Errorf("the download of “%s” ends in %s, but the last one reached %s", old.Series, c.Sources[i].To, old.To)
		}
	}
	return nil
}

// store keeps the downloads, and the calibration under its id. The writes nest,
// so that all are complete before the first takes its place.
func (u Update) store(ctx context.Context, c data.Calibration, files []file) error {
	return folder.Replace(filepath.Join(u.Dir, folder.Downloads), func(w io.Writer) error {
		archive := zip.NewWriter(w)
		for _, f := range files {
			entry, err := archive.Create(f.name)
			if err != nil {
				return err
			}
			if _, err := entry.Write(f.content); err != nil {
				return err
			}
		}
		if err := errors.Join(archive.Close(), os.MkdirAll(filepath.Join(u.Dir, folder.Archive), 0o755)); err != nil {
			return err
		}
		return folder.Replace(filepath.Join(u.Dir, folder.Archive, c.ID+".json"), func(w io.Writer) error { return write(ctx, w, c) })
	})
}
