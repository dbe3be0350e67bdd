package web

import (
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/labstack/echo/v4"
)

// observe logs each request by its route: never its query, which is someone's
// plan, nor its path or address. It also turns a panic into an error.
func (s *Server) observe(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		start := time.Now()
		if err := calmly(next, c); err != nil {
			c.Error(err)
		}
		if s.metrics != nil {
			s.metrics.record(c.Path(), c.Response().Status, time.Since(start))
		}
		s.config.Logger.LogAttrs(c.Request().Context(), slog.LevelInfo, "request",
			slog.String("method", c.Request().Method),
			slog.String("route", c.Path()),
			slog.Int("status", c.Response().Status),
			slog.Int64("bytes", c.Response().Size),
			slog.Int64("ms", time.Since(start).Milliseconds()))
		return nil
	}
}

func calmly(handler echo.HandlerFunc, c echo.Context) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return handler(c)
}
