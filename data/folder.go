package data

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/internal/folder"
	"github.com/outlast/outlast/data/internal/mortality"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/data/sheet"
)

// AddFolder puts the calibrations and life tables under dir on offer, and counts
// them. Each file that it cannot use gives a problem, of one line that names it;
// only a folder that cannot be listed gives an error.
//
// The calibration of the folder's last update becomes the default, unless the
// default is newer.
func (l *Library) AddFolder(dir string) (added int, problems []error, err error) {
	paths, err := folder.List(dir, ".json", ".xml", ".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".zip")
	if err != nil {
		return 0, nil, err
	}
	var columns []mortality.Column
	for _, path := range paths {
		if filepath.Base(path) == folder.Downloads {
			continue
		}
		content, err := folder.Read(path)
		if err == nil && strings.EqualFold(filepath.Ext(path), ".json") {
			if err = l.addCalibrationFile(path, content, path == filepath.Join(dir, folder.Latest)); err == nil {
				added++
			}
		} else if err == nil {
			var more []mortality.Column
			more, err = readLifeTables(path, content)
			columns = append(columns, more...)
		}
		if err != nil {
			problems = append(problems, err)
		}
	}
	tables, more := l.addOwnTables(slices.DeleteFunc(slices.Clone(columns), func(c mortality.Column) bool { return c.Refused }))
	l.withdraw(slices.DeleteFunc(columns, func(c mortality.Column) bool { return !c.Refused }))
	return added + tables, append(problems, more...), nil
}

func (l *Library) addCalibrationFile(path string, content []byte, isUpdate bool) error {
	text, err := sheet.Text(path, content)
	if err != nil {
		return err
	}
	c, err := ParseCalibration([]byte(text))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	// Two choices must not look alike.
	if slices.ContainsFunc(l.calibrations, func(held Calibration) bool { return held.Label == c.Label }) {
		c.Label += " (" + c.ID + ")"
	}
	if err := l.addCalibration(c); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if isUpdate && newestFirst(c, l.DefaultCalibration()) <= 0 {
		l.updated = c.ID
	}
	return nil
}

// readLifeTables says nothing of the series that a calibration beside them was fitted to.
func readLifeTables(path string, content []byte) ([]mortality.Column, error) {
	columns, err := mortality.Read(path, content)
	if !errors.Is(err, mortality.ErrNoTable) {
		return columns, err
	}
	sheets, _ := sheet.Read(path, content, 0) // it has just been read once
	for _, s := range sheets {
		if found, _ := series.Read(s); len(found) > 0 {
			return nil, nil
		}
	}
	return nil, fmt.Errorf("%s: %w", path, err)
}
