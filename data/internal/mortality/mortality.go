// Package mortality reads life tables: the Society of Actuaries' XTbML and CSV,
// and plain columns of ages and death rates.
package mortality

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/life"
)

// Column is the death rates of one sex, as one file gives them.
type Column struct {
	// Name is the table's own, or else the file's, without any word for a sex.
	Name string
	File string
	// Year is the calendar year that the rates describe, or 0 if the file does not say.
	Year  int
	Sex   Sex
	Rates life.Rates
}

// ErrNoTable is the cause when a file has nothing like a life table in it.
var ErrNoTable = errors.New(`it is not a life table: no column is headed "age"`)

// Read returns the death rates in a file.
func Read(path string, content []byte) ([]Column, error) {
	if text, err := sheet.Text(path, content); err == nil && strings.HasPrefix(strings.TrimSpace(text), "<") {
		return readXTbML(path, text)
	}
	sheets, err := sheet.Read(path, content, 0)
	if err != nil {
		return nil, err
	}
	var columns []Column
	for _, s := range sheets {
		more, err := readSheet(s)
		if err != nil {
			return nil, err
		}
		columns = append(columns, more...)
	}
	if len(columns) == 0 {
		return nil, ErrNoTable
	}
	return columns, nil
}

// fileTitle makes a title of a sheet's name: that of its file, and of its worksheet.
func fileTitle(name string) string {
	return extensions.ReplaceAllString(filepath.Base(name), " ")
}

// oldest is the greatest age that a life.Table takes.
const oldest = 130

// entry is a death rate, and the row that it came from.
type entry struct {
	age  int
	rate float64
	row  sheet.Row
}

// ratesOf puts entries in order, and checks that they make a table fit to plan on.
func ratesOf(s sheet.Sheet, entries []entry) (life.Rates, error) {
	if len(entries) == 0 {
		return life.Rates{}, s.Errorf(sheet.Row{}, "it has no death rates")
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return a.age - b.age })
	entries = slices.CompactFunc(entries, func(a, b entry) bool { return a.age == b.age && a.rate == b.rate })
	rates := life.Rates{FirstAge: entries[0].age}
	for i, e := range entries {
		switch want := rates.FirstAge + i; {
		case e.age < want:
			return rates, s.Errorf(e.row, "age %d has a second, different rate; the first is on line %d", e.age, entries[i-1].row.Line)
		case e.age > want:
			return rates, s.Errorf(e.row, "age %d has no rate; the table needs one for every year of age", want)
		}
		rates.ByAge = append(rates.ByAge, e.rate)
	}

	const retirement = 65
	retired, last := entries[min(max(retirement-rates.FirstAge, 0), len(entries)-1):], entries[len(entries)-1]
	alive := 1.0
	for _, e := range retired {
		alive *= 1 - e.rate
	}
	switch {
	case last.rate < retired[0].rate:
		return rates, s.Errorf(last.row, "the rate at %d is below that at %d, so these are not chances of dying", last.age, retired[0].age)
	case alive > 0.1: // everyone left would be taken to die in the next year, which flatters any plan
		return rates, s.Errorf(last.row, "the table stops at age %d with %.0f%% of those aged %d still alive; a plan needs rates to the end of life", last.age, 100*alive, retired[0].age)
	}
	return rates, nil
}
