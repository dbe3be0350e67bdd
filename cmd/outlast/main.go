// Outlast answers: will my money outlast me, and how much of it should buy an
// annuity? With no arguments it serves the dashboard.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/outlast/outlast/components/form"
)

type commands struct {
	Serve     serveCommand     `cmd:"" default:"withargs" help:"Serve the dashboard. This is the default."`
	Run       runCommand       `cmd:"" help:"Print a view as JSON, as the API returns it."`
	Scenarios scenariosCommand `cmd:"" help:"Write an economy's paths as CSV."`
	Calibrate calibrateCommand `cmd:"" help:"Fit the economy to publishers' files in a folder."`
	Backtest  backtestCommand  `cmd:"" help:"Score the economy's forecasts on the past."`
	Data      dataCommands     `cmd:"" help:"Update or list the data."`
	Version   versionCommand   `cmd:"" help:"Print the version."`
}

// console is where a command writes.
type console struct{ out, err io.Writer }

const (
	exitFailure  = 1
	exitBadInput = 2
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	os.Exit(run(ctx, os.Args[1:], console{os.Stdout, os.Stderr}))
}

// run carries out a command line and returns the exit status.
func run(ctx context.Context, args []string, to console) int {
	helped := false
	parser := kong.Must(&commands{},
		kong.Name("outlast"),
		kong.Description("Will my money outlast me, and how much of it should buy an annuity?"),
		kong.Writers(to.out, to.err),
		kong.Exit(func(int) { helped = true }),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Bind(to))
	command, err := parser.Parse(args)
	switch {
	case helped:
		return 0
	case err != nil:
		_, _ = fmt.Fprintf(to.err, "outlast: %v (see outlast --help)\n", err)
		return exitBadInput
	}

	if err = command.Run(); err == nil {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	_, _ = fmt.Fprintf(to.err, "outlast: %v\n", err)
	if form.Refusal(err) != nil {
		return exitBadInput
	}
	return exitFailure
}
