package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/web/internal/methodpage"
)

func (s *Server) method(c echo.Context) error {
	return render(c, http.StatusOK, components.Article(s.frame(c, "How it works"), methodpage.Body(s.env.Library)))
}
