package retire

import (
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/onepass"
	"github.com/outlast/outlast/engine/internal/search"
	"github.com/outlast/outlast/engine/internal/summary"
	"github.com/outlast/outlast/engine/internal/year"
)

// model is a plan's cash flows and its rules.
type model struct {
	*cashflow.Model
	rules *year.Rules
	// onlyShare, if not nil, is the one share that its limits will be asked about.
	onlyShare *float64
}

func newModel(p Plan) (model, error) {
	m, err := cashflow.NewModel(p)
	if err != nil {
		return model{}, err
	}
	return model{Model: m, rules: year.NewRules(m)}, nil
}

func (m model) flexible() bool { return m.Spending.Rule != Fixed }

func (m model) policy(c Choice) *year.Policy { return new(m.rules.Policy(m.Monthly(c.Rate), c.Share)) }

// share is as much of a share as savings have room for.
func (m model) share(share float64) float64 { return min(share, m.MostShare()) }

// batchSize is the number of scenarios in a batch, which is the unit of parallel work.
const batchSize = 128

// A batch holds a run of one plan's scenarios.
type batch struct {
	years cashflow.Batch
	// limits is nil under a flexible rule.
	limits summary.Limits
}

func (b *batch) bytes() int {
	if b.limits == nil {
		return b.years.Bytes()
	}
	return b.years.Bytes() + b.limits.Bytes()
}

// needs says which parts of a batch a question reads. Others may be missing.
type needs struct {
	years, limits bool
	// byAge asks for the incomes behind the charts by age.
	byAge bool
}

// A filler is one worker's space for making batches: one for each of its plans, which meet
// the same paths.
type filler struct {
	simulator *cashflow.Simulator
	needs     needs
	plans     []planFiller
	charted   int
}

type planFiller struct {
	model
	batch
	scanner onepass.Scanner
	linear  onepass.Limits
	solver  search.Solver
	table   search.Table
}

// charted is the number of the first scenarios that are behind Outcome.Years: a quarter, or
// 2,500 if that is more, in whole batches. History's cohorts all are.
func charted(s cashflow.Sample) int {
	least := max(2500, s.Scenarios/4, s.Cohorts*s.PerPath)
	return min((least+batchSize-1)/batchSize*batchSize, s.Scenarios)
}

// described is the number of the first scenarios that are behind every amount. A taxed year
// costs ten times an untaxed one, so with taxes they are only those that are charted.
func (m model) described(s cashflow.Sample) int {
	if m.Untaxed() {
		return s.Scenarios
	}
	return charted(s)
}

func newFiller(sample cashflow.Sample, n needs, models ...model) *filler {
	f := &filler{needs: n, plans: make([]planFiller, len(models)), charted: charted(sample)}
	flows, fine := make([]*cashflow.Model, len(models)), false
	for i, m := range models {
		p := &f.plans[i]
		p.model, p.solver, flows[i] = m, search.Solver{Rules: m.rules, Only: m.onlyShare}, m.Model
		switch {
		case !n.limits || m.flexible():
		case m.Linear():
			p.limits, fine = &p.linear, true
		default:
			p.limits = &p.table
		}
	}
	f.simulator = cashflow.NewSimulator(sample, fine, flows...)
	return f
}

// fill puts the scenarios from lo up to hi in each plan's batch.
func (f *filler) fill(lo, hi int) {
	for j := range f.plans {
		p := &f.plans[j]
		p.years.Reset(p.Model, lo, f.needs.byAge && lo < f.charted)
		p.linear.Reset()
		p.table.Reset()
	}
	for i := lo; i < hi; i++ {
		f.simulator.Run(i)
		for j := range f.plans {
			p := &f.plans[j]
			if f.needs.years || p.limits != &p.linear {
				p.years.Add(f.simulator, j)
			}
			switch p.limits {
			case &p.linear:
				p.scanner.Add(&p.linear, f.simulator.Flows[j])
			case &p.table:
				p.solver.Add(&p.table, p.years.At(i-lo))
			}
		}
	}
}

// keep returns a copy of the batch that outlasts the next fill.
func (p *planFiller) keep() *batch {
	kept := &batch{years: p.years.Clone()}
	switch p.limits {
	case &p.linear:
		kept.limits = p.linear.Clone()
	case &p.table:
		kept.limits = p.table.Clone()
	}
	return kept
}
