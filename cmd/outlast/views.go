package main

import (
	"context"
	"net/url"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web"
)

type runCommand struct {
	dataFlag
	View   string `arg:"" help:"The view, such as outcome or surface."`
	Inputs inputs `arg:"" optional:"" help:"Inputs, each as name=value."`
}

func (c runCommand) Run(ctx context.Context, to console) error {
	query, err := c.Inputs.query()
	if err != nil {
		return err
	}
	library, err := c.library(to)
	if err != nil {
		return err
	}
	return web.WriteView(ctx, to.out, web.Config{Library: library}, c.View, query)
}

type scenariosCommand struct {
	dataFlag
	Inputs inputs `arg:"" optional:"" help:"paths=, years= and the economy's inputs, each as name=value."`
}

func (c scenariosCommand) Run(ctx context.Context, to console) error {
	query, err := c.Inputs.query()
	if err != nil {
		return err
	}
	library, err := c.library(to)
	if err != nil {
		return err
	}
	return web.WriteScenarios(ctx, to.out, to.err, web.Config{Library: library}, query)
}

type inputs []string

func (pairs inputs) query() (url.Values, error) {
	query := url.Values{}
	for _, pair := range pairs {
		name, value, ok := strings.Cut(pair, "=")
		if !ok {
			return nil, &form.Error{Field: pair, Message: "Write each input as name=value, such as rate=4."}
		}
		query.Add(name, value)
	}
	return query, nil
}
