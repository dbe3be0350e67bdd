package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

const (
	plan = `package plan
		type Kind int
		const Level Kind = 1
		type Income struct { Kind Kind; Monthly float64 }
		type Plan struct { Age int; Incomes []Income }
		func (Plan) Validate() error { return nil }
		func Run(Plan) {}`
	aliases = `package plan
		import "example.com/m/internal/household"
		type ( Kind = household.Kind; Income = household.Income; Plan = household.Household )
		const Level = household.Level
		func Run(Plan) {}`
	user = `package timing
		import "example.com/m/plan"
		type Problem struct { Plan plan.Plan }`
)

func module(t *testing.T, public, internal string) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, fstest.MapFS{
		"go.mod":                  {Data: []byte("module example.com/m\ngo 1.26\n")},
		"plan/a.go":               {Data: []byte(public)},
		"timing/a.go":             {Data: []byte(user)},
		"internal/household/a.go": {Data: []byte(internal)},
	}); err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestMovesPassAndLossesFail(t *testing.T) {
	released := module(t, plan, "package household\nfunc Gone() {}")
	moved := strings.NewReplacer("package plan", "package household", "Plan", "Household").Replace(plan)
	for _, c := range []struct{ name, old, replacement, want string }{
		{"a move", "", "", ""},
		{"a new field", "Age int", "Age, Born int", ""},
		{"a lost field", "Age int;", "", "Plan.Age: removed"},
		{"a lost field within", "; Monthly float64", "", "Income.Monthly: removed"},
		{"a changed field", "Age int", "Age float64", "Plan.Age: changed from int to float64"},
		{"a lost method", "Validate", "Check", "Plan.Validate: removed"},
		{"a changed method", "Validate()", "Validate(int)", "Plan.Validate: changed"},
		{"a changed constant", "= 1", "= 2", "Level: value changed"},
	} {
		changes, err := incompatible(released, module(t, aliases, strings.Replace(moved, c.old, c.replacement, 1)))
		if got := strings.Join(changes, "\n"); err != nil || !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q and %v, want %q", c.name, got, err, c.want)
		}
	}
	changes, err := incompatible(released, module(t, strings.Replace(plan, "Run", "Go", 1), moved))
	if err != nil || len(changes) != 1 || !strings.Contains(changes[0], "Run: removed") {
		t.Errorf("a lost function: got %q and %v", changes, err)
	}
}
