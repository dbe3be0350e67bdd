package web

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

func (s *Server) routes() *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = s.fail
	e.Use(s.observe, secure, limit)

	read := []string{http.MethodGet, http.MethodHead}
	e.Match(read, "/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	e.Match(read, "/static/:hash/*", s.assets.serve)
	e.Match(read, "/method", s.method)
	for _, page := range s.pages {
		e.Match(append(read, http.MethodPost), "/"+page.Path, s.calculator(page))
		e.GET("/stream/"+page.Name, s.stream(page))
		for _, view := range page.Views {
			e.GET("/api/v1/"+view.Name, api(page, view))
		}
	}
	return e
}
