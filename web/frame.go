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
	frame := components.Frame{Title: title, Root: cmp.Or(root, "./"), Assets: root + s.assets.folder(), Today: s.env.Now().Format("2 January 2006")}
	for _, page := range s.pages {
		link := components.Link{Label: page.Label, Title: page.Title, Path: frame.Root + page.Path, Family: page.Family, Current: page.Path == path}
		switch {
		case page.Tool:
			frame.Tools = append(frame.Tools, link)
		case page.Specialist:
			frame.More = append(frame.More, link)
		default:
			frame.Nav = append(frame.Nav, link)
		}
	}
	frame.More = append(frame.More, components.Link{Label: "Method", Title: "How does it work?", Path: frame.Root + "method", Current: path == "method"})
	return frame
}
