package load

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/klauspost/compress/gzip"
)

// client does what the page's script does.
type client struct {
	Report
	site   string
	http   *http.Client
	inputs url.Values
	drawn  []string
	stream string
}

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
	request.Header.Set("Accept-Encoding", "gzip")
	response, err := c.http.Do(request)
	if err != nil {
		return 0, err
	}
	defer response.Body.Close()
	in := inboxes.Get().(*inbox)
	defer inboxes.Put(in)
	text, err := in.take(response)
	switch {
	case response.StatusCode == http.StatusOK:
		c.read(text)
	case response.StatusCode != http.StatusServiceUnavailable || response.Header.Get("Retry-After") == "":
		err = fmt.Errorf("status %d: %.100s", response.StatusCode, text)
	}
	return response.StatusCode, err
}

// An inbox is room for one response. The driver shares its cores with the server,
// so it makes as little garbage as it can.
type inbox struct {
	unzip gzip.Reader
	text  bytes.Buffer
}

var inboxes = sync.Pool{New: func() any { return new(inbox) }}

// take reads a body or, of a stream, the last event that came whole.
func (in *inbox) take(response *http.Response) ([]byte, error) {
	var body io.Reader = response.Body
	if response.Header.Get("Content-Encoding") == "gzip" {
		if err := in.unzip.Reset(body); err != nil {
			return nil, err
		}
		body = &in.unzip
	}
	in.text.Reset()
	_, err := in.text.ReadFrom(body)
	if response.Header.Get("Content-Type") != "text/event-stream" {
		return in.text.Bytes(), err
	}
	events := bytes.Split(in.text.Bytes(), []byte("\n\n"))
	if len(events) < 2 {
		return nil, err
	}
	return events[len(events)-2], err
}

// read notes what an answer says of its inputs, its stream and its charts.
func (c *client) read(html []byte) {
	var drawn []string
	for part := range bytes.SplitSeq(html, []byte(" data-")) {
		name, rest, _ := bytes.Cut(part, []byte(`="`))
		value, _, _ := bytes.Cut(rest, []byte(`"`))
		if len(value) == 0 {
			continue
		}
		switch string(name) {
		case "query":
			c.inputs, _ = url.ParseQuery(unescape(value))
		case "stream":
			c.stream = unescape(value)
		case "version":
			drawn = append(drawn, string(value))
		}
	}
	if drawn != nil {
		c.drawn = drawn
	}
}

func unescape(attribute []byte) string { return strings.ReplaceAll(string(attribute), "&amp;", "&") }
