package planner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/recipes"
	"github.com/seeder/seeder/internal/plan/tables"
)

// triedRows is how many rows of a table are tried, to tell whether a guess holds.
const triedRows = 200

func describeFacts(t *recipes.Table) []plan.Fact {
	table := t.Domains
	facts := slices.Concat(configuredConstraints(table), timesAfterParents(table))
	for _, f := range table.Facts {
		facts = append(facts, plan.Fact{
			Kind: f.Kind, Statement: f.Statement, Why: whyOf(f), Guess: f.Guess, Same: f.Names,
			GivesWay: func() string { return whereItGivesWay(t, f) },
		})
	}
	return facts
}

func whyOf(f *domains.Fact) string { return cmp.Or(f.Reason, f.At.String(), "its rule") }

func neverGivesWay() string { return "" }

func configuredConstraints(t *domains.Table) (facts []plan.Fact) {
	add := func(name string, at config.Position) {
		if at.File != "" {
			facts = append(facts, plan.Fact{Statement: name, Why: at.String(), GivesWay: neverGivesWay})
		}
	}
	for _, c := range t.Constraints.Columns {
		for _, check := range c.Checks {
			add(check.Name, check.At)
		}
	}
	for _, check := range t.Constraints.Checks {
		add(check.Name, check.At)
	}
	for _, key := range t.Constraints.Keys {
		add(key.Name, key.At)
	}
	return facts
}

// timesAfterParents lists the proposed dates that follow a parent's.
func timesAfterParents(t *domains.Table) (facts []plan.Fact) {
	for _, c := range t.Columns {
		followed := collection.Filter(c.Rule.After, func(name string) bool {
			isRead := func(earlier *domains.Column) bool { return strings.HasPrefix(name, earlier.ShownName()+".") }
			return slices.Contains(c.Proposal.After, name) && slices.ContainsFunc(c.After, isRead)
		})
		if len(followed) > 0 && c.Derived == nil {
			facts = append(facts, plan.Fact{
				Kind: config.Times, Statement: c.Def.Name + " is not before " + strings.Join(followed, " or "),
				Why: "a row is no older than its parents", Guess: true, GivesWay: neverGivesWay,
			})
		}
	}
	return facts
}

func whereItGivesWay(t *recipes.Table, f *domains.Fact) string {
	switch {
	case f.Dropped != "":
		return "altogether, as " + f.Dropped
	case !f.Guess:
		return ""
	}
	failed, tried := t.Exceptions(f, triedRows)
	if failed == 0 {
		return ""
	}
	return describeExceptions(t, f, failed, tried)
}

func describeExceptions(t *recipes.Table, f *domains.Fact, failed, tried int64) string {
	switch {
	case f.Form == tables.Cover && t.Recipe.Rows < tried:
		return fmt.Sprintf("for %d of %d parents, as the table has only %s", failed, tried, message.Count(t.Recipe.Rows, "row"))
	case f.Form == tables.Cover:
		return fmt.Sprintf("for %d of %d parents, where a constraint rules it out", failed, tried)
	case f.Restricts != nil:
		return fmt.Sprintf("in %d of %d rows tried, where no such parent passes the constraints", failed, tried)
	}
	return fmt.Sprintf("in %d of %d rows tried, where a type or a constraint rules it out", failed, tried)
}
