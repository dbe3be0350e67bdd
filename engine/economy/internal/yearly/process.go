package yearly

import (
	"errors"
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/moments"
)

const (
	// duration is that of a 10-year par bond at a yield of 4.5%.
	duration = 8.0
	// persistence is the one value at which bonds that earn their yield still have
	// returns that are uncorrelated from year to year: what a rise in the yield
	// costs at once is just what the higher yield pays back.
	persistence = duration / (1 + duration)
	// fade is the share of today's odd bends in the curve that survives each year.
	fade = 0.6
)

// Process turns uncorrelated yearly shocks z into a path. With u = L·z, each
// index grows by μ + u. The 10-year yield y strays by x from its long-run level,
// against the surprise in bonds, and bonds may earn that difference:
//
//	x = φ·x₋ − u/D,  φ = D/(1+D)
//	bonds = μ + carry·x₋ + u
//
// With a carry of 1+φ, bonds return y₋ − D·(y − y₋): a bond priced on the curve.
type Process struct {
	mean    moments.Year
	factor  Factor
	today   economy.Curve
	longRun float64
	carry   float64
}

// Plain is the process whose years are exactly μ + u.
func Plain(m moments.Moments, today economy.Curve) (*Process, error) {
	return &Process{
		mean: m.Mean, factor: NewFactor(m.Covariance), today: today, longRun: m.Mean[moments.Bonds],
	}, validate(&m, today)
}

// Priced is the process whose bonds earn the curve's yield. Its long-run yield
// and the size of its bond surprises are those at which the years that
// moments.Measure pools have the moments m.
func Priced(m moments.Moments, today economy.Curve) (*Process, error) {
	if err := validate(&m, today); err != nil {
		return nil, err
	}
	const carry, bonds = 1 + persistence, moments.Bonds
	// Over the horizon, the average share of today's x that is left, and of its square.
	left, leftSquared := average(persistence), average(persistence*persistence)
	yield := today[economy.TenYears]
	longRun := min(max((m.Mean[bonds]-carry*left*yield)/(1-carry*left), 0.005), 0.15)
	head := carry * (yield - longRun)
	m.Mean[bonds] -= head * left

	// Part of the variance comes from today's x fading, and part from earlier surprises.
	whole := m.Covariance[bonds][bonds]
	fresh := max(whole-head*head*(leftSquared-left*left), whole/10)
	echo := carry * carry / (duration * duration) * (1 - leftSquared) / (1 - persistence*persistence)
	m.Covariance[bonds][bonds] = fresh / (1 + echo)
	return &Process{mean: m.Mean, factor: NewFactor(m.Covariance), today: today, longRun: longRun, carry: carry}, nil
}

// average is that of 1, r, r² and so on over the horizon.
func average(r float64) float64 {
	return (1 - math.Pow(r, moments.Horizon)) / (moments.Horizon * (1 - r))
}

func validate(m *moments.Moments, today economy.Curve) error {
	for a, row := range m.Covariance {
		if !(math.Abs(m.Mean[a]) <= 1 && row[a] > -1e-12 && row[a] <= 1) {
			return errors.New("yearly means and volatilities must be numbers within 100%")
		}
		for b, covariance := range row {
			if !(math.Abs(covariance) <= m.SD(a)*m.SD(b)+1e-12) {
				return errors.New("correlations must lie between −1 and 1")
			}
		}
	}
	return ValidateCurve(today)
}

// ValidateCurve refuses a starting curve that the models cannot hold.
func ValidateCurve(today economy.Curve) error {
	if Bounded(today) != today {
		return errors.New("today's yields must lie between 0% and 20%")
	}
	return nil
}

// Traits describes a model made of the process.
func (g *Process) Traits() economy.Traits {
	return economy.Traits{Series: economy.Standard, Today: g.today}
}

// Fill writes a path. It asks shocks for one year at a time, and for one more
// than it needs, since a year's last 3-month yield looks to the next year's cash.
func (g *Process) Fill(p *economy.Path, shocks func() moments.Year) {
	Start(p)
	bends := Shape(g.today[economy.ThreeMonths], g.today[economy.TenYears])
	for tenor := range bends {
		bends[tenor] = g.today[tenor] - bends[tenor]
	}
	if p.Curves != nil {
		p.Curves[0] = g.today
	}
	x, z := g.today[economy.TenYears]-g.longRun, shocks()
	next := g.factor.Correlate(&z)
	for year := range Count(p) {
		changes := next
		z = shocks()
		next = g.factor.Correlate(&z)

		earned := g.carry * x
		x = persistence*x - changes[moments.Bonds]/duration
		for series, mean := range g.mean {
			changes[series] += mean
		}
		changes[moments.Bonds] += earned
		Spread(p, year, &changes)

		if p.Curves != nil {
			curve := Shape(Bill(changes[moments.Cash], g.mean[moments.Cash]+next[moments.Cash]), g.longRun+x)
			for tenor := range curve {
				// The long end keeps its shape, so that a liability moves only with the bonds.
				if tenor < economy.TenYears {
					bends[tenor] *= fade
				}
				curve[tenor] += bends[tenor]
			}
			Glide(p.Curves, year, Bounded(curve))
		}
	}
}
