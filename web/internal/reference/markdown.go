package reference

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web/internal/view"
)

// Markdown is the reference page of the inputs. An input that two pages
// declare alike is described once.
func Markdown(pages []view.Page) string {
	var page strings.Builder
	page.WriteString("# Inputs\n\n`make generate` writes this page from the declarations. [API](api.md) says how values are read.\n")
	described := map[string]bool{}
	for _, each := range pages {
		fmt.Fprintf(&page, "\n## /%s\n\n", each.Path)
		for _, v := range each.Views {
			fmt.Fprintf(&page, "- View `%s`: %s\n", v.Name, v.Summary)
		}
		var presets, again, rows []string
		for _, preset := range each.Form.Presets {
			presets = append(presets, "`"+preset.Name+"`")
		}
		if len(presets) > 0 {
			fmt.Fprintf(&page, "- Presets: %s.\n", strings.Join(presets, ", "))
		}
		for _, f := range each.Form.Fields() {
			row := describe(f.Name, f)
			if described[row] {
				again = append(again, "`"+f.Name+"`")
				continue
			}
			described[row], rows = true, append(rows, row)
			if f.Of != "" { // its columns are other inputs
				continue
			}
			for _, column := range f.Columns {
				rows = append(rows, describe(f.CellName(column), column))
			}
		}
		if each.Family != each.Name {
			page.WriteString("- It takes every input of `/`.\n")
		} else if len(again) > 0 {
			fmt.Fprintf(&page, "- As above: %s.\n", strings.Join(again, ", "))
		}
		if len(rows) > 0 {
			page.WriteString("\n| Input | Takes | Default | Meaning |\n|---|---|---|---|\n" + strings.Join(rows, ""))
		}
	}
	return page.String()
}

func describe(name string, f form.Field) string {
	value := "empty: " + cmp.Or(f.Blank, "none")
	if f.Default != "" {
		value = "`" + f.Default + "`"
	}
	return strings.ReplaceAll(fmt.Sprintf("| `%s` | %s | %s | **%s.** %s |", name, f.Accepts(), value, f.Label, f.Help), "\n", " ") + "\n"
}
