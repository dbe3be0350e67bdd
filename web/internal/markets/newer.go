package markets

import (
	"context"
	"slices"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web/internal/view"
)

// OfferingNewerFit returns the page with an offer of the default calibration in every
// answer that rests on an older one.
func (m Markets) OfferingNewerFit(p view.Page) view.Page {
	answer := p.Answer
	p.Answer = func(ctx context.Context, v form.Values, draft func(components.Answer)) (components.Answer, error) {
		offer := m.newerFit(v)
		final, err := answer(ctx, v, func(a components.Answer) {
			a.Offer = offer
			draft(a)
		})
		final.Offer = offer
		return final, err
	}
	return p
}

func (m Markets) newerFit(v form.Values) components.Offer {
	model, newest := Chosen(v), m.env.Library.DefaultCalibration()
	if model.ID != v.Text(Economy) || !slices.ContainsFunc(model.takes(v), named(Calibration)) || !m.env.Library.Superseded(m.fit(v)) {
		return components.Offer{}
	}
	newer, err := v.With(Calibration, newest.ID)
	if err != nil {
		return components.Offer{}
	}
	text := "A newer fit to the data exists"
	if slices.ContainsFunc(model.takes(v), named(Outlook)) {
		was, is := tenths(m.Calibration(v).Cascade.Assumptions().StockReturn), tenths(m.Calibration(newer).Cascade.Assumptions().StockReturn)
		if was != is {
			text += ", in which stocks earn " + is + " a year after inflation, not " + was
		}
	}
	return components.Offer{Text: text + ".", Label: "Use the newer fit", Query: newer.Query()}
}
