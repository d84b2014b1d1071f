package recipes

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// branchPlan is how rows pass the CHECKs of one branch set.
type branchPlan struct {
	picker *rows.BranchPicker
	// bounds holds, for each branch, what each column is worked out from.
	bounds []map[*domains.Column][]bound
}

// bound says "column operator other" of the column that it is listed under.
type bound struct {
	operator string
	other    *schema.Expr
}

func (t *Table) addBranches(set *domains.BranchSet) {
	picker := &rows.BranchPicker{
		Index:   len(t.Recipe.BranchPickers),
		Stream:  rows.BranchStream(t.Keys.ColumnStream(set.Columns[0])),
		Weights: set.Weights(),
	}
	t.Recipe.BranchPickers = append(t.Recipe.BranchPickers, picker)
	t.branches[set] = &branchPlan{picker: picker, bounds: collection.Map(set.Branches, t.orientRelations)}
}

// orientRelations decides, for each relation between columns in a branch, which of them is worked out from the others.
func (t *Table) orientRelations(branch *solve.Branch) map[*domains.Column][]bound {
	bounds := map[*domains.Column][]bound{}
	addedNeeds := map[*domains.Column][]*domains.Column{}
	needs := func(c *domains.Column) []*domains.Column { return slices.Concat(c.Needs(), addedNeeds[c]) }

	relations := slices.Clone(branch.Relations)
	slices.SortStableFunc(relations, func(a, b solve.Relation) int { return collection.TrueFirst(a.Operator == "=", b.Operator == "=") })
	for _, relation := range relations {
		for _, c := range t.dependentCandidates(relation) {
			operator, other, _ := relation.Isolate(c.Def.Name)
			sources, dependent := t.Domains.ColumnsOf(other), c
			if c.Supplier != nil {
				dependent = c.Supplier.Supplied()[0] // all the columns of a reference are picked at once
			}
			isDefined := slices.ContainsFunc(bounds[c], func(earlier bound) bool { return earlier.operator == "=" })
			makesLoop := slices.ContainsFunc(sources, func(source *domains.Column) bool { return collection.Reaches(source, dependent, needs) })
			if !isDefined && !makesLoop {
				bounds[c] = append(bounds[c], bound{operator, other})
				addedNeeds[dependent] = append(addedNeeds[dependent], sources...)
				break
			}
		}
	}
	return bounds
}

// dependentCandidates lists the columns of a relation that could be worked out from the others, the best first.
func (t *Table) dependentCandidates(relation solve.Relation) []*domains.Column {
	type candidate struct {
		column                         *domains.Column
		drawn, defined, free, greatest bool
	}
	defined, _ := relation.Defined()
	var found []candidate
	// Of columns that are equally good, the last one mentioned depends on the others.
	for _, name := range slices.Backward(relation.Columns()) {
		c := t.Domains.Column(name)
		operator, other, isolated := relation.Isolate(name)
		switch {
		case !isolated:
		case t.canDrawWithin(c, operator):
			// What is contained follows from its container, as several columns may share that.
			follows := (operator[0] == '>') != relation.IsContainment()
			found = append(found, candidate{column: c, drawn: true, defined: name == defined, free: c.Derived == nil, greatest: follows})
		case c.Supplier != nil && operator == "=" && columnUnderCasts(other) != "":
			found = append(found, candidate{column: c})
		}
	}
	// The greater side of each inequality depends on the other, so that a chain of them is drawn from the bottom up.
	slices.SortStableFunc(found, func(a, b candidate) int {
		return cmp.Or(
			collection.TrueFirst(a.drawn, b.drawn), collection.TrueFirst(a.defined, b.defined),
			collection.TrueFirst(a.free, b.free), collection.TrueFirst(a.greatest, b.greatest),
		)
	})
	return collection.Map(found, func(c candidate) *domains.Column { return c.column })
}

// canDrawWithin reports whether a column's value can be chosen so that an operator holds against a known value.
func (t *Table) canDrawWithin(c *domains.Column, operator string) bool {
	if !c.Free() || t.Keys.Column(c).Fixed {
		return false
	}
	_, ordered := solve.AxisOf(c.Def.Type)
	generatorIsOrdered := c.Generator != nil && !c.Generator.Min.IsNull()
	return operator == "=" || solve.IsContainment(operator) || ordered || generatorIsOrdered
}

// columnUnderCasts returns the column that an expression is, but for casts, or "".
func columnUnderCasts(e *schema.Expr) string {
	if e = sqlexpr.Uncast(e); e.Op != schema.Ref {
		return ""
	}
	return e.Name
}
