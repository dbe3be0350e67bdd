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

// Room is a number of clients, each of which opens the first page and then
// changes one input at a steady pace. It stops by itself.
type Room struct {
	Clients, Moves int
	Every          time.Duration
	// Change alters a client's inputs.
	Change func(inputs url.Values, random *rand.Rand)
}

// MoveSlider puts one of the two main sliders anywhere on its range.
func MoveSlider(inputs url.Values, random *rand.Rand) {
	if random.IntN(2) == 0 {
		inputs.Set("rate", fmt.Sprint(float64(20+random.IntN(81))/10))
	} else {
		inputs.Set("annuity", fmt.Sprint(5*random.IntN(21)))
	}
}

// NewEconomy asks for futures that nobody has asked for before.
func NewEconomy(inputs url.Values, random *rand.Rand) {
	inputs.Set("economy", []string{"cascade", "bootstrap", "normal", "macro", "supa"}[random.IntN(5)])
	inputs.Set("seed", fmt.Sprint(random.Uint32()))
}

// Report is how long the changes took, to the last byte of their answers.
type Report struct {
	Answered, Refused []time.Duration // Refused had status 503 and Retry-After
	Errors            []error
}

// Percentile of some times, in milliseconds.
func Percentile(times []time.Duration, p float64) float64 {
	if len(times) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(times))[int(p/100*float64(len(times)-1))].Seconds() * 1000
}

// Play runs the room against the site. All clients open the page at the same moment.
func (r Room) Play(ctx context.Context, site string) Report {
	ctx, cancel := context.WithTimeout(ctx, time.Duration(r.Moves)*r.Every+time.Minute)
	defer cancel()
	var all Report
	var mu sync.Mutex
	var clients sync.WaitGroup
	for i := range r.Clients {
		clients.Go(func() {
			c := client{site: site, http: &http.Client{Transport: &http.Transport{}}}
			c.play(ctx, r, rand.New(rand.NewPCG(1, uint64(i))))
			mu.Lock()
			defer mu.Unlock()
			all = Report{append(all.Answered, c.Answered...), append(all.Refused, c.Refused...), append(all.Errors, c.Errors...)}
		})
	}
	clients.Wait()
	return all
}
