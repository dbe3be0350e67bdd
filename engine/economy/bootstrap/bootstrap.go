// Package bootstrap makes futures by joining up runs of years from the record,
// all series together. It is the circular block bootstrap: a block may run off
// the end of the record and on from its start, so every year is equally likely.
package bootstrap

import (
	"fmt"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/history"
	"github.com/outlast/outlast/engine/economy/internal/yearly"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/internal/random"
)

const (
	blockStream = iota
	standInStream
)

// Generator is an economy.Generator. Each year is spread evenly over its months.
type Generator struct {
	process *yearly.Process
	// shocks is the record with its means, volatilities and correlations taken
	// out. What remains is its fat tails, its skew and the order of its years.
	shocks []moments.Year
	// lacking lists the series in which the record has nothing of its own.
	lacking []int
	block   int
}

// New draws the record's own years, block years at a time. The curve starts
// from today's, and long yields then move against the surprises in bonds.
func New(record history.Record, block int, today economy.Curve) (*Generator, error) {
	g, err := prepare(record, block)
	if err != nil {
		return nil, err
	}
	if g.process, err = yearly.Plain(moments.Of(record.Changes()), today); err != nil {
		return nil, err
	}
	return g, nil
}

// Matched shifts, scales and mixes the record's years to have the moments of
// another model, from moments.Measure. Its bonds earn the curve's yield, so that
// they hedge a liability valued on it. The part of medical prices and wages that
// the other series do not explain is normal.
func Matched(record history.Record, block int, m moments.Moments, today economy.Curve) (*Generator, error) {
	g, err := prepare(record, block)
	if err != nil {
		return nil, err
	}
	if g.process, err = yearly.Priced(m, today); err != nil {
		return nil, err
	}
	return g, nil
}

func prepare(record history.Record, block int) (*Generator, error) {
	if err := record.Validate(); err != nil {
		return nil, err
	}
	if block < 1 || block > len(record.Years) {
		return nil, fmt.Errorf("a block must be from 1 to %d years long", len(record.Years))
	}
	g := &Generator{shocks: record.Changes(), block: block}
	own := moments.Of(g.shocks)
	factor := yearly.NewFactor(own.Covariance)
	for i, year := range g.shocks {
		for series, mean := range own.Mean {
			year[series] -= mean
		}
		g.shocks[i] = factor.Decorrelate(year)
	}
	for series := range factor {
		if factor[series][series] == 0 {
			g.lacking = append(g.lacking, series)
		}
	}
	return g, nil
}

// Traits says that the model has the standard series, for any number of paths.
func (g *Generator) Traits() economy.Traits { return g.process.Traits() }

// Generate fills p with future number i.
func (g *Generator) Generate(p *economy.Path, seed uint64, i int) {
	blocks, standIns := random.New(seed, i, blockStream), random.New(seed, i, standInStream)
	at, left := 0, 0
	g.process.Fill(p, func() moments.Year {
		if left == 0 {
			at, left = blocks.IntN(len(g.shocks)), g.block
		}
		shocks := g.shocks[at]
		at, left = (at+1)%len(g.shocks), left-1
		for _, series := range g.lacking {
			shocks[series] = standIns.Normal()
		}
		return shocks
	})
}
