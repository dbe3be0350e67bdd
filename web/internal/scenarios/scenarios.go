// Package scenarios writes an economy's paths as CSV.
package scenarios

import (
	"context"
	"io"
	"runtime"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/outlast/outlast/engine/economy"
)

const header = "path,month,cpi,medical_cpi,wages,stocks,bonds,cash,y3m,y1,y2,y3,y5,y7,y10,y20,y30\n"

// rowsPerChunk is about how many rows a worker formats before handing them on.
const rowsPerChunk = 2048

// Write streams the sample's paths to w, one row a month from month 0, with
// paths numbered from 1. All cores format rows, the rows come out in order, and
// memory does not grow with the number of paths. Numbers have as many digits as
// it takes to read them back exactly.
func Write(ctx context.Context, w io.Writer, sample economy.Sample, years int) error {
	if _, err := io.WriteString(w, header); err != nil {
		return err
	}
	paths, months := sample.Size(), 12*years
	size := max(rowsPerChunk/(months+1), 1)
	chunks := (paths + size - 1) / size
	workers := min(runtime.GOMAXPROCS(0), chunks)

	// The workers take the chunks in rotation, and pass round the turn to write.
	turns := make([]chan struct{}, workers)
	for i := range turns {
		turns[i] = make(chan struct{}, 1)
	}
	group, ctx := errgroup.WithContext(ctx)
	for worker := range workers {
		group.Go(func() error {
			p := economy.NewPath(months, economy.Standard)
			var rows []byte
			for chunk := worker; chunk < chunks && ctx.Err() == nil; chunk += workers {
				rows = rows[:0]
				for i := chunk * size; i < min((chunk+1)*size, paths); i++ {
					sample.Fill(p, i)
					rows = appendPath(rows, p, i+1)
				}
				if chunk > 0 {
					select {
					case <-turns[worker]:
					case <-ctx.Done():
						return ctx.Err()
					}
				}
				if _, err := w.Write(rows); err != nil {
					return err
				}
				turns[(worker+1)%workers] <- struct{}{}
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}

func appendPath(rows []byte, p *economy.Path, number int) []byte {
	for t := range p.Months + 1 {
		rows = strconv.AppendInt(rows, int64(number), 10)
		rows = strconv.AppendInt(append(rows, ','), int64(t), 10)
		rows = appendNumbers(rows, p.CPI[t], p.Medical[t], p.Wages[t], p.Stocks[t], p.Bonds[t], p.Cash[t])
		rows = appendNumbers(rows, p.Curves[t][:]...)
		rows = append(rows, '\n')
	}
	return rows
}

func appendNumbers(row []byte, numbers ...float64) []byte {
	for _, x := range numbers {
		row = strconv.AppendFloat(append(row, ','), x, 'g', -1, 64)
	}
	return row
}
