// Package economy says what a simulated future is, and what a model must do to
// make one. Each model has a package of its own below this one.
package economy

// Generator is a model of the economy. It is safe for concurrent use.
type Generator interface {
	// Generate fills every series that p has room for with future number i.
	// The values depend on seed and i alone: not on the horizon, the other
	// series asked for, or the paths made before.
	Generate(p *Path, seed uint64, i int)
	// Traits tells a calculator what it may ask of the model.
	Traits() Traits
}

// Traits describes a Generator.
type Traits struct {
	// Series is what Generate can fill: Standard, and for some models more.
	Series Series
	// Today is the yield curve on which an annuity bought today is priced.
	Today Curve
	// Cohorts is the number of paths of a model that replays a record. They
	// overlap, so they have no standard error. It is 0 for a model that draws
	// any number of independent paths.
	Cohorts int
}

// Sample names the futures that a calculation runs on: the first Paths paths
// of a generator.
type Sample struct {
	Generator Generator
	Seed      uint64
	Paths     int
}

// Size is the number of paths to run: all the cohorts of a model that replays
// a record, and otherwise Paths.
func (s Sample) Size() int {
	if cohorts := s.Generator.Traits().Cohorts; cohorts > 0 {
		return cohorts
	}
	return s.Paths
}

// Fill writes future number i into p.
func (s Sample) Fill(p *Path, i int) { s.Generator.Generate(p, s.Seed, i) }
