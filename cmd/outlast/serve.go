package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"regexp"
	"runtime/debug"
	"strings"

	"github.com/outlast/outlast/web"
)

type serveCommand struct {
	dataFlag
	Addr      string   `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"Where to listen (127.0.0.1:8080)."`
	Memory    byteSize `placeholder:"SIZE" help:"The memory to stay under, such as 1GB (384MB)."`
	PublicURL string   `name:"public-url" placeholder:"URL" help:"The address in QR codes and printed links."`
	BasePath  string   `placeholder:"/PATH" help:"Where a proxy mounts the site."`
	RateLimit uint16   `placeholder:"N" help:"The requests a second that one address may make (1000)."`
	Metrics   bool     `help:"Serve Prometheus metrics at /metrics."`
}

func (c serveCommand) Validate() error {
	if _, _, err := net.SplitHostPort(c.Addr); err != nil {
		return fmt.Errorf("--addr takes HOST:PORT, such as 127.0.0.1:8080, not %q", c.Addr)
	}
	if !basePath.MatchString(c.BasePath) {
		return fmt.Errorf("--base-path takes a path such as /outlast, not %q", c.BasePath)
	}
	if c.PublicURL == "" {
		return nil
	}
	if u, err := url.Parse(c.PublicURL); err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" || strings.ContainsAny(c.PublicURL, "?# <>") {
		return fmt.Errorf("--public-url takes an address such as https://example.org/outlast, not %q", c.PublicURL)
	}
	return nil
}

var basePath = regexp.MustCompile(`^(/[\w~-][\w.~-]*)*/?$`)

func (c serveCommand) Run(ctx context.Context, to console) error {
	library, err := c.library(to)
	if err != nil {
		return err
	}
	config := web.Config{
		Memory: cmp.Or(int64(c.Memory), web.DefaultMemory), RateLimit: int(c.RateLimit), Metrics: c.Metrics,
		PublicURL: c.PublicURL, BasePath: strings.TrimSuffix(c.BasePath, "/"),
		Library: library, Logger: slog.New(slog.NewJSONHandler(to.err, nil)),
	}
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
	_, _ = fmt.Fprintf(to.out, "Outlast is at http://%s%s/\n", listener.Addr(), config.BasePath)
	return server.Serve(ctx, listener)
}
