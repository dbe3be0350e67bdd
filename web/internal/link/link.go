// Package link shortens a plan's link for paper and QR codes, with nothing
// stored: a short link holds what differs from a plan that is fixed for good.
package link

import (
	_ "embed"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/form"
)

// Path is where short links of format 1 lead. Another base plan needs another number.
const Path = "go/1"

// base is the plan of format 1, an input to a line. It must never change.
//
//go:embed base1.txt
var base string

func baseQuery() url.Values { return form.ParseQuery(strings.Join(strings.Fields(base), "&")) }

// Shorten turns the query of a whole plan into an address below the site's root.
func Shorten(query string) string {
	changes := form.ParseQuery(query)
	for name, values := range baseQuery() {
		if !changes.Has(name) {
			changes.Set(name, "")
		} else if slices.Equal(changes[name], values) {
			changes.Del(name)
		}
	}
	return strings.TrimSuffix(Path+"?"+changes.Encode(), "?")
}

// Expand turns the query of a short link into that of the whole plan.
func Expand(query string) string {
	whole := baseQuery()
	maps.Copy(whole, form.ParseQuery(query))
	return whole.Encode()
}
