// Package load plays a roomful of browsers against a server on loopback.
package load

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"slices"
	"sync"
	"time"
)

// A Change alters a client's inputs.
type Change func(inputs url.Values, random *rand.Rand)

// Room is a number of clients, each of which opens the first page and then
// changes one input at a steady pace. It stops by itself.
type Room struct {
	Clients, Moves int
	Every          time.Duration
	// First, if set, takes the place of Change in a client's first move.
	First, Change Change
	// Arrival is the time over which the clients open the page.
	Arrival time.Duration
	// Files are the static files that each client fetches with the page.
	Files []string
	// Patience is how long a client waits for its page to settle after its last move.
	Patience time.Duration
}

// MoveSlider puts one of the two main sliders anywhere on its range.
func MoveSlider(inputs url.Values, random *rand.Rand) {
	if random.IntN(2) == 0 {
		inputs.Del("monthly")
		inputs.Set("rate", fmt.Sprint(float64(20+random.IntN(81))/10))
	} else {
		inputs.Set("annuity", fmt.Sprint(5*random.IntN(21)))
	}
}

// ownNumbers is what people type for themselves, each with its range.
var ownNumbers = []struct {
	name              string
	least, most, step int
}{{"age", 62, 80, 1}, {"savings", 150_000, 1_500_000, 1000}, {"social_security_paid", 1200, 3600, 10}}

func typeNumber(which int, inputs url.Values, random *rand.Rand) {
	n := ownNumbers[which]
	inputs.Set(n.name, fmt.Sprint(n.least+n.step*random.IntN((n.most-n.least)/n.step+1)))
}

// NewHousehold types an age, savings and a benefit.
func NewHousehold(inputs url.Values, random *rand.Rand) {
	for which := range ownNumbers {
		typeNumber(which, inputs, random)
	}
}

// Explore changes one of a household's numbers in one move out of ten, and otherwise moves a slider.
func Explore(inputs url.Values, random *rand.Rand) {
	switch move := random.IntN(20); {
	case move < 2:
		typeNumber(random.IntN(len(ownNumbers)), inputs, random)
	case move < 11:
		inputs.Set("annuity", fmt.Sprint(5*random.IntN(21)))
	default:
		inputs.Del("rate")
		inputs.Del("monthly")
		inputs.Set("withdrawal", fmt.Sprint(float64(20+random.IntN(51))/10))
	}
}

// NewEconomy asks for futures that nobody has asked for before.
func NewEconomy(inputs url.Values, random *rand.Rand) {
	inputs.Set("economy", []string{"cascade", "bootstrap", "normal", "macro", "supa"}[random.IntN(5)])
	inputs.Set("seed", fmt.Sprint(random.Uint32()))
}

// Report is how long the changes took, to the last byte of their first answers.
type Report struct {
	Answered, Refused []time.Duration // Refused had status 503 and Retry-After, or a stream that said as much
	// Exact and Settled run from a client's last move until its answer was no longer
	// rough, and until nothing was left to come.
	Exact, Settled []time.Duration
	// Rough counts the first answers that were.
	Rough  int
	Errors []error
}

func (r *Report) add(more Report) {
	r.Answered, r.Refused = append(r.Answered, more.Answered...), append(r.Refused, more.Refused...)
	r.Exact, r.Settled = append(r.Exact, more.Exact...), append(r.Settled, more.Settled...)
	r.Rough, r.Errors = r.Rough+more.Rough, append(r.Errors, more.Errors...)
}

// Percentile of some times, in milliseconds.
func Percentile(times []time.Duration, p float64) float64 {
	if len(times) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(times))[int(p/100*float64(len(times)-1))].Seconds() * 1000
}

// Play runs the room against a page of the site, such as "/".
func (r Room) Play(ctx context.Context, site, page string) Report {
	ctx, cancel := context.WithTimeout(ctx, r.Arrival+time.Duration(r.Moves)*r.Every+r.Patience+time.Minute)
	defer cancel()
	var all Report
	var mu sync.Mutex
	var clients, playing sync.WaitGroup
	playing.Add(r.Clients)
	for i := range r.Clients {
		clients.Go(func() {
			time.Sleep(r.Arrival * time.Duration(i) / time.Duration(r.Clients))
			c := client{site: site, http: &http.Client{Transport: &http.Transport{}}}
			defer c.http.CloseIdleConnections()
			c.play(ctx, r, page, rand.New(rand.NewPCG(1, uint64(i))))
			mu.Lock()
			all.add(c.Report)
			mu.Unlock()
			if playing.Done(); r.Patience > 0 {
				c.linger(ctx)
			}
		})
	}
	playing.Wait()
	cancel()
	clients.Wait()
	return all
}
