package savingpage

import (
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/save"
)

// warn is the form's last Settle, so that the views carry the page's warnings.
func (p page) warn(v form.Values) (form.Values, error) {
	return warnOfUnused(v).Warning(p.warnings(v)...), nil
}

// warnings says what stands in for anything that the economy or the life table lacks.
func (p page) warnings(v form.Values) []string {
	var all []string
	if v.Int(retireAge) < tablesStart {
		all = append(all, fmt.Sprintf("This page counts no deaths before %d, so we assume that you live at least that long.", tablesStart))
	}
	if whenOwn.Holds(v) {
		return all
	}
	held, _ := mixes(v) // a fault is reported when the plan is made
	if slices.ContainsFunc(held, func(m save.Mix) bool { return m.Corporate > 0 }) {
		all = append(all, "This economy has no corporate bonds, so yours earn what government bonds do. "+
			"To tell them apart, choose your own assumptions under Markets.")
	}
	return all
}
