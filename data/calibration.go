package data

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/outlast/outlast/engine/economy/cascade"
)

// calibrationFormat is the version of the file layout that this build writes.
// Format 2 adds breakevens, anchors, the skew and passing part of the trend, and the shape's hold.
const calibrationFormat = 2

// Calibration is the content of a calibration file: the cascade's parameters,
// and where they came from.
type Calibration struct {
	// Format is the version of the file's layout.
	Format int `json:"format"`
	// ID names the calibration in links. It never changes its meaning.
	ID    string `json:"id"`
	Label string `json:"label"`
	// AsOf is the day of the starting yield curve.
	AsOf    Date                `json:"as_of"`
	Sources []Source            `json:"sources"`
	Cascade cascade.Calibration `json:"cascade"`
	// Breakevens is zero in a calibration that was made without real yields.
	Breakevens Breakevens `json:"breakevens,omitzero"`

	// Anchors, Fit and Ranges are for show: no simulation depends on them.
	Anchors cascade.Anchors    `json:"anchors,omitzero"`
	Fit     []cascade.Equation `json:"fit,omitempty"`
	Ranges  []cascade.Range    `json:"ranges,omitempty"`
}

// Source credits one series behind a calibration.
type Source struct {
	Series    string `json:"series"`
	Publisher string `json:"publisher"`
	// From and To are the first and last period used, such as 1990-02 or 1992.
	From string `json:"from,omitempty"`
	To   string `json:"to,omitempty"`
	// Note says which months were filled, and how the series was put together.
	Note string `json:"note,omitempty"`
}

// Date is a day, written in JSON as 2024-09-03.
type Date struct{ time.Time }

// MarshalJSON writes the day without a time.
func (d Date) MarshalJSON() ([]byte, error) { return json.Marshal(d.Format(time.DateOnly)) }

// UnmarshalJSON reads what MarshalJSON writes.
func (d *Date) UnmarshalJSON(text []byte) error {
	day, err := time.Parse(`"`+time.DateOnly+`"`, string(text))
	if err != nil {
		return fmt.Errorf("%.40s is not a date like \"2024-09-03\"", text)
	}
	d.Time = day
	return nil
}

var idPattern = regexp.MustCompile(`^[a-z0-9][a-z0-9._-]{0,63}$`)

// ParseCalibration reads and checks a calibration file.
func ParseCalibration(file []byte) (Calibration, error) {
	file = bytes.TrimPrefix(file, []byte("\ufeff"))
	var header struct {
		Format int `json:"format"`
	}
	if err := json.Unmarshal(file, &header); err != nil {
		return Calibration{}, explainJSON(file, err)
	}
	switch {
	case header.Format > calibrationFormat:
		return Calibration{}, fmt.Errorf("format %d is from a newer Outlast; this one reads up to format %d", header.Format, calibrationFormat)
	case header.Format < 1:
		return Calibration{}, errors.New(`not a calibration: it has no "format"`)
	}
	var c Calibration
	decoder := json.NewDecoder(bytes.NewReader(file))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&c); err != nil {
		return Calibration{}, explainJSON(file, err)
	}
	return c, c.validate()
}

func (c Calibration) validate() error {
	switch {
	case !idPattern.MatchString(c.ID):
		return fmt.Errorf("id %.80q must be 1 to 64 small letters, digits, dots, dashes or underscores", c.ID)
	case c.Label == "":
		return errors.New("label is missing")
	case c.AsOf.IsZero():
		return errors.New("as_of is missing")
	}
	if err := c.Cascade.Validate(); err != nil {
		return fmt.Errorf("cascade: %w", err)
	}
	if err := c.Breakevens.validate(); err != nil {
		return err
	}
	if sealed := sealedID.FindStringSubmatch(c.ID); sealed != nil && sealed[1] != c.fingerprint() {
		return fmt.Errorf("the parameters have changed since id %q was made from them; give the edited calibration an id of your own", c.ID)
	}
	return nil
}

// explainJSON adds the line to an error that knows only its byte.
func explainJSON(file []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(file[:offset], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %w", line(syntax.Offset), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d: %q cannot be a JSON %s", line(mismatch.Offset), mismatch.Field, mismatch.Value)
	}
	return err
}
