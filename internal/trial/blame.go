package trial

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// A cause is what turned a row down.
type cause struct {
	// name reads as the subject of a sentence. It is empty if the cause is neither a trigger nor a known constraint.
	name    string
	message string
	// advice is set if no other rows would pass either.
	advice string
	// triggers are those to suspend if no other remedy helps.
	triggers []triggerName
	// tested are the row's columns that most likely decide, and read all that may.
	tested, read []string
	// queried are the tables of the run that it looks into, and whose rows of before the run are replaced or added to.
	queried []string
	// looksUp means that it has Lookups.
	looksUp bool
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
	found := cause{message: rejection.Message, advice: rejection.Advice, emptying: rejection.Emptying}
	var broken constraint
	if table != nil {
		broken = brokenConstraint(table, rejection)
		found.name, found.tested = broken.name, broken.columns
	}
	culprits := r.culprits(table, rejection, broken)
	for _, culprit := range culprits {
		found.triggers = append(found.triggers, triggerName{culprit.table.Label, culprit.Name})
		for _, planned := range r.plan.Tables {
			if planned.Existing > 0 && planned.Def != table && slices.Contains(culprit.Queries, planned.Def) {
				found.queried = append(found.queried, planned.Def.Label)
			}
		}
		if culprit.table == table {
			found.looksUp = found.looksUp || len(culprit.Lookups) > 0
			found.tested = append(found.tested, schema.ColumnNames(culprit.NewRow.Tested)...)
			found.read = append(found.read, schema.ColumnNames(culprit.NewRow.Read)...)
		}
	}
	if len(culprits) > 0 {
		found.name = "the trigger " + culprits[0].Name
		if culprits[0].table != table {
			found.name += " on " + culprits[0].table.Label
		}
	}
	found.read = append(found.read, found.tested...)
	if found.advice != "" {
		found.tested, found.read, found.queried = nil, nil, nil
	}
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
