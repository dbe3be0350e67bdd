package household

import (
	"context"
	"slices"

	"github.com/outlast/outlast/engine/economy/stress"
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/work"
)

// Stress is one thing that could go wrong, in the economy or in the household.
// The zero Stress is none.
type Stress struct {
	ID, Label string
	// Help says exactly what changes.
	Help string

	economy stress.Stress
	// longer is the months added to every life, after the annuity is priced.
	longer int
	cut    household.BenefitCut
}

// Stresses lists the stress tests.
func (p Planner) Stresses() []Stress {
	record := p.env.Library.Record()
	var seventies []float64
	for _, year := range record.Years[1970-record.First:][:10] {
		seventies = append(seventies, year.Inflation)
	}
	return []Stress{
		{
			ID: "crash", Label: "A first-year crash", economy: stress.Crash(0.4),
			Help: "In the crash, stocks lose 40%, with no special rebound.",
		},
		{
			ID: "inflation", Label: "1970s inflation", economy: stress.Inflation(seventies),
			Help: "With 1970s inflation, prices double in the first decade, and stocks and bonds earn no more for it.",
		},
		{
			ID: "returns", Label: "Low returns for good", economy: stress.LowReturns(0.02),
			Help: "Low returns are 2% a year less from every investment.",
		},
		{
			ID: "longevity", Label: "Five more years of life", longer: 60,
			Help: "The longer life does not change the annuity's price.",
		},
		{
			ID: "benefits", Label: "A cut in Social Security", cut: p.trusteesCut(),
			Help: trusteesSay(p.trusteesCut()),
		},
	}
}

type stressedGrids = work.Sized[[]Grid]

func (o Opinion) stressedAxes() (rates, shares []float64, key string) {
	rates, shares, key = o.gridAxes()
	return rates, shares, "every stress of " + key
}

// HasStressed reports whether Stressed would answer at once.
func (o Opinion) HasStressed() bool {
	_, _, key := o.stressedAxes()
	_, ok := work.Peek[stressedGrids](o.planner.env.Work, key)
	return ok
}

// Stressed gives the Grid under each of the Stresses, from one pass through the futures.
func (o Opinion) Stressed(ctx context.Context) ([]Grid, error) {
	rates, shares, key := o.stressedAxes()
	all := o.planner.Stresses()
	grids, err := work.Do(ctx, o.planner.env.Work, work.Job[stressedGrids]{
		Key: key, Priority: work.Background, Bytes: retire.SurfaceBytes(len(all)*len(rates)*len(shares), retire.Failure),
		Run: func(ctx context.Context, _ func(stressedGrids)) (grids stressedGrids, err error) {
			sample, plan, err := o.setting(ctx)
			if err != nil {
				return grids, err
			}
			plans, economies := make([]retire.Plan, len(all)), make([]stress.Stress, len(all))
			for i, s := range all {
				plans[i], economies[i] = s.apply(plan), s.economy
			}
			surfaces, err := retire.StressedSurfaces(ctx, sample, plans, economies, Fractions(rates), Fractions(shares))
			for _, failure := range surfaces {
				grid := Grid{Surface{Rates: rates, Shares: shares, Failure: failure}}
				grids.Value, grids.Size = append(grids.Value, grid), grids.Size+grid.Bytes()
			}
			return grids, err
		},
	}, nil)
	return grids.Value, err
}

// apply gives the plan under the stress. A cut of the plan's own stands where it is deeper, or earlier.
func (s Stress) apply(plan retire.Plan) retire.Plan {
	if own := plan.BenefitCut; own.Share == 0 {
		plan.BenefitCut = s.cut
	} else if s.cut.Share > 0 {
		plan.BenefitCut = household.BenefitCut{Share: max(own.Share, s.cut.Share), Year: min(own.Year, s.cut.Year)}
	}
	plan.People = slices.Clone(plan.People)
	for i, person := range plan.People {
		plan.People[i].Survival = person.Survival.Longer(s.longer)
	}
	return plan
}
