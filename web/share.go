package web

import (
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/link"
)

// site is the address of the first page, as other people would reach it.
func (s *Server) site(c echo.Context) string {
	if s.config.PublicURL != "" {
		return strings.TrimSuffix(s.config.PublicURL, "/") + "/"
	}
	return c.Scheme() + "://" + c.Request().Host + s.config.BasePath + "/"
}

// followShortLink leads from a short link to the plan, with every input spelled out.
func (s *Server) followShortLink(c echo.Context) error {
	return c.Redirect(http.StatusFound, s.config.BasePath+"/?"+link.Expand(c.QueryString()))
}

// qr draws the short link of a plan. It encodes nothing else, so that nobody
// can borrow this server's name for a code of their own.
func (s *Server) qr(c echo.Context) error {
	r, err := readRequest(c, s.head(household.Family).Form)
	if err != nil {
		return err
	}
	address := s.site(c) + link.Shorten(r.values.Query())
	picture, err := link.QR(address)
	if err != nil {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, "This plan has too many rows for a QR code. Share its link instead.")
	}
	c.Response().Header().Set("Link", "<"+address+`>; rel="shortlink"`)
	return send(c, "image/svg+xml", []byte(picture))
}
