package form

import "testing"

func TestAgesAreReadInYearsAndMonths(t *testing.T) {
	field := Field{Name: "claim", Label: "Claim", Unit: Age, Min: 62, Max: 70}
	for typed, want := range map[string]string{
		"67": "67", "67y": "67", "66y8m": "66y8m", "66 years and 8 months": "66y8m", "66Y 08M": "66y8m", "66.5": "66y6m", "66,67": "66y8m",
		"66.8": "", "66y12m": "", "70y1m": "", "8m": "", "66%": "",
	} {
		v, err := field.Read(typed)
		if got := v.Text(field); got != want || (err != nil) != (want == "") {
			t.Errorf("%q is read as %q (%v), want %q", typed, got, err, want)
		}
	}
	for months := 62 * 12; months <= 70*12; months++ {
		if v, err := field.Read(writeNumber(float64(months)/12, Age)); err != nil || v.Months(field) != months {
			t.Errorf("%d months come back as %d (%v)", months, v.Months(field), err)
		}
	}
}

func FuzzAge(f *testing.F) {
	for _, seed := range []string{"66y8m", "66 years and 8 months", "66,67", "1e2"} {
		f.Add(seed)
	}
	field := Field{Name: "claim", Label: "Claim", Unit: Age, Max: 120}
	f.Fuzz(func(t *testing.T, typed string) {
		v, err := field.Read(typed)
		if err != nil {
			return
		}
		if again, err := field.Read(v.Text(field)); err != nil || again.Number(field) != v.Number(field) {
			t.Errorf("%q read as %v, and then as %v: %v", typed, v.Number(field), again.Number(field), err)
		}
	})
}
