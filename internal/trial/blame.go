package trial

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// A cause is what turned a row down.
type cause struct {
	// name reads as the subject of a sentence. It is empty if the cause is neither a trigger nor a known constraint.
	name    string
	message string
	// triggers are those to suspend if no other remedy helps.
	triggers []triggerName
	// tested are the row's columns that most likely decide, and read all that may.
	tested, read []string
	// emptying means that it was an old row, which could not be deleted.
	emptying bool
}

type triggerName struct{ table, trigger string }

// A suspect is a trigger that fires in the run.
type suspect struct {
	table *schema.Table
	*schema.Trigger
}

// blame finds the cause of a rejection. table is nil if the server did not say which.
func (r *Round) blame(table *schema.Table, rejection *engine.Rejection) cause {
	found := cause{message: rejection.Message, emptying: rejection.Emptying}
	var broken constraint
	if table != nil {
		broken = brokenConstraint(table, rejection)
		found.name, found.tested = broken.name, broken.columns
	}
	culprits := r.culprits(table, rejection, broken)
	for _, culprit := range culprits {
		found.triggers = append(found.triggers, triggerName{culprit.table.Label, culprit.Name})
		if culprit.table == table {
			found.tested = append(found.tested, namesOf(culprit.NewRow.Tested)...)
			found.read = append(found.read, namesOf(culprit.NewRow.Read)...)
		}
	}
	if len(culprits) > 0 {
		found.name = "the trigger " + culprits[0].Name
		if culprits[0].table != table {
			found.name += " on " + culprits[0].table.Label
		}
	}
	found.read = append(found.read, found.tested...)
	return found
}

// culprits takes the first kind of evidence that points at any trigger, from the surest down.
func (r *Round) culprits(table *schema.Table, rejection *engine.Rejection, broken constraint) []suspect {
	var all []suspect
	for _, planned := range r.plan.Tables {
		for _, trigger := range planned.Def.Triggers {
			if r.fires(planned.Def) {
				all = append(all, suspect{planned.Def, trigger})
			}
		}
	}
	isOwn := func(s suspect) bool {
		if rejection.Emptying {
			return s.table == table && (s.OnDelete || s.OnTruncate)
		}
		return s.table == table && s.OnInsert
	}
	isRunning := func(s suspect) bool {
		return s.Function != "" && (hasWord(rejection.Stack, s.Function+"()") || strings.Contains(rejection.Stack, `"`+s.Function+`"()`))
	}
	hasMessage := func(s suspect) bool {
		const shortest = 4
		return slices.ContainsFunc(s.Strings, func(text string) bool {
			return len(text) >= shortest && strings.Contains(text, " ") && strings.Contains(rejection.Message, text) || text == rejection.Message
		})
	}
	setsBroken := func(s suspect) bool {
		return slices.ContainsFunc(s.NewRow.Assignments, func(a schema.Assignment) bool { return slices.Contains(broken.columns, a.Column.Name) })
	}
	writesTo := func(s suspect, wanted func(*schema.Table) bool) bool {
		return slices.ContainsFunc(s.Inserts, wanted) || slices.ContainsFunc(s.Changes, wanted)
	}
	writesNamed := func(s suspect) bool {
		return writesTo(s, func(other *schema.Table) bool { return hasWord(rejection.Message, other.Name) })
	}
	shapes := func(s suspect, def *schema.Table) bool {
		return def != nil && s.OnInsert && (s.table == def || writesTo(s, func(other *schema.Table) bool { return other == def }))
	}
	if table == nil {
		// A deferred trigger fires after all the tables are in, and its function may serve several.
		return collection.Filter(all, isRunning)
	}
	evidence := []func(suspect) bool{
		func(s suspect) bool { return isOwn(s) && isRunning(s) },
		func(s suspect) bool { return isOwn(s) && hasMessage(s) },
		func(s suspect) bool { return isOwn(s) && setsBroken(s) },
		isRunning,
	}
	if !broken.queries {
		evidence = append(evidence,
			func(s suspect) bool { return shapes(s, broken.parent) && len(s.NewRow.Assignments) > 0 },
			func(s suspect) bool { return shapes(s, broken.parent) },
			func(s suspect) bool { return isOwn(s) && writesNamed(s) },
			func(s suspect) bool { return isOwn(s) && s.NewRow.RejectsMore && broken.name == "" },
			func(s suspect) bool { return s.table != table && broken.name != "" && shapes(s, table) },
			isOwn,
			func(s suspect) bool { return shapes(s, table) },
		)
	}
	for _, points := range evidence {
		if at := slices.IndexFunc(all, points); at >= 0 {
			return all[at : at+1]
		}
	}
	return nil
}

// A constraint is a declared one that a row broke.
type constraint struct {
	name    string
	columns []string
	// parent is set for a foreign key, and queries for a CHECK that reads tables.
	parent  *schema.Table
	queries bool
}

// brokenConstraint goes by the message where the server has no field for the name.
func brokenConstraint(table *schema.Table, rejection *engine.Rejection) constraint {
	isNamed := func(name string) bool {
		return name != "" && (name == rejection.Constraint || rejection.Constraint == "" && hasWord(rejection.Message, name))
	}
	for _, check := range table.Checks {
		if isNamed(check.Name) {
			return constraint{name: "CHECK " + check.Name, columns: check.Expr.Refs(), queries: len(check.Queries) > 0}
		}
	}
	for _, key := range table.ForeignKeys {
		if isNamed(key.Name) || key.Name == "" && hasWord(rejection.Message, "on "+key.Columns[0].Name) {
			return constraint{name: strings.TrimSpace("the foreign key " + key.Name), columns: namesOf(key.Columns), parent: key.Parent}
		}
	}
	for _, key := range table.Uniques {
		if isNamed(key.Name) {
			found := constraint{name: "the unique key " + key.Name}
			for _, part := range key.Parts {
				found.columns = append(found.columns, part.Expr.Refs()...)
			}
			return found
		}
	}
	var found constraint
	for _, column := range table.Columns {
		spellings := []string{table.Name + "." + column.Name, `"` + column.Name + `"`, "'" + column.Name + "'"}
		if slices.ContainsFunc(spellings, func(spelling string) bool { return hasWord(rejection.Message, spelling) }) {
			found.columns = append(found.columns, column.Name)
		}
	}
	return found
}

// hasWord reports whether a text has a name that is not just a part of a longer one.
func hasWord(text, name string) bool {
	inName := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	for from := 0; ; from++ {
		at := strings.Index(text[from:], name)
		if at < 0 || name == "" {
			return false
		}
		from += at
		before, _ := utf8.DecodeLastRuneInString(text[:from])
		after, _ := utf8.DecodeRuneInString(text[from+len(name):])
		if !inName(before) && !inName(after) {
			return true
		}
	}
}

func namesOf(columns []*schema.Column) []string {
	return collection.Map(columns, func(column *schema.Column) string { return column.Name })
}
