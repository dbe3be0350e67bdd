package cashflow

import "github.com/outlast/outlast/engine/economy"

// livedPath is as much of a generator's path as will be lived.
type livedPath struct {
	economy.Path
	generator economy.Generator
	room      *economy.Path
}

func newLivedPath(g economy.Generator, years int, series economy.Series) *livedPath {
	room := economy.NewPath(12*years, series)
	room.YearlyCurves = true
	return &livedPath{generator: g, room: room}
}

func indexesOf(p *economy.Path) [5]*[]float64 {
	return [...]*[]float64{&p.CPI, &p.Medical, &p.Stocks, &p.Bonds, &p.Cash}
}

// generate makes the first years of path i.
func (p *livedPath) generate(seed uint64, i, years int) {
	p.Path = *p.room
	p.Months = 12 * years
	for _, index := range indexesOf(&p.Path) {
		if *index != nil {
			*index = (*index)[:p.Months+1]
		}
	}
	if p.Curves != nil {
		p.Curves = p.Curves[:p.Months+1]
	}
	p.generator.Generate(&p.Path, seed, i)
}

// copier stands in for a generator whose path is already made, so that a stress can
// change a copy.
type copier struct{ from *livedPath }

func (c copier) Traits() economy.Traits { return c.from.generator.Traits() }

func (c copier) Generate(p *economy.Path, _ uint64, _ int) {
	from := indexesOf(&c.from.Path)
	for j, index := range indexesOf(p) {
		copy(*index, *from[j])
	}
	for t := 0; t < len(p.Curves); t += 12 {
		p.Curves[t] = c.from.Curves[t]
	}
}
