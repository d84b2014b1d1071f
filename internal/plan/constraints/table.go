// Package constraints reads what a table's definition asks of its rows.
// The config may add checks and keys (configured.go). It looks at no other table's rows, so the planner's stages and
// inference can all start from its result.
//
// Analyze gathers every test of a row (check.go): CHECKs, those of SQL domains,
// and the expressions of indexes and generated columns, which must not raise an
// error. Package solve turns the tests of one column into the values that it may
// hold. Unique and exclusion constraints become keys (key.go).
package constraints

import (
	"errors"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Table is the constraints of one table.
type Table struct {
	Def *schema.Table
	// Columns are parallel to Def.Columns.
	Columns []*Column
	// Checks are those that mention several columns, or none.
	Checks []*Check
	// Keys are sorted by their number of parts.
	Keys []*Key
	// FollowsClock is set if a CHECK can only be met near the real time.
	FollowsClock bool

	models map[*schema.Column]schema.Limits
}

// Column is what a table's constraints ask of one column by itself.
type Column struct {
	Def *schema.Column
	// TypeDomain is every value of the column's type.
	TypeDomain *solve.Domain
	// Alternatives are what Checks leave of it, such as one range for each side of an OR.
	// There is at least one, which is Empty if no value passes. All agree on NotNull.
	Alternatives []*solve.Domain
	// Checks mention this column alone.
	Checks []*Check
	// Solved means that every value of the Alternatives passes them.
	Solved bool
	// Compared is true if a CHECK relates its value to another column's.
	Compared bool

	table *schema.Table
}

// Analyze reads the constraints of a table of s. now is the clock of the data, and clock is the real time.
func Analyze(s *schema.Schema, def *schema.Table, configured Configured, now, clock time.Time) *Table {
	// A CHECK on the current time is made to hold for decades, so that a seed gives the same rows on any day.
	const period = 50
	late := time.Date((clock.Year()+1)/period*period+period, 1, 1, 0, 0, 0, 0, time.UTC)
	early := now
	if clock.Before(early) {
		early = clock
	}
	t, readsClock := analyzeBetween(s, def, configured, early, late)
	hasNoValue := func(c *Column) bool { return c.Alternatives[0].Empty }
	if !readsClock || !slices.ContainsFunc(t.Columns, hasNoValue) {
		return t
	}
	const longestLoad = 10 * time.Minute
	t, _ = analyzeBetween(s, def, configured, clock, clock.Add(longestLoad))
	t.FollowsClock = true
	return t
}

// analyzeBetween makes each CHECK on the current time hold at both of two instants, and reports whether there is one.
func analyzeBetween(s *schema.Schema, def *schema.Table, configured Configured, early, late time.Time) (t *Table, readsClock bool) {
	t = &Table{Def: def, Keys: KeysOf(def, configured.keys...), models: configured.models}
	typeDomains := solve.Domains{}
	for _, column := range def.Columns {
		typeDomains[column.Name] = solve.NewDomain(column.Type)
		typeDomains[column.Name].NotNull = column.NotNull
	}
	byColumn := map[string][]*Check{}
	checks := checksOf(s, def)
	for _, check := range configured.checks {
		checks = append(checks, new(*check)) // a copy, as the clock is written into it
	}
	for _, check := range checks {
		if atEarly := AtTime(check.Expr, early); atEarly != check.Expr {
			check.Expr = schema.NewCall("and", atEarly, AtTime(check.Expr, late))
			readsClock = true
		}
		solve.RequireEvaluable(typeDomains, check.Expr)
		if refs := check.Expr.Refs(); len(refs) == 1 {
			byColumn[refs[0]] = append(byColumn[refs[0]], check)
		} else {
			t.Checks = append(t.Checks, check)
		}
	}
	for _, column := range def.Columns {
		t.Columns = append(t.Columns, t.solveColumn(column, typeDomains[column.Name], byColumn[column.Name]))
	}
	return t, readsClock
}

func (t *Table) solveColumn(def *schema.Column, typeDomain *solve.Domain, checks []*Check) *Column {
	c := &Column{Def: def, TypeDomain: typeDomain, Checks: checks, table: t.Def}
	c.Alternatives, c.Solved = solve.Alternatives(def.Name, typeDomain, Exprs(Conditions(checks)))
	if len(c.Alternatives) == 0 {
		c.Alternatives = []*solve.Domain{{Type: def.Type, Empty: true, NotNull: true}}
	}
	c.Compared = slices.ContainsFunc(t.Checks, func(check *Check) bool {
		return check.IsCondition() && solve.DependsOnValue(check.Expr, def.Name)
	})
	return c
}

// Unconstrained describes a value that belongs to the table's rows but is not stored, such as a helper for other rules.
func (t *Table) Unconstrained(name string, of *schema.Type) *Column {
	all := solve.NewDomain(of)
	return &Column{
		Def:        &schema.Column{Name: name, Type: of},
		TypeDomain: all, Alternatives: []*solve.Domain{all}, Solved: true, table: t.Def,
	}
}

// String names the column as table.column.
func (c *Column) String() string { return c.table.Label + "." + c.Def.Name }

// DatabaseExpr is what the database computes for the column when it is not written. It is nil for a sequence with no default.
func (c *Column) DatabaseExpr() *schema.Expr {
	switch {
	case c.Def.Generated != nil:
		return c.Def.Generated.Expr
	case c.Def.Default == nil && c.Def.Sequence == nil:
		return schema.NewLiteral(value.Value{})
	}
	return c.Def.Default
}

// Predictable reports whether the result of DatabaseExpr can be worked out before the row is written.
func (c *Column) Predictable() bool {
	e := c.DatabaseExpr()
	if e == nil || !mentionsOnlyColumns(c.table, e) {
		return false
	}
	if c.Def.Generated != nil {
		return true
	}
	_, constant := eval.Constant(AtTime(e, time.Time{}))
	return constant
}

// Accepts returns the test of the column's own CHECKs, or nil if its Alternatives say it all.
// What only the server can evaluate passes.
func (c *Column) Accepts() func(*value.Value) bool {
	if c.Solved {
		return nil
	}
	firstBroken := c.CompileChecks()
	return func(v *value.Value) bool { return firstBroken(v) == nil }
}

// CompileChecks returns a function that finds the first of the column's own CHECKs that a value is known to break, or nil.
func (c *Column) CompileChecks() func(*value.Value) *Check {
	checks := Conditions(c.Checks)
	compiled := collection.Map(checks, func(check *Check) eval.Func { return eval.Compile(check.Expr, eval.SingleColumn(c.Def.Type)) })
	return func(v *value.Value) *Check {
		for i, run := range compiled {
			if holds, err := run.Holds(eval.Cells{*v}); !holds && !errors.Is(err, eval.ErrUnknown) {
				return checks[i]
			}
		}
		return nil
	}
}
