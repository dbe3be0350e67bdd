package load

import (
	"io/fs"
	"path"
	"slices"
	"testing"
	"time"

	"github.com/outlast/outlast/static"
	"github.com/outlast/outlast/web/internal/webtest"
)

// pageFiles lists every script, style and font, which is a few more than the first page loads.
func pageFiles(t testing.TB) (files []string) {
	err := fs.WalkDir(static.Files, ".", func(name string, _ fs.DirEntry, err error) error {
		if slices.Contains([]string{".js", ".css", ".woff2", ".svg"}, path.Ext(name)) {
			files = append(files, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestAHallOfHouseholdsIsAnsweredAndSettles(t *testing.T) {
	hall := Room{Clients: 24, Moves: 2, Every: time.Millisecond, First: NewHousehold, Change: Explore, Files: pageFiles(t)[:2], Patience: 5 * time.Minute}
	report := hall.Play(t.Context(), webtest.Start(t).URL, "/?age=67&savings=500000&social_security_paid=2100&span=fit&paths=600")
	if len(report.Answered) != 48 || len(report.Settled) != 24 || len(report.Refused)+len(report.Errors) > 0 {
		t.Errorf("%d moves were answered, %d refused, and %d pages settled: %v", len(report.Answered), len(report.Refused), len(report.Settled), report.Errors)
	}
}

// BenchmarkHall has people scan a presenter's code within ten seconds, and then make a move a
// second. Each hall has a new server, and is set against a lone client on another.
func BenchmarkHall(b *testing.B) {
	program := webtest.Build(b)
	for _, each := range []struct {
		name, page string
		hall       Room
		alone      Change
	}{
		{"households", "/", Room{Clients: 200, First: NewHousehold, Change: Explore}, NewHousehold},
		{"taxed", "/?age=67&savings=500000&social_security_paid=2100&monthly=3800&span=fit&tax=us&traditional=100000",
			Room{Clients: 20, First: NewHousehold, Change: Explore}, NewHousehold},
		{"one-plan", plainPlan, Room{Clients: 1000, Change: MoveSlider}, MoveSlider},
	} {
		play := func(room Room) (Report, float64) {
			server := program.Launch()
			defer server.Kill()
			server.Get(each.page)
			room.Files = pageFiles(b)
			return room.Play(b.Context(), server.URL, each.page), server.PeakMB()
		}
		b.Run(each.name, func(b *testing.B) {
			for b.Loop() {
				alone, _ := play(Room{Clients: 1, Moves: 40, Every: 200 * time.Millisecond, Change: each.alone})
				room := each.hall
				room.Arrival, room.Moves, room.Every, room.Patience = 10*time.Second, 20, time.Second, 2*time.Minute
				hall, peak := play(room)
				b.ReportMetric(Percentile(alone.Answered, 95), "lone-p95-ms")
				b.ReportMetric(Percentile(hall.Answered, 50), "hall-p50-ms")
				b.ReportMetric(Percentile(hall.Answered, 95)/Percentile(alone.Answered, 95), "hall/lone")
				b.ReportMetric(float64(hall.Rough)/float64(len(hall.Answered)), "rough")
				b.ReportMetric(Percentile(hall.Exact, 100)/1000, "exact-s")
				b.ReportMetric(Percentile(hall.Settled, 100)/1000, "settled-s")
				b.ReportMetric(float64(room.Clients-len(hall.Settled)), "unsettled")
				b.ReportMetric(float64(len(hall.Refused)), "refused")
				b.ReportMetric(float64(len(hall.Errors)), "errors")
				b.ReportMetric(peak, "peak-MB")
				if len(hall.Errors) > 0 {
					b.Log(hall.Errors[0])
				}
			}
		})
	}
}
