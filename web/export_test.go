package web

import "github.com/outlast/outlast/web/internal/view"

// Pages shows the tests the declarations that a server is built from.
func (s *Server) Pages() []view.Page { return s.pages }

// API lists the pages, and the views that have none.
func (s *Server) API() []view.Page { return s.api }
