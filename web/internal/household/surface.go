package household

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/work"
)

// Surface is the chance of failure at each annuity share and spending rate.
type Surface struct {
	// Rates and Shares are in percent, as they are typed.
	Rates, Shares []float64
	Failure       retire.Surface
	// Version differs between surfaces that differ.
	Version string
}

// Map is any measure at each spending rate and each value of one other input.
type Map struct {
	Columns
	// Rows are in the unit in which they are typed.
	Rows   []float64
	Values retire.Surface
	// Paths is the number of futures behind it so far.
	Paths int
	// Version differs between maps that differ.
	Version string
}

// Bytes implements work.Result.
func (m Map) Bytes() int64 { return int64(8 * (len(m.Rates) + 4) * (len(m.Rows) + 1)) }

// At is the measure at a rate and a row, in the units in which they are typed, if the map has that cell.
func (m Map) At(rate, row float64) (float64, bool) {
	i, j := slices.Index(m.Rows, row), slices.Index(m.Rates, rate)
	if i < 0 || j < 0 {
		return 0, false
	}
	return m.Values[i][j], true
}

// Linear reports whether a plan's whole map of failure comes from one pass through
// its futures. That of any other plan costs more with each cell.
func Linear(v form.Values) bool { return !Flexible(v) && !Taxed(v) }

// Surface reads the usual map from a study, whichever map the inputs ask to be shown.
func (p Planner) Surface(ctx context.Context, study Study, v form.Values) (Surface, error) {
	m, err := p.chart(ctx, study, v, retire.Failure, Annuity.Name, nil)
	return Surface{Rates: m.Rates, Shares: m.Rows, Failure: m.Values, Version: m.Version}, err
}

// Map is the map that the inputs ask to be shown. If that is slow to make, it
// passes coarser ones to watch, if that is not nil, on the way.
func (p Planner) Map(ctx context.Context, study Study, v form.Values, watch func(Map)) (Map, error) {
	measures := map[string]retire.Measure{
		"years": retire.ShortfallYears, "depth": retire.ShortfallDepth, "bequest": retire.Bequest, "cost": retire.HeirsCost,
	}
	return p.chart(ctx, study, v, measures[v.Text(Measure)], v.Text(Axis), watch)
}

func (p Planner) chart(ctx context.Context, study Study, v form.Values, measure retire.Measure, axis string, watch func(Map)) (Map, error) {
	columns, err := p.Columns(ctx, v)
	if err != nil {
		return Map{}, err
	}
	rates, rows := columns.Rates, rowsFor(v, axis)
	inputs := p.mapInputs(v, axis)
	key := func(paths int) string {
		return fmt.Sprintf("map of %d by %s, %d rows from %g, %s, %d paths?%s", measure, axis, len(rows), rows[0], columns.key(), paths, inputs)
	}
	for _, paths := range []int{study.Wanted, max(study.Paths, roughPaths)} { // maps outlast their books
		if known, ok := work.Peek[Map](p.env.Work, key(paths)); ok {
			return known, nil
		}
	}
	draw := func(ctx context.Context, paths int) (Map, error) {
		hash := sha256.Sum256([]byte(key(paths)))
		m := Map{Columns: columns, Rows: rows, Paths: paths, Version: hex.EncodeToString(hash[:8])}
		sample := study.Sample
		sample.Paths = paths
		var book *retire.Book
		var err error
		switch {
		case axis != Annuity.Name:
			m.Values, err = p.sweep(ctx, sample, v, axis, m, measure)
			return m, err
		case paths < study.Paths:
			book, err = retire.Stream(sample, study.Plan)
		default:
			book, err = p.book(study)
		}
		if err != nil {
			return m, err
		}
		m.Values, err = book.Surface(ctx, Fractions(rates), Fractions(rows), measure)
		return m, err
	}

	job := work.Job[Map]{Key: key(study.Paths), Priority: study.priority()}
	var stages []int
	// A rough study is small enough for anything.
	if onePass := measure == retire.Failure && axis == Annuity.Name && Linear(v); !onePass && !study.Rough() {
		job.Priority, job.Bytes = work.Normal, retire.SurfaceBytes(len(rates)*len(rows), measure)
		stages, study = study.stages(), study.WithoutBook()
	}
	job.Run = func(ctx context.Context, report func(Map)) (Map, error) {
		for _, paths := range stages {
			coarse, err := draw(ctx, paths)
			if err != nil {
				return Map{}, err
			}
			report(coarse)
		}
		return draw(ctx, study.Paths)
	}
	return work.Do(ctx, p.env.Work, job, watch)
}

// mapInputs spells out what a map depends on. A move along either axis leaves it as it is.
func (p Planner) mapInputs(v form.Values, axis string) string {
	studied := v.Only(p.studied...)
	if axis == Annuity.Name {
		return studied.Query()
	}
	return studied.Without(swept(axis)).Query() + "&" + v.Only(Annuity).Query()
}

// swept is the input up the side of a map whose rows are different plans.
func swept(axis string) form.Field {
	return map[string]form.Field{Stocks.Name: Stocks, AnnuityStart.Name: AnnuityStart, Ladder.Name: Ladder, Retire.Name: Retire}[axis]
}

// sweep makes a map whose rows are different plans.
func (p Planner) sweep(ctx context.Context, sample economy.Sample, v form.Values, axis string, m Map, measure retire.Measure) (retire.Surface, error) {
	field, today := swept(axis), sample.Generator.Traits().Today
	plans := make([]retire.Plan, len(m.Rows))
	for i, row := range m.Rows {
		changed, err := v.WithNumber(field, row)
		if err != nil {
			return nil, err
		}
		if plans[i], err = p.Plan(changed, today); err != nil {
			return nil, err
		}
	}
	return retire.Sweep(ctx, sample, plans, Fractions(m.Rates), v.Fraction(Annuity), measure)
}
