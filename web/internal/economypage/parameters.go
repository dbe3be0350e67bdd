package economypage

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// cascadeSections shows how the cascade is built, and what it was fitted to be.
func cascadeSections(c data.Calibration) []components.Section {
	trend := c.Cascade.Trend
	diagram := components.Section{
		ID: "cascade", Title: "Each future is built from the top down", Body: cascadeDiagram(trend.Variance > 0),
		Text: []string{"Inflation is drawn first, and the rest follows the arrows, each part with surprises of its own. " +
			"That keeps prices, interest rates and investments in step within a future."},
	}
	diagram.Text = append(diagram.Text, startingPoints(c)...)
	if len(c.Fit) == 0 {
		table := charts.Table{Columns: []string{"Parameter", "Value"}}
		listParameters(&table, "", reflect.ValueOf(c.Cascade))
		return []components.Section{diagram, {
			ID: "parameters", Title: "The parameters", Folded: true, Table: table,
			Text: []string{"This calibration came without standard errors. Steps are monthly and rates are fractions."},
		}, sources(c)}
	}
	return []components.Section{diagram, {
		ID: "parameters", Title: "The fitted parameters, with their errors", Folded: true, Table: estimates(c.Fit),
		Text: []string{"Steps are monthly unless marked, and rates are fractions. The symbols are those of “How it works”. " +
			"The means of inflation and of stock returns are shown as fitted; the futures use the long-run assumptions in their place."},
	}, {
		ID: "checks", Title: "How well each equation fits", Folded: true, Table: checks(c.Fit),
		Text: []string{"The last three columns are p-values of tests on what an equation leaves unexplained. One under 0.01 marks " +
			"something it misses: a pattern from month to month, stormy spells, or more extreme months than a bell curve has. " +
			"The yields' equations only fill in the curve, and their standard errors are too small, as their residuals persist."},
	}, sources(c)}
}

// startingPoints says where a fit takes its inflation and its return on stocks from.
func startingPoints(c data.Calibration) []string {
	var said []string
	a, trend, settled := c.Anchors, c.Cascade.Trend, percent(c.Cascade.Assumptions().Inflation)
	switch {
	case a.ExpectedIn != "":
		said = append(said, fmt.Sprintf("Inflation has a slow trend. It starts from the Cleveland Fed's expectations of %s, which were %s over one year "+
			"and %s over ten, and drifts towards %s.", monthName(a.ExpectedIn), percent(a.ExpectedYear), percent(a.ExpectedDecade), settled))
	case trend.Variance > 0:
		said = append(said, fmt.Sprintf("Inflation has a slow trend. The latest data put it near %s a year, and it drifts from there towards %s.",
			percent(math.Expm1(12*(trend.Last-trend.Offset))), settled))
	}
	if a.CAPE != 0 {
		said = append(said, fmt.Sprintf("In %s stocks cost %.0f times their average earnings of ten years (CAPE), so those earnings were %s of their price. "+
			"The fit expects a return halfway between that and the %s that they have earned since 1871, which is %s after inflation.",
			monthName(a.CAPEIn), a.CAPE, percent(1/a.CAPE), percent(cascade.PastStockReturn), percent(cascade.StockReturnAt(a.CAPE))))
	}
	return said
}

// monthName turns 2026-06 into June 2026, and leaves any other text as it is.
func monthName(month string) string {
	if first, err := time.Parse("2006-01", month); err == nil {
		return first.Format("January 2006")
	}
	return month
}

func sources(c data.Calibration) components.Section {
	table := charts.Table{Columns: []string{"Series", "Publisher", "From", "To", "Note"}}
	for _, s := range c.Sources {
		table.Rows = append(table.Rows, []charts.Cell{
			charts.Words(s.Series), charts.Words(s.Publisher), charts.Words(s.From), charts.Words(s.To), charts.Words(s.Note),
		})
	}
	return components.Section{ID: "sources", Title: "The data behind the fit", Folded: true, Table: table}
}

func estimates(fit []cascade.Equation) charts.Table {
	table := charts.Table{Columns: []string{"Equation", "Parameter", "Estimate", "Standard error"}}
	for _, equation := range fit {
		for _, e := range equation.Estimates {
			standardError := charts.Words("at its bound")
			if e.Error > 0 {
				standardError = digits(e.Error, 2)
			}
			table.Rows = append(table.Rows, []charts.Cell{charts.Words(equation.Name), charts.Words(e.Name), digits(e.Value, 4), standardError})
		}
	}
	return table
}

func checks(fit []cascade.Equation) charts.Table {
	table := charts.Table{Columns: []string{"Equation", "Data", "Converged", "Log-likelihood", "AIC", "Pattern", "Storms", "Extremes"}}
	for _, e := range fit {
		converged := "Yes"
		if !e.Converged {
			converged = "No"
		}
		row := []charts.Cell{
			charts.Words(e.Name), charts.Words(e.From + " to " + e.To), charts.Words(converged),
			digits(e.LogLikelihood, 4), digits(e.AIC, 4),
		}
		for _, p := range []float64{e.Autocorrelation, e.Clustering, e.Normality} {
			if p < 0.01 {
				row = append(row, charts.Words("<0.01"))
			} else {
				row = append(row, charts.Number(math.Round(100*p)/100, units.Plain))
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// digits keeps so many significant digits.
func digits(x float64, n int) charts.Cell {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', n, 64), 64)
	return charts.Number(rounded, units.Plain)
}

// listParameters adds a row for each number that is not zero, under its name in
// a calibration file.
func listParameters(table *charts.Table, name string, value reflect.Value) {
	switch value.Kind() {
	case reflect.Struct:
		for field, inner := range value.Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			listParameters(table, strings.TrimPrefix(name+"."+key, "."), inner)
		}
	case reflect.Array:
		for i := range value.Len() {
			listParameters(table, fmt.Sprintf("%s[%d]", name, i), value.Index(i))
		}
	default:
		if !value.IsZero() {
			table.Rows = append(table.Rows, []charts.Cell{charts.Words(name), digits(value.Float(), 4)})
		}
	}
}
