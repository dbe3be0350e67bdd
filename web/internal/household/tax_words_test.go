package household_test

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/view"
)

func TestALinkNamesItsLawAndSaysWhenThatIsOutOfDate(t *testing.T) {
	library, err := data.NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	latest := library.LatestLaw().Year
	for _, c := range []struct {
		now         int
		query, want string
	}{
		{latest, "tax=us", ""}, {2026, "tax=us&tax_year=2026", ""}, {latest + 1, "tax=none", ""},
		{latest, "tax=us&tax_year=2026", "Choose " + strconv.Itoa(latest)}, {latest + 1, "tax=us", "has none newer"},
	} {
		env := view.Env{Library: library, MostPaths: 100_000, Now: func() time.Time { return time.Date(c.now, 1, 1, 0, 0, 0, 0, time.UTC) }}
		v, err := household.New(env).Form().Parse(form.ParseQuery(c.query))
		if said := strings.Join(v.Warnings(), " "); err != nil || !strings.Contains(said, c.want) || (said == "") != (c.want == "") {
			t.Errorf("in %d, %s warns %q, %v", c.now, c.query, said, err)
		}
		if strings.Contains(v.Query(), "tax_year=20") != household.Taxed(v) {
			t.Errorf("%s has the link %s", c.query, v.Query())
		}
	}
}
