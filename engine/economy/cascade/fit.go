package cascade

import (
	"context"
	"fmt"

	"github.com/outlast/outlast/engine"
	"github.com/outlast/outlast/engine/internal/estimate"
)

// Fitted is a calibration, and the evidence for it.
type Fitted struct {
	Calibration Calibration
	Equations   []Equation
	Anchors     Anchors
}

// Equation reports how one part of the cascade was estimated.
type Equation struct {
	Name string `json:"name"`
	// From and To are the first and last month of its data.
	From         string     `json:"from"`
	To           string     `json:"to"`
	Observations int        `json:"observations"`
	Estimates    []Estimate `json:"estimates"`

	LogLikelihood float64 `json:"log_likelihood"`
	AIC           float64 `json:"aic"`
	// Converged is false if the search for the estimates ended short of a maximum.
	Converged bool `json:"converged"`

	// The p-values of tests on the standardised shocks: Ljung-Box on the shocks
	// and on their squares, and Jarque-Bera. A small one says that the equation
	// misses something.
	Autocorrelation float64 `json:"autocorrelation_p"`
	Clustering      float64 `json:"clustering_p"`
	Normality       float64 `json:"normality_p"`
}

// Estimate is a fitted parameter.
type Estimate struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
	// Error is the standard error, or 0 for a value on the edge of its range.
	Error float64 `json:"error,omitzero"`
}

// Fit estimates the planning calibration. It calls progress, if that is not nil,
// before each step.
//
// The trend is fitted to all the inflation on record, since slow swings need a
// long view, and everything else to the months from 1990. The record's means are
// then set aside for what is known today: see Anchors.
func Fit(ctx context.Context, h History, progress func(step string, done, of int)) (Fitted, error) {
	f := fitter{History: h}
	f.Calibration.Curve = h.Today
	steps := []struct {
		name string
		fit  func() error
	}{
		{"inflation", f.fitInflation},
		{"medical prices", f.fitMedical},
		{"wages", f.fitWages},
		{"the short rate", f.fitShortRate},
		{"the yield curve", f.fitShape},
		{"stocks", f.fitStocks},
	}
	for done, step := range steps {
		if err := engine.Pace(ctx); err != nil {
			return Fitted{}, err
		}
		if progress != nil {
			progress(step.name, done, len(steps))
		}
		if err := step.fit(); err != nil {
			return Fitted{}, fmt.Errorf("cannot fit %s: %w", step.name, err)
		}
	}
	f.anchor()
	if err := f.Calibration.Validate(); err != nil {
		return Fitted{}, fmt.Errorf("the fit is not a usable economy: %w", err)
	}
	return f.Fitted, nil
}

// fitter carries one step's findings to the next.
type fitter struct {
	History
	Fitted
	// The trend τ and the surprise q − τ, as far as the data up to each month tell.
	trend, surprise series
	// latest is the last month with consumer prices.
	latest Month
}

// report records a fit to the months of w, and names its parameters.
func (f *fitter) report(name string, w window, r estimate.Result, parameters ...string) {
	checks := r.Check(min(12, len(r.Shocks)/5))
	e := Equation{
		Name: name, From: (f.First + Month(w.from)).String(), To: (f.First + Month(w.to)).String(),
		Observations: len(r.Shocks), LogLikelihood: r.LogLikelihood, AIC: r.AIC, Converged: r.Converged,
		Autocorrelation: checks.Autocorrelation, Clustering: checks.Clustering, Normality: checks.Normality,
	}
	for i, parameter := range parameters {
		e.Estimates = append(e.Estimates, Estimate{parameter, r.Values[i], r.Errors[i]})
	}
	f.Equations = append(f.Equations, e)
}
