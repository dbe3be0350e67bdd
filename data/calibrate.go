package data

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"time"

	"github.com/outlast/outlast/engine/economy/cascade"
)

// Calibrate fits the planning calibration to a record whose latest curve is that
// of asOf. It calls progress, if that is not nil, before each step.
//
// The id is the date and a fingerprint of the parameters, such as
// us-2026-08-21-3fa9c1, so two different fits never share one.
func Calibrate(ctx context.Context, history cascade.History, asOf Date, sources []Source, progress func(step string, done, of int)) (Calibration, error) {
	fitted, err := cascade.Fit(ctx, history, progress)
	if err != nil {
		return Calibration{}, err
	}
	c := Calibration{
		Format: calibrationFormat, Label: "Market-based, " + asOf.Format("2 January 2006"), AsOf: asOf, Sources: sources,
		Cascade: fitted.Calibration, Anchors: fitted.Anchors, Fit: fitted.Equations, Ranges: history.Ranges(),
	}
	return c.sealed()
}

// sealed rounds a fit's numbers and gives it its id.
func (c Calibration) sealed() (Calibration, error) {
	if err := roundNumbers(&c.Cascade, &c.Breakevens.Rates, &c.Anchors, &c.Fit, &c.Ranges); err != nil {
		return Calibration{}, err
	}
	c.ID = "us-" + c.AsOf.Format(time.DateOnly) + "-" + c.fingerprint()
	return c, c.validate()
}

// sealedID matches the ids that Calibrate makes, and captures the fingerprint.
var sealedID = regexp.MustCompile(`^us-\d{4}-\d\d-\d\d-([0-9a-f]{6})$`)

// fingerprint is a hash of the parameters as JSON. A parameter added in a later
// version must be left out of the JSON when zero, or old ids would no longer match.
func (c Calibration) fingerprint() string {
	parameters, _ := json.Marshal(c.Cascade) // only NaN fails, which validate refuses
	if c.Breakevens.known() {
		parameters = fmt.Append(parameters, c.Breakevens.Rates)
	}
	return fmt.Sprintf("%.3x", sha256.Sum256(parameters))
}

var fraction = regexp.MustCompile(`\d+\.\d{6,}(e[-+]\d+)?`)

// roundNumbers keeps six significant digits of every number in what the pointers
// lead to. The rest is the optimiser's noise.
func roundNumbers(pointers ...any) error {
	text, err := json.Marshal(pointers)
	if err != nil {
		return err
	}
	return json.Unmarshal(fraction.ReplaceAllFunc(text, func(number []byte) []byte {
		x, _ := strconv.ParseFloat(string(number), 64) // Marshal wrote it
		return strconv.AppendFloat(nil, x, 'g', 6, 64)
	}), &pointers)
}

// Warnings names each part of the fit that did not converge, in a sentence.
func (c Calibration) Warnings() []string {
	var warnings []string
	for _, equation := range c.Fit {
		if !equation.Converged {
			warnings = append(warnings, "The fit of “"+equation.Name+"” did not converge, so its estimates may be poor.")
		}
	}
	return warnings
}

// Fallbacks says, in a sentence each, what a fit did for want of an optional series.
func (c Calibration) Fallbacks() []string {
	if c.Format < 2 || len(c.Fit) == 0 {
		return nil
	}
	var said []string
	if c.Anchors.CAPE == 0 {
		said = append(said, "This fit had no figure for how dear stocks are (CAPE), so they earn their average since 1871, which may flatter a plan.")
	}
	if c.Anchors.ExpectedIn == "" {
		said = append(said, "This fit had no recent published forecasts of inflation, so inflation starts from its own recent average.")
	}
	if c.Cascade.Trend.Skew == 0 {
		said = append(said, "This fit found no long spell of high inflation in its data, so it may make a level annuity look too safe.")
	}
	if !c.Breakevens.known() {
		said = append(said, "This fit had no recent yields of inflation-protected Treasuries, so they are taken as ordinary yields less long-run inflation.")
	}
	return said
}

// Encode returns the calibration's file.
func (c Calibration) Encode() ([]byte, error) {
	file, err := json.MarshalIndent(c, "", "  ")
	if err != nil {
		return nil, err
	}
	return tighten(file, 100), nil
}

// tighten ends an indented JSON file, and joins the lines of what fits in width.
func tighten(file []byte, width int) []byte {
	return append(innermost.ReplaceAllFunc(file, func(group []byte) []byte {
		if line := lineBreak.ReplaceAll(group, []byte(" ")); len(line) <= width {
			return line
		}
		return group
	}), '\n')
}

// A short list or object with no other inside it reads better on one line.
var (
	innermost = regexp.MustCompile(`[\[{][^\[\]{}]*[\]}]`)
	lineBreak = regexp.MustCompile(`\n *`)
)
