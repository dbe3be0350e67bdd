package web

import (
	"github.com/labstack/echo/v4"

	"github.com/outlast/outlast/web/internal/reference"
)

func (s *Server) openAPI(c echo.Context) error {
	description, err := reference.OpenAPI(s.api, s.site(c))
	if err != nil {
		return err
	}
	return send(c, echo.MIMEApplicationJSON, description)
}
