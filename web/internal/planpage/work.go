package planpage

import (
	"fmt"
	"strconv"

	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/household"
)

// ifWorking picks the words for a household that has retired, or for one that has yet to.
func (f findings) ifWorking(retired, working string) string {
	if household.Working(f.values) {
		return working
	}
	return retired
}

func (f findings) retirementAge() string { return strconv.Itoa(household.RetirementAge(f.values)) }

// retired leaves out the years in which pay covers living, but never all.
func (f findings) retired(years []retire.Year) []retire.Year {
	return years[max(min(household.WorkingYears(f.values), len(years)-2), 0):]
}

// work says, after a space, what jobs pay for and until when.
func (f findings) work() (text string) {
	plan := f.study.Plan
	if years := plan.Retirement(); years > 0 {
		saved := 0.0
		for _, person := range plan.People {
			saved += person.Work.Salary * (person.Work.Contribution + person.Work.Employer)
		}
		text = fmt.Sprintf(" Until you are %s, pay covers living and adds %s a year to savings, which reach %s in the middle future.",
			f.retirementAge(), dollars(saved), dollars(household.RetirementSavings(f.values)))
		if len(plan.Expenses) > 0 {
			text += " Your extra expenses come out of savings even then."
		}
	}
	for i, person := range plan.People {
		if work := person.Work; work.Salary > 0 && work.Retire > person.Age+plan.Retirement() {
			text += fmt.Sprintf(" %s pay %s income until %s %d.",
				[]string{"Your", "Your partner's"}[i], f.ifWorking("counts as", "then counts as"), []string{"you are", "they are"}[i], work.Retire)
		}
	}
	return text
}
