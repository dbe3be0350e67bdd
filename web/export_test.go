package web

import (
	"github.com/outlast/outlast/web/internal/view"
	"github.com/outlast/outlast/web/internal/work"
)

// Pages shows the tests the declarations that a server is built from.
func (s *Server) Pages() []view.Page { return s.pages }

// API lists the pages, and the views that have none.
func (s *Server) API() []view.Page { return s.api }

// Work is the server's pool.
func (s *Server) Work() *work.Pool { return s.env.Work }
