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
	"github.com/seeder/seeder/internal/schema"
)

// refusal is the error for a plan that must not run, or nil. A mistake in the config comes before a constraint that we failed to solve.
func refusal(inputs *plan.Inputs, last *pass) error {
	if cycles := last.built.Cycles; len(cycles) > 0 {
		return cycles[0].Err
	}
	var unsolved []*recipes.Table
	for _, t := range last.built.Tables {
		if err := whereMistake(t); err != nil {
			return err
		}
		for _, short := range t.Shortfalls {
			if err := configMistake(t, short); err != nil {
				return err
			}
		}
		if slices.ContainsFunc(t.Shortfalls, (*recipes.Shortfall).Unsolved) {
			unsolved = append(unsolved, t)
		}
	}
	if len(unsolved) > 0 {
		return unsolvedError(unsolved, inputs.Offline)
	}
	getsNone := map[*schema.Table]bool{}
	for _, t := range last.built.Tables {
		getsNone[t.Domains.Def] = t.Keys.Requested == 0 && t.Domains.Kept == 0
	}
	for _, t := range last.built.Tables {
		if err := cmp.Or(keyMistake(t, inputs.Mode), sizeMistake(t, getsNone), factMistake(t)); err != nil {
			return err
		}
	}
	return nil
}

// whereMistake finds a where of the user's that leaves a table without a parent that it requires, and so without rows.
func whereMistake(t *recipes.Table) error {
	if t.Keys.Requested == 0 || t.Domains.Kept > 0 {
		return nil
	}
	for i, r := range t.Domains.References {
		c := collection.Find(r.Columns, func(c *domains.Column) bool { return c.Rule.Where != nil })
		hasNone := r.Parent == nil && len(t.Keys.Reference(r).Existing) == 0
		foundNone := slices.ContainsFunc(t.Shortfalls, func(short *recipes.Shortfall) bool {
			return short.Unsolved() && short.Failure.Reference != nil && short.Failure.Reference.Index == i
		})
		if c != nil && r.Key.ParentWhere != nil && !r.GuessedWhere && r.Required && (hasNone || foundNone) {
			return c.Rule.At.Errorf("no row of %s meets the where of %s; change it, or give %[1]s such a row", r.Key.Parent.Label, c)
		}
	}
	return nil
}

// configMistake blames a shortfall on the user's rule or data, if it is theirs.
func configMistake(t *recipes.Table, short *recipes.Shortfall) error {
	if c, cell := short.FailedFirstCell(); cell != nil {
		return cell.At.Errorf("first does not fit %s: %s; change the row", c, describeFailure(short))
	}
	if c := short.ConfiguredColumn(); c != nil && (c.HasData() || !short.RanOut()) {
		return misfit(t, short, c)
	}
	if check := short.ConfiguredCheck(); check != nil && !short.RanOut() {
		return check.At.Errorf("table %s cannot keep %s: %s; change the check", t.Domains.Def.Label, check.Name, short)
	}
	// A rule across tables may leave one of them short, but a table's own must suit its size.
	c := collection.Find(short.Columns(), func(c *domains.Column) bool { return c.InTableSection && c.Predetermined() })
	if c == nil || short.Failure.Key == nil {
		return nil
	}
	return c.Rule.At.Errorf("the rule of %s lets the table take at most %d rows, not %d: %s; give the rule more values, or the table fewer rows",
		c, short.Rows, t.Keys.Requested, short)
}

func misfit(t *recipes.Table, short *recipes.Shortfall, c *domains.Column) error {
	table, at, what := c.Table, c.Rule.At, "rule"
	if c.HasData() {
		at, what = table.DataPosition(short.Rows), "data"
	}
	if key := short.Failure.Key; key != nil && c.HasData() && short.Rows >= int64(table.Data.Len()) {
		return table.Size.At.Errorf("table %s can take at most %d rows, not %d: its data would repeat in %s; ask for fewer",
			table.Def.Label, short.Rows, t.Keys.Requested, key.Name)
	}
	if failed := short.Failure.Reference; failed != nil && failed.NamesAnyRow == nil && table.References[failed.Index].Later != nil {
		return at.Errorf("the %s does not fit %s in row %d: %s among the earlier rows; list each parent before its children, as they work values out from it",
			what, c, short.Rows+1, short)
	}
	return at.Errorf("the %s does not fit %s in row %d: %s; change the %[1]s", what, c, short.Rows+1, describeFailure(short))
}

// describeFailure says what is wrong with a value of the user's.
func describeFailure(short *recipes.Shortfall) string {
	switch f := short.Failure; {
	case f.Key != nil:
		return "it repeats a value of " + f.Key.Name
	case f.Check != nil:
		return "it breaks " + f.Check.Name
	case f.Cause != nil:
		return f.Cause.Error()
	}
	return short.String()
}

// keyMistake finds a key of the config that leaves its table short. Under prime that is to be expected, as reference rows are few.
func keyMistake(t *recipes.Table, mode plan.Mode) error {
	if key := t.LimitingKey; key != nil && key.At.File != "" && mode != plan.Prime {
		return key.At.Errorf("table %s can take at most %d rows, not %d: %s; add a column to the key, or ask for fewer rows",
			t.Domains.Def.Label, t.Recipe.Rows, t.Keys.Requested, t.LimitedBy)
	}
	return nil
}

// sizeMistake finds a size that was asked for exactly and cannot be had.
func sizeMistake(t *recipes.Table, getsNone map[*schema.Table]bool) error {
	table := t.Domains
	if table.Size.Exact && t.Recipe.Rows < t.Keys.Requested {
		more := ""
		if table.Kept > 0 {
			more = " more"
		}
		return table.Size.At.Errorf("table %s can take at most %d%s rows, not %d: %s; ask for fewer",
			table.Def.Label, t.Recipe.Rows, more, t.Keys.Requested, t.LimitedBy)
	}
	for _, r := range table.References {
		if r.Required && table.Needs(r.Reference) && getsNone[r.Key.Parent] {
			return message.Usage("%s requires a row in %s, which is to have none; give %[2]s rows, or exclude %[1]s", table.Def.Label, r.Key.Parent.Label)
		}
	}
	return nil
}

// factMistake finds a fact of the user's that gives way in any row.
func factMistake(t *recipes.Table) error {
	for _, f := range t.Domains.InForce() {
		if f.Guess {
			continue
		}
		if failed, tried := t.Exceptions(f, t.Recipe.Rows); failed > 0 {
			return f.At.Errorf("table %s cannot keep %q: it fails %s; change the rule, or the sizes of the tables",
				t.Domains.Def.Label, f.Statement, describeExceptions(t, f, failed, tried))
		}
	}
	return nil
}

// unsolvedError names every unsolved constraint, and gives the config that would settle them.
func unsolvedError(unsolved []*recipes.Table, offline bool) error {
	var problems, rules strings.Builder
	for _, t := range unsolved {
		label := t.Domains.Def.Label
		fmt.Fprintf(&rules, "\n    %s:\n      columns:", config.Quote(label))
		for _, short := range collection.Filter(t.Shortfalls, (*recipes.Shortfall).Unsolved) {
			fmt.Fprintf(&problems, "\n  %s: %s", label, short)
			if offline && short.Failure.Check != nil {
				problems.WriteString(" (with --dsn, the server can evaluate what seeder cannot)")
			}
			for _, c := range collection.Filter(short.Columns(), (*domains.Column).Written) {
				fmt.Fprintf(&rules, "\n        %s: %s", config.Quote(c.Def.Name), exampleRule(c))
			}
		}
	}
	return message.Refused("nothing was written, as some constraints are unsolved:%s\n"+
		"Give these columns values that pass, in seeder.yaml:\n  tables:%s\nOr use --skip-unsolved to fill the other tables.",
		problems.String(), rules.String())
}

func exampleRule(c *domains.Column) string {
	switch {
	case c.Supplier != nil:
		return "{ref: " + suppliedFrom(c) + "}  # and give that table rows which fit"
	case c.UniqueAlone():
		return "{each: [FIRST, SECOND, ...]}"
	}
	return "{value: VALUE}"
}
