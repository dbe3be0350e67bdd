package savingpage

import (
	"fmt"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/save"
)

// warn is the form's last Settle, so that the views carry the page's warnings.
func (p page) warn(v form.Values) (form.Values, error) { return v.Warning(p.warnings(v)...), nil }

// warnings says which inputs have no effect, and what stands in for anything
// that the economy or the life table lacks.
func (p page) warnings(v form.Values) []string {
	var all []string
	if v.Int(retireAge) < tablesStart {
		all = append(all, fmt.Sprintf("The life tables start at %d, so we assume that you live at least that long.", tablesStart))
	}
	if whenOwn.Holds(v) {
		if replaced := p.replacedByOwn(v); len(replaced) > 0 {
			all = append(all, "Your own assumptions take the place of what you set for "+units.List(replaced)+".")
		}
		return all
	}
	if slices.ContainsFunc(ownFields(), func(f form.Field) bool { return strings.TrimSpace(v.Text(f)) != f.Default }) {
		all = append(all, "Your own means and volatilities are not used, because this economy makes its own returns.")
	}
	held, _ := mixes(v) // a fault is reported when the plan is made
	if slices.ContainsFunc(held, func(m save.Mix) bool { return m.Corporate > 0 }) {
		all = append(all, "This economy has no corporate bonds, so yours earn what government bonds do. "+
			"To tell them apart, choose your own assumptions under Markets.")
	}
	return all
}

// replacedByOwn names the markets' optional inputs that are set, and that the own
// economy does not take.
func (p page) replacedByOwn(v form.Values) []string {
	var labels []string
	for _, f := range (form.Form{Groups: p.markets.Groups()}).Fields() {
		if !sharedWithOwn(f) && f.When.Field == "" && f.Default == "" && v.Has(f) {
			labels = append(labels, "“"+f.Label+"”")
		}
	}
	return labels
}
