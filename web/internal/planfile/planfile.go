// Package planfile writes a named plan as a JSON file, and reads it again.
package planfile

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web/internal/view"
)

const (
	kind = "outlast-plan"
	// version is that of the file's layout. Every earlier one must still open.
	version = 1
)

var nameField = form.Field{Name: "name", Label: "The plan's name", Kind: form.Text, Most: 80}

// Plan is the inputs of one page, with a name.
type Plan struct {
	Name   string
	Page   view.Page
	Values form.Values
	// Missing lists the labels of inputs that the file lacked, which took their defaults.
	Missing []string
}

type file[Inputs form.Values | map[string]json.RawMessage] struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Name    string `json:"name"`
	Page    string `json:"page"`
	Inputs  Inputs `json:"inputs"`
}

// Write spells out every input, as a link does.
func Write(plan Plan) ([]byte, error) {
	text, err := json.MarshalIndent(file[form.Values]{kind, version, plan.Name, plan.Page.Name, plan.Values.Typed()}, "", "  ")
	return append(text, '\n'), err
}

// CheckName refuses a name that is too long or cannot be shown.
func CheckName(name string) error {
	_, err := nameField.Read(name)
	return err
}

// Read opens a plan file for one of the pages. Its errors are written for the
// person who chose the file.
func Read(text []byte, pages []view.Page) (Plan, error) {
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	if err != nil || !utf8.Valid(text) {
		return Plan{}, errors.New("it is not UTF-8 text, so its names cannot be read. If it is a plan, save it again as UTF-8")
	}
	// A newer file may have another layout, so its version is read first.
	var head struct {
		Format  string
		Version int
	}
	if err := json.Unmarshal(text, &head); err != nil {
		return Plan{}, damaged(text, err)
	}
	switch {
	case head.Format != kind || head.Version < 1:
		return Plan{}, errors.New("it is not a plan saved by Outlast")
	case head.Version > version:
		return Plan{}, fmt.Errorf("it comes from a newer Outlast (file version %d; this one reads up to %d)", head.Version, version)
	}
	var saved file[map[string]json.RawMessage]
	if err := json.Unmarshal(text, &saved); err != nil {
		return Plan{}, damaged(text, err)
	}
	at := slices.IndexFunc(pages, func(page view.Page) bool { return strings.EqualFold(page.Name, strings.TrimSpace(saved.Page)) })
	if at < 0 && saved.Page != "" {
		return Plan{}, fmt.Errorf("its page, %.40q, is not one that Outlast has", saved.Page)
	}
	if at < 0 || len(saved.Inputs) == 0 {
		return Plan{}, errors.New("it is damaged: its page or its inputs are missing")
	}
	return resolve(Plan{Name: saved.Name, Page: pages[at]}, saved.Inputs)
}

func resolve(plan Plan, inputs map[string]json.RawMessage) (Plan, error) {
	query, err := plan.Page.Form.Decode(inputs)
	if err == nil {
		plan.Values, err = plan.Page.Form.Parse(query)
	}
	if err == nil {
		err = CheckName(plan.Name)
	}
	if err != nil {
		return Plan{}, fmt.Errorf("it has a fault in %w", err)
	}
	for _, field := range plan.Values.Typed().Fields() {
		if !query.Has(field.Name) && required(plan.Page, field) {
			plan.Missing = append(plan.Missing, field.Label)
		}
	}
	return plan, nil
}

// first has a line for each page of the first release: its name, and then its own inputs.
//
//go:embed first.txt
var first string

// required reports whether every whole file has an input. One that came after the first
// release defaults to what plans meant without it, so its absence loses nothing.
func required(page view.Page, field form.Field) bool {
	for line := range strings.Lines(first) {
		if names := strings.Fields(line); (names[0] == page.Name || names[0] == page.Family) && slices.Contains(names[1:], field.Name) {
			return true
		}
	}
	return false
}

func damaged(text []byte, err error) error {
	if !bytes.Contains(text, []byte(kind)) {
		return errors.New("it is not a plan saved by Outlast")
	}
	offset := int64(len(text))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	}
	return fmt.Errorf("it is damaged at line %d", 1+bytes.Count(text[:min(offset, int64(len(text)))], []byte("\n")))
}
