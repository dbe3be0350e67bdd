package web

import (
	"github.com/outlast/outlast/web/internal/economypage"
	"github.com/outlast/outlast/web/internal/planpage"
	"github.com/outlast/outlast/web/internal/view"
)

// pages lists the calculators in the order of the menu.
func pages(env view.Env) []view.Page {
	return []view.Page{
		planpage.New(env),
		economypage.New(env),
	}
}
