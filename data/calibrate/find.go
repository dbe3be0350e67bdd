package calibrate

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/internal/folder"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/data/sheet"
)

// found holds every copy of each series, in the order of the files' names.
type found map[*series.Kind][]series.Series

// find reads the series in the files under dir. A fault in a file that holds a
// needed series stops it. So does a file that cannot be opened, if it is named for one.
func find(ctx context.Context, dir string, report Reporter) (found, error) {
	paths, err := folder.List(dir, "", ".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ods", ".zip", ".gz")
	if err != nil {
		return nil, err
	}
	all, unused := found{}, 0
	for _, path := range paths {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sheets, err := openSheets(path)
		if err != nil {
			if k := series.NamedIn(filepath.Base(path)); k != nil && !k.Optional {
				return nil, err
			}
			report.printf("Passed over %v", err)
			continue
		}
		held, err := all.add(sheets)
		_, optional := errors.AsType[series.OptionalError](err)
		switch {
		case optional:
			report.warn(err)
		case err != nil:
			return nil, err
		case len(held) > 0:
			report.printf("Read %s: %s", path, describe(held))
		case series.NamedIn(filepath.Base(path)) != nil:
			report.printf("Passed over %s: it has no values under a heading that names its series", path)
		default:
			unused++
		}
	}
	if unused > 0 {
		report.printf("Other files, with no series that the fit uses: %d", unused)
	}
	return all, nil
}

func openSheets(path string) ([]sheet.Sheet, error) {
	content, err := folder.Read(path)
	if err != nil {
		return nil, err
	}
	return sheet.Read(path, content, 0)
}

// add takes in the series of one file, and returns them.
func (f found) add(sheets []sheet.Sheet) ([]series.Series, error) {
	var held []series.Series
	for _, s := range sheets {
		more, err := series.Read(s)
		if err != nil {
			return nil, err
		}
		held = append(held, more...)
	}
	for _, s := range held {
		f[s.Kind] = append(f[s.Kind], s)
	}
	return held, nil
}

func describe(held []series.Series) string {
	var ids []string
	for _, s := range held {
		if !slices.Contains(ids, s.Kind.ID) {
			ids = append(ids, s.Kind.ID)
		}
	}
	return strings.Join(ids, ", ") + ", " + held[0].Span()
}

// merge makes one series of each kind's copies. A series that is not seasonally
// adjusted stands in for the adjusted one, and lengthens the record of wages.
func (f found) merge(report Reporter) (map[*series.Kind]record, error) {
	records := map[*series.Kind]record{}
	for _, k := range append(kinds(), series.UnadjustedMedical, series.EarlyWages) {
		if len(f[k]) == 0 {
			continue
		}
		merged, revised, err := series.Merge(f[k])
		if err != nil && k.Optional {
			report.warn(err)
			continue
		} else if err != nil {
			return nil, err
		}
		if revised > 0 {
			report.printf("%s: the files differ on %d of its dates; the one that ends latest is used", k.ID, revised)
		}
		records[k] = record{Series: merged}
	}
	for _, pair := range [][2]*series.Kind{{series.Medical, series.UnadjustedMedical}, {series.Wages, series.EarlyWages}} {
		wanted, other := pair[0], pair[1]
		own, have := records[wanted]
		standIn, haveOther := records[other]
		switch {
		case haveOther && !have:
			standIn.notes = []string{"It stands in for " + wanted.ID + ", which was not found."}
			records[wanted] = standIn
		case haveOther && wanted == series.Wages:
			if longer, ok := own.ExtendedBack(standIn.Series); ok {
				note := fmt.Sprintf("Before %s it is the index without seasonal adjustment, rescaled.", own.Points[0].Day.Format("2006-01"))
				records[wanted] = record{longer, []string{note}}
			}
		}
	}
	return records, nil
}
