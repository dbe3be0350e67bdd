package load

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

// cannery passes a form on the first time that it sees it, and after that
// answers it from memory. While it is canned it lets no stream through.
type cannery struct {
	server http.Handler
	mu     sync.Mutex
	cans   map[string]*httptest.ResponseRecorder
	canned bool
}

func (c *cannery) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	c.mu.Lock()
	if r.Method != http.MethodPost {
		held := c.canned && strings.HasPrefix(r.URL.Path, "/stream/")
		c.mu.Unlock()
		if held {
			<-r.Context().Done()
		} else {
			c.server.ServeHTTP(w, r)
		}
		return
	}
	defer c.mu.Unlock()
	body, _ := io.ReadAll(r.Body)
	inputs, _, _ := strings.Cut(string(body), "&_open")
	if c.canned = c.cans[inputs] != nil; !c.canned {
		c.cans[inputs] = httptest.NewRecorder()
		r.Body = io.NopCloser(bytes.NewReader(body))
		c.server.ServeHTTP(c.cans[inputs], r)
	}
	maps.Copy(w.Header(), c.cans[inputs].Header())
	_, _ = w.Write(c.cans[inputs].Body.Bytes())
}

// painted is the time from the next key press to the frame after its answer is drawn.
const painted = `window.painted = new Promise((resolve) => addEventListener('keydown', ({ timeStamp }) =>
	document.addEventListener('outlast-answered', () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp))),
		{ once: true }), { once: true })), true`

// BenchmarkPaint sets the time from a key press to paint against that with the
// same responses canned: for a main slider, for a typed rate that is none of its
// stops, and for a new age.
func BenchmarkPaint(b *testing.B) {
	const presses = 30
	address, _ := url.Parse(webtest.Build(b).Launch().URL)
	proxy := httputil.NewSingleHostReverseProxy(address)
	proxy.ErrorLog = log.New(io.Discard, "", 0) // dropped streams are no news
	site := webtest.Serve(b, &cannery{server: proxy, cans: map[string]*httptest.ResponseRecorder{}})
	tab := browser.Open(b, site.URL, "/")
	median := func(prepare func(i int), key string) float64 {
		var times []time.Duration
		for i := range presses {
			prepare(i)
			browser.Eval[bool](tab, painted)
			tab.Press(key)
			times = append(times, time.Duration(browser.Eval[float64](tab, "painted")*float64(time.Millisecond)))
			time.Sleep(400 * time.Millisecond)
		}
		return Percentile(times, 50)
	}
	slider := func(i int) {
		browser.Eval[bool](tab, fmt.Sprintf(`((s) => { s.value = %v; s.focus(); return true; })(document.getElementById('slider-withdrawal'))`, 2.5+float64(i)/10))
	}
	typed := func(i int) {
		browser.Eval[bool](tab, fmt.Sprintf(`((w) => { w.value = %.3f; w.focus(); return true; })(document.getElementById('input-withdrawal'))`, 3.013+float64(i)/15))
	}
	age := func(i int) {
		browser.Eval[bool](tab, fmt.Sprintf(`((a) => { a.value = %d; a.focus(); return true; })(document.getElementById('input-age'))`, 50+i/2+16*(i%2)))
	}
	for b.Loop() {
		live, canned := median(slider, kb.ArrowRight), median(slider, kb.ArrowRight)
		unforeseen := median(typed, kb.Enter) / median(typed, kb.Enter)
		newMap, cannedMap := median(age, kb.Enter), median(age, kb.Enter)
		b.ReportMetric(canned, "canned-ms")
		b.ReportMetric(live/canned, "slider/canned")
		b.ReportMetric(unforeseen, "typed/canned")
		b.ReportMetric(cannedMap, "canned-map-ms")
		b.ReportMetric(newMap/cannedMap, "map/canned-map")
		b.ReportMetric(newMap/canned, "map/canned")
	}
}
