package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/web/internal/view"
)

// sequel serves a page's Sequel, for the script to put under its lead figure.
func (s *Server) sequel(page view.Page) echo.HandlerFunc {
	return func(c echo.Context) error {
		r, err := readRequest(c, page.Sequel.Form)
		if err != nil {
			return err
		}
		answer, err := page.Sequel.Final(c.Request().Context(), r.values)
		if err != nil {
			return err
		}
		return render(c, http.StatusOK, components.Sequel(answer, s.delivery(*page.Sequel, r, false)))
	}
}
