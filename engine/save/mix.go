package save

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/bounds"
)

// Mix is the shares of a portfolio, which add up to 1. In an economy that has
// no corporate bonds, their share earns what government bonds do.
type Mix struct{ Government, Corporate, Stocks, Cash float64 }

const assets = 4

func (m Mix) shares() [assets]float64 {
	return [assets]float64{m.Government, m.Corporate, m.Stocks, m.Cash}
}

// Validate reports a negative share, or shares that do not add up to 1.
func (m Mix) Validate() error {
	sum := 0.0
	for _, share := range m.shares() {
		if err := bounds.Within("a share of the mix", share, 0, 1); err != nil {
			return err
		}
		sum += share
	}
	if math.Abs(sum-1) > 1e-9 {
		return fmt.Errorf("the weights add up to %.6g%%, not 100%%", 100*sum)
	}
	return nil
}

// TargetDate is the average target-date fund of Moore and Pedersen (2014), by
// the years left to retirement. It moves in straight lines between their mixes
// at 20 years and at retirement, and one at 40 years that is inferred from them.
func TargetDate(yearsLeft int) Mix {
	early := Mix{Stocks: 0.92, Government: 0.07, Cash: 0.01}
	middle := Mix{Stocks: 0.78, Government: 0.19, Cash: 0.03}
	final := Mix{Stocks: 0.44, Government: 0.45, Cash: 0.11}
	if yearsLeft > 20 {
		return middle.toward(early, float64(yearsLeft-20)/20)
	}
	return final.toward(middle, float64(yearsLeft)/20)
}

// LifeCycle is the default mix of India's National Pension System at an age.
// It is steady to 35, and moves in equal steps until 60.
func LifeCycle(age int) Mix {
	young := Mix{Government: 0.10, Corporate: 0.25, Stocks: 0.65}
	old := Mix{Government: 0.80, Corporate: 0.10, Stocks: 0.10}
	return young.toward(old, float64(age-35)/25)
}

func (m Mix) toward(end Mix, along float64) Mix {
	along = min(max(along, 0), 1)
	step := func(from, to float64) float64 { return from + along*(to-from) }
	return Mix{step(m.Government, end.Government), step(m.Corporate, end.Corporate), step(m.Stocks, end.Stocks), step(m.Cash, end.Cash)}
}

// series is what the mix needs of an economy that has the given series.
func (m Mix) series(has economy.Series) (needs economy.Series) {
	corporate := economy.Corporate
	if has&corporate == 0 {
		corporate = economy.Bonds
	}
	for i, series := range [assets]economy.Series{economy.Bonds, corporate, economy.Stocks, economy.Cash} {
		if m.shares()[i] > 0 {
			needs |= series
		}
	}
	return needs
}

// indexes lists a path's total-return indexes in the order of Mix.shares.
func indexes(p *economy.Path) [assets][]float64 {
	if p.Corporate == nil {
		return [assets][]float64{p.Bonds, p.Bonds, p.Stocks, p.Cash}
	}
	return [assets][]float64{p.Bonds, p.Corporate, p.Stocks, p.Cash}
}
