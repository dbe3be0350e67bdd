package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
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
	config, query, err := prepare(c.dataFlag, c.Inputs, to)
	if err != nil {
		return err
	}
	var view bytes.Buffer
	if err := web.WriteView(ctx, io.MultiWriter(to.out, &view), config, c.View, query); err != nil {
		return err
	}
	return repeatWarnings(to.err, view.Bytes())
}

// repeatWarnings writes a view's warnings where they are seen when its JSON is piped on.
func repeatWarnings(w io.Writer, view []byte) error {
	var said struct {
		Warnings []string
		LeftOut  []string `json:"left_out"`
	}
	if err := json.Unmarshal(view, &said); err != nil {
		return err
	}
	for _, warning := range append(said.Warnings, said.LeftOut...) {
		if _, err := io.WriteString(w, warning+"\n"); err != nil {
			return err
		}
	}
	return nil
}

type scenariosCommand struct {
	dataFlag
	Inputs inputs `arg:"" optional:"" help:"paths=, years= and the economy's inputs, each as name=value."`
}

func (c scenariosCommand) Run(ctx context.Context, to console) error {
	config, query, err := prepare(c.dataFlag, c.Inputs, to)
	if err != nil {
		return err
	}
	return web.WriteScenarios(ctx, to.out, to.err, config, query)
}

// prepare reads what both commands take, the inputs first.
func prepare(from dataFlag, pairs inputs, to console) (web.Config, url.Values, error) {
	query, err := pairs.query()
	if err != nil {
		return web.Config{}, nil, err
	}
	library, err := from.library(to)
	return web.Config{Library: library}, query, err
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
