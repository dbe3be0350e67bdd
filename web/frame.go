package web

import (
	"cmp"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/outlast/outlast/components"
)

// frame is the surroundings of the page that c asks for.
func (s *Server) frame(c echo.Context, title string) components.Frame {
	path := strings.TrimPrefix(c.Request().URL.Path, "/")
	root := strings.Repeat("../", strings.Count(path, "/"))
	frame := components.Frame{Title: title, Root: cmp.Or(root, "./"), Assets: root + s.assets.folder()}
	for _, page := range s.pages {
		frame.Nav = append(frame.Nav, components.Link{
			Label: page.Label, Path: frame.Root + page.Path, Family: page.Family, Current: page.Path == path,
		})
	}
	return frame
}
