package scenarios_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/web/internal/scenarios"
)

func sample(t *testing.T, paths int) economy.Sample {
	t.Helper()
	library, err := data.NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	generator, err := cascade.New(library.DefaultCalibration().Cascade)
	if err != nil {
		t.Fatal(err)
	}
	return economy.Sample{Generator: generator, Seed: 3, Paths: paths}
}

func TestRowsReadBackAsThePathsInOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	s := sample(t, 401)
	var out bytes.Buffer
	if err := scenarios.Write(t.Context(), &out, s, 2); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(&out).ReadAll()
	if err != nil || len(rows) != 1+401*25 {
		t.Fatalf("%d rows, error %v", len(rows), err)
	}
	if got := strings.Join(rows[0], ","); got != "path,month,cpi,medical_cpi,wages,stocks,bonds,cash,y3m,y1,y2,y3,y5,y7,y10,y20,y30" {
		t.Errorf("header %s", got)
	}
	p := economy.NewPath(24, economy.Standard)
	for n, row := range rows[1:] {
		i, m := n/25, n%25
		s.Fill(p, i)
		want := append([]float64{float64(i + 1), float64(m), p.CPI[m], p.Medical[m], p.Wages[m], p.Stocks[m], p.Bonds[m], p.Cash[m]}, p.Curves[m][:]...)
		if !slices.EqualFunc(row, want, func(text string, x float64) bool {
			read, err := strconv.ParseFloat(text, 64)
			return err == nil && read == x
		}) {
			t.Fatalf("got %v, want %v", row, want)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (w writerFunc) Write(p []byte) (int, error) { return w(p) }

func TestAMillionPathsStopWhenTheReaderLeavesOrCancels(t *testing.T) {
	for _, want := range []error{io.ErrClosedPipe, context.Canceled} {
		ctx, cancel := context.WithCancel(t.Context())
		writes := 0
		err := scenarios.Write(ctx, writerFunc(func(p []byte) (int, error) {
			if writes++; writes == 4 {
				if errors.Is(want, io.ErrClosedPipe) {
					return 0, want
				}
				cancel()
			}
			return len(p), nil
		}), sample(t, 1e6), 30)
		cancel()
		if !errors.Is(err, want) || writes > 4+runtime.GOMAXPROCS(0) {
			t.Errorf("got %v after %d writes, want %v", err, writes, want)
		}
	}
}
