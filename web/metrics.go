package web

import (
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/outlast/outlast/web/internal/work"
)

// metrics counts requests by route, which says nothing of anyone's plan.
type metrics struct {
	handler  http.Handler
	requests *prometheus.CounterVec
	seconds  *prometheus.HistogramVec
}

func newMetrics(pool *work.Pool) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	factory := promauto.With(registry)

	for result, count := range map[string]func(work.Counts) int64{
		"remembered": func(c work.Counts) int64 { return c.Hits },
		"shared":     func(c work.Counts) int64 { return c.Shared },
		"started":    func(c work.Counts) int64 { return c.Started },
		"refused":    func(c work.Counts) int64 { return c.Refused },
	} {
		factory.NewCounterFunc(prometheus.CounterOpts{
			Name: "outlast_jobs_total", Help: "Calculations asked for, by what became of them.", ConstLabels: prometheus.Labels{"result": result},
		}, func() float64 { return float64(count(pool.Counts())) })
	}
	factory.NewGaugeFunc(prometheus.GaugeOpts{Name: "outlast_jobs_in_flight", Help: "Calculations running, paused or in line."},
		func() float64 { return float64(pool.Counts().Flights) })
	factory.NewGaugeFunc(prometheus.GaugeOpts{Name: "outlast_pool_bytes", Help: "Memory in remembered results and set aside for running calculations."},
		func() float64 { return float64(pool.Counts().Bytes) })

	return &metrics{
		handler: promhttp.HandlerFor(registry, promhttp.HandlerOpts{}),
		requests: factory.NewCounterVec(prometheus.CounterOpts{Name: "outlast_requests_total", Help: "Requests answered."},
			[]string{"route", "status"}),
		seconds: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name: "outlast_request_seconds", Help: "Time to answer a request.",
			Buckets: slices.Concat(prometheus.DefBuckets, []float64{30, 60, workTimeout.Seconds()}),
		}, []string{"route"}),
	}
}

func (m *metrics) record(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.seconds.WithLabelValues(route).Observe(took.Seconds())
}
