package calibrate

import (
	"cmp"
	"fmt"
	"time"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// givenCAPE takes the place of Shiller's series, unless it is zero.
type givenCAPE struct {
	ratio float64
	// month is zero for that of the latest yield curve.
	month time.Time
	note  string
}

// CheckCAPE refuses a ratio that no market has come near. Since 1881 it has run from 5 to 44.
func CheckCAPE(ratio float64) error {
	if least, most := series.CAPE.Bounds(); !(least <= ratio && ratio <= most) {
		return fmt.Errorf("CAPE is a ratio from %g to %g, such as 35, not %g", least, most, ratio)
	}
	return nil
}

func flaggedCAPE(ratio float64) (givenCAPE, error) {
	if ratio == 0 {
		return givenCAPE{}, nil
	}
	return givenCAPE{ratio: ratio, note: "Given, not read from a file."}, CheckCAPE(ratio)
}

// carriedCAPE is the later of the last update's and the built-in calibration's.
func carriedCAPE(last data.Calibration, report Reporter) givenCAPE {
	anchors := last.Anchors
	if library, err := data.NewLibrary(); err == nil && library.DefaultCalibration().Anchors.CAPEIn > anchors.CAPEIn {
		anchors = library.DefaultCalibration().Anchors
	}
	month, err := time.Parse("2006-01", anchors.CAPEIn)
	if err != nil {
		return givenCAPE{}
	}
	report.printf("Warning: CAPE cannot be downloaded, so that of %s, %.1f, is carried over. Give today's, from %s, with --cape.",
		month.Format("January 2006"), anchors.CAPE, publishers().address(series.CAPE))
	return givenCAPE{anchors.CAPE, month, "Carried over from an earlier fit."}
}

func (g givenCAPE) record(asOf data.Date) record {
	day := cmp.Or(g.month, asOf.AddDate(0, 0, 1-asOf.Day()))
	return record{series.Series{Kind: series.CAPE, Points: []series.Point{{Day: day, Value: g.ratio}}}, []string{g.note}}
}

// capeFile keeps the CAPE that an update used beside its downloads, so that they
// give the same fit again.
func capeFile(a cascade.Anchors) file {
	if a.CAPE == 0 {
		return file{}
	}
	return file{name: "CAPE.csv", content: fmt.Appendf(nil, "date,CAPE\n%s,%g\n", a.CAPEIn, a.CAPE)}
}
