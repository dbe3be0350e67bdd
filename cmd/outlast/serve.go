package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"runtime/debug"

	"github.com/outlast/outlast/web"
)

type serveCommand struct {
	Addr string `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"Where to listen (127.0.0.1:8080)."`
}

func (c serveCommand) Validate() error {
	if _, _, err := net.SplitHostPort(c.Addr); err != nil {
		return fmt.Errorf("--addr takes HOST:PORT, such as 127.0.0.1:8080, not %q", c.Addr)
	}
	return nil
}

func (c serveCommand) Run(ctx context.Context, to console) error {
	config := web.Config{Memory: web.DefaultMemory, Logger: slog.New(slog.NewJSONHandler(to.err, nil))}
	server, err := web.New(config)
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", c.Addr)
	if refused, ok := errors.AsType[*net.OpError](err); ok {
		return fmt.Errorf("cannot listen on %s: %w; choose another address with --addr", c.Addr, refused.Err)
	} else if err != nil {
		return err
	}
	// The runtime's limit leaves out the program itself, and is only a target.
	debug.SetMemoryLimit(config.Memory * 80 / 100)
	_, _ = fmt.Fprintf(to.out, "Outlast is at http://%s/\n", listener.Addr())
	return server.Serve(ctx, listener)
}
