// Package load plays a roomful of browsers against a server on loopback.
package load

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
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

// client does what the page's script does.
type client struct {
	Report
	site   string
	http   *http.Client
	inputs url.Values
	drawn  []string
	stream string
}

var attribute = regexp.MustCompile(`^(query|stream|version)="([^"]+)"`)

func (c *client) play(ctx context.Context, room Room, random *rand.Rand) {
	defer c.http.CloseIdleConnections()
	if status, err := c.fetch(ctx, http.MethodGet, "/go/1", "", "Accept", "text/html"); status != http.StatusOK {
		c.Errors = append(c.Errors, fmt.Errorf("opening the page: status %d: %w", status, err))
		return
	}
	next := time.Now().Add(time.Duration(random.Float64() * float64(room.Every)))
	for range room.Moves {
		c.followUntil(ctx, next)
		next = next.Add(room.Every)

		room.Change(c.inputs, random)
		c.inputs.Set("_drawn", strings.Join(c.drawn, " "))
		start := time.Now()
		switch status, err := c.fetch(ctx, http.MethodPost, "/", c.inputs.Encode(), "HX-Request", "true"); {
		case err != nil:
			c.Errors = append(c.Errors, err)
		case status == http.StatusOK:
			c.Answered = append(c.Answered, time.Since(start))
		default:
			c.Refused = append(c.Refused, time.Since(start))
		}
	}
}

// followUntil reads the stream that the last answer named, and drops it at the next change.
func (c *client) followUntil(ctx context.Context, next time.Time) {
	ctx, cancel := context.WithDeadline(ctx, next)
	defer cancel()
	if c.stream != "" {
		_, _ = c.fetch(ctx, http.MethodGet, "/"+c.stream+"&_drawn="+strings.Join(c.drawn, "+"), "", "Accept", "text/event-stream")
	}
	<-ctx.Done()
}

func (c *client) fetch(ctx context.Context, method, path, body, header, value string) (status int, err error) {
	c.stream = ""
	request, err := http.NewRequestWithContext(ctx, method, c.site+path, strings.NewReader(body))
	if err != nil {
		return 0, err
	}
	request.Header.Set(header, value)
	response, err := c.http.Do(request)
	if err != nil {
		return 0, err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	switch {
	case response.StatusCode == http.StatusOK:
		c.read(string(text))
	case response.StatusCode != http.StatusServiceUnavailable || response.Header.Get("Retry-After") == "":
		err = fmt.Errorf("status %d: %.100s", response.StatusCode, text)
	}
	return response.StatusCode, err
}

func (c *client) read(html string) {
	c.drawn = nil
	for part := range strings.SplitSeq(html, " data-") {
		match := attribute.FindStringSubmatch(part)
		if match == nil {
			continue
		}
		switch text := strings.ReplaceAll(match[2], "&amp;", "&"); match[1] {
		case "query":
			c.inputs, _ = url.ParseQuery(text)
		case "stream":
			c.stream = text
		default:
			c.drawn = append(c.drawn, text)
		}
	}
}
