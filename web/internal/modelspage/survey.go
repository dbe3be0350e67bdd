package modelspage

import (
	"context"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy/horizon"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/markets"
	"github.com/outlast/outlast/web/internal/work"
)

// survey is all that the page is written from. It fills in step by step.
type survey struct {
	values   form.Values
	columns  household.Columns
	models   []*model
	stresses []*stress
	// suggested is in once the chosen model is judged.
	suggested household.Suggestion
	// ignored says what the models other than the chosen one cannot serve.
	ignored []string
}

// model is one economy's part of a survey.
type model struct {
	markets.Model
	assumptions string
	warnings    []string
	// judged is whether the verdict and the grid are in.
	judged  bool
	verdict retire.Verdict
	grid    household.Grid
	// profile is empty until it is in.
	profile horizon.Profile
}

// stress is one stress's part of a survey, under the chosen economy.
type stress struct {
	household.Stress
	// failure is NaN until it is in.
	failure float64
}

// A step fills in one part of a survey.
type step struct {
	doing string
	// ready steps simulate nothing, and take milliseconds.
	ready bool
	run   func(context.Context) error
}

// survey takes the ready steps first, so that a move of a slider is answered in
// one piece. Before each of the others it tells waiting what is known so far.
func (p page) survey(ctx context.Context, v form.Values, waiting func(s *survey, next string, progress float64)) (*survey, error) {
	// A plan that no economy could run is refused before anything is shown.
	if _, err := p.planner.Plan(v, p.planner.Markets.Calibration(v).Cascade.Curve); err != nil {
		return nil, err
	}
	columns, err := p.planner.Columns(ctx, v)
	if err != nil {
		return nil, err
	}
	s := &survey{values: v, columns: columns, ignored: p.planner.Markets.IgnoredElsewhere(v, markets.Models())}
	steps, done := p.steps(s), 0
	for _, ready := range []bool{true, false} {
		for _, next := range steps {
			if next.ready != ready {
				continue
			}
			if !ready {
				waiting(s, next.doing, float64(done)/float64(len(steps)))
			}
			if err := next.run(ctx); err != nil {
				return nil, err
			}
			done++
		}
	}
	return s, nil
}

// steps makes room in s for all its parts, and lists the work that fills them.
func (p page) steps(s *survey) []step {
	var verdicts, profiles []step
	for _, each := range markets.Models() {
		m := &model{Model: each}
		m.assumptions, m.warnings = p.planner.Markets.Assumptions(each.Under(s.values))
		s.models = append(s.models, m)
		verdicts, profiles = append(verdicts, p.judge(s, m)), append(profiles, p.profile(s.values, m))
	}
	for _, each := range p.planner.Stresses() {
		s.stresses = append(s.stresses, &stress{each, unknown()})
	}
	return slices.Concat(verdicts, []step{p.test(s)}, profiles)
}

func (p page) judge(s *survey, m *model) step {
	opinion := p.planner.Opinion(s.values, s.columns, m.Model, household.Stress{})
	return step{"Trying the " + m.Name + " model…", opinion.HasVerdict() && opinion.HasGrid(), func(ctx context.Context) (err error) {
		if m.verdict, err = opinion.Verdict(ctx); err != nil {
			return err
		}
		if m == s.chosen() {
			if s.suggested, err = p.planner.SuggestFor(ctx, m.Under(s.values)); err != nil {
				return err
			}
		}
		m.grid, err = opinion.Grid(ctx)
		m.judged = err == nil
		return err
	}}
}

func (p page) test(s *survey) step {
	v := s.values
	opinion := p.planner.Opinion(v, s.columns, markets.Chosen(v), household.Stress{})
	return step{"Trying what could go wrong…", opinion.HasStressed(), func(ctx context.Context) error {
		grids, err := opinion.Stressed(ctx)
		for i, grid := range grids {
			s.stresses[i].failure = grid.At(v.Number(household.Rate), v.Number(household.Annuity))
		}
		return err
	}}
}

func (p page) profile(v form.Values, m *model) step {
	type result = work.Sized[horizon.Profile]
	v = m.Under(v)
	job := work.Job[result]{
		Key: "horizons?" + p.planner.Markets.Used(v).Query(), Priority: work.Background, Bytes: 8 << 20,
		Run: func(ctx context.Context, _ func(result)) (result, error) {
			sample, err := p.planner.Markets.Sample(ctx, v)
			if err != nil {
				return result{}, err
			}
			profile, err := horizon.Measure(ctx, sample)
			return result{Value: profile, Size: 4 << 10}, err
		},
	}
	_, ready := work.Peek[result](p.env.Work, job.Key)
	return step{"Measuring the " + m.Name + " model's returns…", ready, func(ctx context.Context) error {
		measured, err := work.Do(ctx, p.env.Work, job, nil)
		m.profile = measured.Value
		return err
	}}
}

// judged reports whether the plan has been tried under every model.
func (s *survey) judged() bool {
	return !slices.ContainsFunc(s.models, func(m *model) bool { return !m.judged })
}

// measured reports whether every model has its profile.
func (s *survey) measured() bool {
	return !slices.ContainsFunc(s.models, func(m *model) bool { return m.profile.Horizons == nil })
}

func (s *survey) find(id string) *model {
	return s.models[slices.IndexFunc(s.models, func(m *model) bool { return m.ID == id })]
}

func (s *survey) chosen() *model { return s.find(s.values.Text(markets.Economy)) }

// compared lists the models that make up the range.
func (s *survey) compared() (models []*model) {
	for _, each := range markets.Compared(s.values) {
		models = append(models, s.find(each.ID))
	}
	return models
}

// grids gives those of the compared models, or none until all are in.
func (s *survey) grids() (grids []household.Grid) {
	if s.judged() {
		for _, m := range s.compared() {
			grids = append(grids, m.grid)
		}
	}
	return grids
}
