package recipes

import (
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// rowCheck is a compiled check, with the columns that its result depends on.
type rowCheck struct {
	*rows.Check
	columns []*domains.Column
}

// rowChecks compiles the checks that a row may still fail, or that planning should confirm it does not.
func (t *Table) rowChecks() []rowCheck {
	var checks []rowCheck
	for _, c := range t.Domains.Columns {
		checks = append(checks, t.columnChecks(c)...)
	}
	for _, check := range t.Domains.Constraints.Checks {
		if !t.Domains.SolvesInBranches(check) {
			checks = append(checks, t.compileCheck(check))
		}
	}
	for _, set := range t.Domains.BranchSets {
		checks = append(checks, t.branchChecks(set)...)
	}
	for _, rejected := range t.inputs.Tried[t.Domains.Def].Rejected {
		checks = append(checks, t.notRejected(rejected))
	}
	return checks
}

// notRejected is the check that a row has none of the values that the server has turned down.
func (t *Table) notRejected(rejected plan.Rejected) rowCheck {
	columns := collection.Map(rejected.Columns, func(def *schema.Column) *domains.Column { return t.Domains.Column(def.Name) })
	slots := slotsOf(columns)
	run := func(row eval.Row) (value.Value, error) {
		cursor, _ := row.(*rows.Cursor) // a recipe's checks are given nothing else
		cells := collection.Map(slots, func(slot int) value.Value { return *cursor.Cell(slot) })
		return value.OfBool(!rejected.Has(cursor.Index(), cells)), nil
	}
	compiled := &rows.Check{Name: rejected.By, Run: run, Slots: slots}
	reads := collection.Map(rejected.Columns, func(def *schema.Column) *schema.Expr { return schema.NewRef(def.Name) })
	t.checks[compiled] = &constraints.Check{Name: rejected.By, Expr: &schema.Expr{Op: schema.Opaque, Name: rejected.By, Args: reads}}
	return rowCheck{compiled, columns}
}

func (t *Table) columnChecks(c *domains.Column) (checks []rowCheck) {
	planned := t.Keys.Column(c)
	for _, check := range c.Checks {
		if c.BranchSet != nil && slices.Contains(c.BranchSet.Checks, check) {
			continue
		}
		// A numbering of text tests its own values, by the checks that we can evaluate.
		numberedText := planned.Fixed && c.Def.Type.Kind == schema.Text && !constraints.MayRaise(t.Domains.Def, check.Expr)
		needsServer := numberedText && !c.Solved && isUndecided(check, c.Def.Type, planned.Numbering)
		proven := (c.Solved || numberedText && !needsServer) && check.IsCondition() && c.Source != tables.FromDatabase
		if proven && t.isStable(c) {
			continue
		}
		compiled := t.compileCheck(check)
		if proven {
			compiled.Proven = []bool{true}
		}
		// Such values mostly pass, so they are confirmed on a sample instead of being searched for.
		compiled.PassesUndecided = compiled.PassesUndecided || needsServer
		checks = append(checks, compiled)
	}
	return checks
}

// isUndecided reports whether only a server can evaluate a check on the first values of a numbering.
func isUndecided(check *constraints.Check, of *schema.Type, numbering *draw.Numbering) bool {
	const tried = 32
	if numbering == nil {
		return false
	}
	run := eval.Compile(check.Expr, eval.SingleColumn(of))
	var r random.Rand
	cells := make(eval.Cells, 1)
	for n := range min(numbering.Size, tried) {
		numbering.Nth(n, &r, &cells[0])
		if _, err := run(cells); errors.Is(err, eval.ErrUnknown) {
			return true
		}
	}
	return false
}

func (t *Table) branchChecks(set *domains.BranchSet) (checks []rowCheck) {
	drawnInBranch := func(c *domains.Column) bool { return c.Free() && c.Derived == nil && t.Keys.Column(c).Numbering == nil }
	for position, check := range set.Checks {
		compiled := t.compileCheck(check)
		if collection.Every(compiled.columns, drawnInBranch) {
			compiled.BranchPicker = t.branches[set].picker
			compiled.Proven = collection.Map(set.Branches, func(b *solve.Branch) bool { return !b.Unsure[position] })
		}
		checks = append(checks, compiled)
	}
	return checks
}

func (t *Table) compileCheck(check *constraints.Check) rowCheck {
	reads := collection.Map(check.Reads, t.Domains.Column)
	compiled := &rows.Check{Name: check.Name, Run: eval.Compile(check.Expr, t.Domains.Scope), Test: check.Test, Slots: slotsOf(reads)}
	check.Expr.Walk(func(e *schema.Expr) { compiled.CallsUsersCode = compiled.CallsUsersCode || e.CallsUsersFunction() })
	// The server cannot be shown a value that does not exist before the write.
	untestable := len(reads) == 0 || slices.ContainsFunc(reads, func(c *domains.Column) bool { return c.Def.Generated != nil || c.Unknowable() })
	// Nor does its answer hold if it depends on rows that the run will change.
	untestable = untestable || !t.inputs.Offline && slices.ContainsFunc(check.Queries, t.Domains.InRun)
	userVouches := t.inputs.Offline && collection.Every(reads, (*domains.Column).Predetermined)
	compiled.PassesUndecided = untestable || userVouches || !check.IsCondition() || check.Test.SQL == ""
	if untestable || t.inputs.Offline {
		compiled.Test = plan.Test{OnlyErrors: check.Test.OnlyErrors}
	}
	t.checks[compiled] = check
	return rowCheck{compiled, t.Domains.ColumnsOf(check.Expr)}
}

// searchedKey compiles a key whose rows are compared one by one, and returns the columns that it reads.
func (t *Table) searchedKey(key *constraints.Key) (*rows.Key, []*domains.Column) {
	var read []*domains.Column
	compile := func(e *schema.Expr) (eval.Func, []int) {
		e = constraints.ExpandGenerated(t.Domains.Def, e)
		columns := t.Domains.ColumnsOf(e)
		for _, c := range columns {
			if !slices.Contains(read, c) {
				read = append(read, c)
			}
		}
		return eval.Compile(e, t.Domains.Scope), slotsOf(columns)
	}
	compiled := &rows.Key{Name: key.Name, Def: key.Def}
	t.searchedKeys[compiled] = key
	for _, def := range key.Def.Parts {
		part := t.comparisonOf(def)
		part.Run, part.Slots = compile(def.Expr)
		compiled.Parts = append(compiled.Parts, part)
	}
	if key.Def.Where != nil {
		compiled.Where, _ = compile(key.Def.Where.Expr)
	}
	readsHidden := slices.ContainsFunc(read, func(c *domains.Column) bool { return c.Hidden })
	compiled.Slots = slotsOf(read)
	compiled.AgainstExisting = t.Domains.Kept > 0 && !t.inputs.Offline && !readsHidden
	return compiled, read
}

// comparisonOf says when two values of a key's part conflict.
func (t *Table) comparisonOf(def schema.KeyPart) rows.KeyPart {
	columnFolds := slices.ContainsFunc(t.Domains.ColumnsOf(def.Expr), func(c *domains.Column) bool { return c.Def.Type.Folds })
	part := rows.KeyPart{Prefix: def.Prefix, Folds: def.Folds || columnFolds, Overlaps: def.Operator == "&&"}
	if !constraints.IsExclusion(def) {
		return part
	}
	if part.Overlaps && def.Column != nil {
		if mayOverlap := eval.MayOverlap(def.Column.Type); mayOverlap != nil {
			part.Conflict, part.Overlaps = mayOverlap, false
			return part
		}
	}
	operands := []string{"left", "right"}
	scope := func(name string) (int, *schema.Type) {
		return slices.Index(operands, name), &schema.Type{Kind: schema.Any}
	}
	part.Conflict = eval.Compile(schema.NewCall(def.Operator, collection.Map(operands, schema.NewRef)...), scope)
	return part
}
