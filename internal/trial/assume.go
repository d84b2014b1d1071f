package trial

import (
	"errors"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
)

// Plan calls build with what the firing triggers do written into the schema, as CHECKs, keys and generated columns.
// If no plan comes of that, it assumes less and calls build again.
func (f *Findings) Plan(s *schema.Schema, fires func(*schema.Table) bool, build func() (*plan.Plan, error)) (*plan.Plan, error) {
	for {
		f.withholdSuspended(s)
		assumed := f.assume(s, fires)
		p, err := build()
		assumed.undo()
		if err == nil {
			f.annotate(p, fires, assumed)
			return p, nil
		}
		if err = f.reconsider(err, s, assumed); err != nil {
			return nil, err
		}
	}
}

// assumptions are the changes to a schema that stand for its triggers.
type assumptions struct {
	checks   map[*schema.Table][]*schema.Check
	keys     map[*schema.Table][]*schema.ForeignKey
	computed []*schema.Column
}

func (f *Findings) assume(s *schema.Schema, fires func(*schema.Table) bool) *assumptions {
	assumed := &assumptions{checks: map[*schema.Table][]*schema.Check{}, keys: map[*schema.Table][]*schema.ForeignKey{}}
	for _, def := range s.Tables {
		triggers := def.InsertTriggers(fires)
		if len(triggers) == 0 {
			continue
		}
		if f.of(def.Label).followsLookups {
			assumed.addLookups(s, def, triggers)
		}
		if !f.ignoreAssignments {
			assumed.addAssignments(def, triggers)
		}
		if !f.of(def.Label).ignoreChecks {
			assumed.addChecks(def, triggers)
		}
	}
	return assumed
}

// addAssignments makes a generated column of each that one trigger computes from columns whose stored values are known.
func (a *assumptions) addAssignments(def *schema.Table, triggers []*schema.Trigger) {
	setters := func(column *schema.Column) int {
		return len(collection.Filter(triggers, func(t *schema.Trigger) bool { return t.Overwrites(column) }))
	}
	isKnown := func(name string) bool {
		column := def.Column(name)
		return column.SetBy != "" || column.Generated == nil && setters(column) == 0 && column.Type.Kind != schema.Unknown
	}
	for _, trigger := range triggers {
		for _, assignment := range trigger.NewRow.Assignments {
			column, assigned := assignment.Column, assignment.Value
			isFree := column.Generated == nil && column.Sequence == nil && !def.InForeignKey(column) && setters(column) == 1
			if assigned != nil && isFree && isEvaluable(def, assigned.Expr) && collection.Every(assigned.Expr.Refs(), isKnown) {
				column.Generated, column.SetBy = assigned, trigger.Name
				a.computed = append(a.computed, column)
			}
		}
	}
}

// addChecks passes over those on a column whose value is known only to a trigger.
func (a *assumptions) addChecks(def *schema.Table, triggers []*schema.Trigger) {
	isKnown := func(name string) bool {
		column := def.Column(name)
		replaces := func(assignment schema.Assignment) bool { return assignment.Column == column && !assignment.OnlyIfNull }
		isReplaced := slices.ContainsFunc(triggers, func(t *schema.Trigger) bool { return slices.ContainsFunc(t.NewRow.Assignments, replaces) })
		return column.SetBy != "" || column.Generated == nil && !isReplaced
	}
	for _, trigger := range triggers {
		for _, check := range trigger.NewRow.Checks {
			if isEvaluable(def, constraints.AtTime(check.Expr, time.Time{})) && collection.Every(check.Expr.Refs(), isKnown) {
				a.checks[def] = append(a.checks[def], check)
			}
		}
	}
	def.Checks = slices.Concat(def.Checks, a.checks[def])
}

// addLookups makes a foreign key of each. That is not assumed at first, as a trigger may as well look for what must not be there.
func (a *assumptions) addLookups(s *schema.Schema, def *schema.Table, triggers []*schema.Trigger) {
	for _, trigger := range triggers {
		for _, key := range trigger.Lookups {
			if !def.InForeignKey(key.Columns[0]) && slices.Contains(s.Tables, key.Parent) {
				def.ForeignKeys, a.keys[def] = append(slices.Clip(def.ForeignKeys), key), append(a.keys[def], key)
			}
		}
	}
}

func (a *assumptions) undo() {
	for def, keys := range a.keys {
		def.ForeignKeys = def.ForeignKeys[:len(def.ForeignKeys)-len(keys)]
	}
	for def, checks := range a.checks {
		def.Checks = def.Checks[:len(def.Checks)-len(checks)]
	}
	for _, column := range a.computed {
		column.Generated, column.SetBy = nil, ""
	}
}

func isEvaluable(def *schema.Table, e *schema.Expr) bool {
	callsUsersCode := false
	e.Walk(func(node *schema.Expr) { callsUsersCode = callsUsersCode || node.CallsUsersFunction() })
	typeOf := func(name string) (int, *schema.Type) { return 0, def.Column(name).Type }
	return !callsUsersCode && eval.FirstUnsupported(e, typeOf) == nil
}

// reconsider returns nil if the failure to plan may be the fault of an assumption or a finding, which it then gives up.
func (f *Findings) reconsider(failure error, s *schema.Schema, assumed *assumptions) error {
	isUsage, isRefusal := errors.Is(failure, message.ErrUsage), errors.Is(failure, message.ErrRefused)
	var short []*schema.Table
	if shortfall, ok := errors.AsType[*plan.ShortfallError](failure); ok {
		short = shortfall.Tables
	}
	wasTried := func(def *schema.Table) bool { return f.of(def.Label).latest.name != "" }
	hasChecks := func(def *schema.Table) bool { return len(assumed.checks[def]) > 0 }
	switch {
	case slices.ContainsFunc(short, wasTried):
		return f.giveUp(s, collection.Filter(short, wasTried))
	case isRefusal && slices.ContainsFunc(short, hasChecks):
		for _, def := range short {
			f.of(def.Label).ignoreChecks = true
		}
	case (isUsage || isRefusal) && len(assumed.computed) > 0:
		f.ignoreAssignments = true
	default:
		return failure
	}
	return nil
}
