package domains

import (
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Table is one table of the run. Its Columns and References stand in for those of the first stage.
type Table struct {
	*tables.Table
	// Kept is how many of its rows outlast the start of the run.
	Kept int64
	// Columns begin with the table's own, in order. Values that only other columns read follow.
	Columns []*Column
	// References leave out those that another one implies.
	References []*Reference
	BranchSets []*BranchSet
	// Facts leave out the guesses that rest on a reference which was not kept.
	Facts []*Fact

	inputs *plan.Inputs
	run    *Run
	// passes are the table's values that wait for some of its columns to be final in every row.
	passes []pass
}

// Column is one column of a table, or a value that only other columns read.
type Column struct {
	tables.Column
	Table *Table
	// Slot is its position in a row as it is made. The written columns come first.
	Slot int

	// Supplier, if set, gives the value from one of its Fields.
	Supplier *Reference
	Field    int
	// Targets are the references of a polymorphic column, one for each text in TypeColumn.
	Targets    []*Reference
	TypeColumn *Column
	// NoNulls keeps proposed NULLs out, although the column allows them.
	NoNulls bool

	// BranchSet is nil if the column has one domain, whatever the other columns hold.
	BranchSet *BranchSet
	// Shared is set if other columns must take the same values.
	Shared *SharedValues

	// Compiled is the rule, or nil if the values do not come from one. Generator describes the values.
	Compiled  *rule.Source
	Generator *gen.Generator
	// Inputs are the columns that its rule reads, and After those that it must not be below.
	Inputs, After []*Column
	// Reads are columns that its facts read. Unlike Inputs, they are not drawn again for its sake.
	Reads []*Column
	// Derived, if set, is tried before the generator. Before is what the value must not be above.
	Derived *rule.Source
	Before  *Column
	// When, if set, says in which rows the column has a value.
	When *Condition
	// Aggregate or Window describes a column whose Source is FromOtherRows.
	Aggregate *Aggregate
	Window    *Window
	// Rising, Unit and Within are the options rising, unit and within of its rule.
	Rising bool
	Unit   value.TimeUnit
	Within time.Duration
	// Store, if set, gives a date the form in which it is written. Rules and constraints see the date itself.
	Store func(time.Time, *value.Value)

	// narrowed is its type's domain less what other columns rule out, or nil if they rule out nothing.
	narrowed *solve.Domain
	// requests are the lists of values that rows of other tables need to find here.
	requests []*solve.Domain
}

func (t *Table) addColumn(from *tables.Column) *Column {
	c := &Column{Column: *from, Table: t}
	t.Columns = append(t.Columns, c)
	return c
}

// Column returns the column of that exact name, or nil.
func (t *Table) Column(name string) *Column {
	for _, c := range t.Columns {
		if c.Def.Name == name {
			return c
		}
	}
	return nil
}

// ColumnsOf returns the columns that an expression mentions.
func (t *Table) ColumnsOf(e *schema.Expr) []*Column { return collection.Map(e.Refs(), t.Column) }

// addHidden adds a value that only other columns read. The NUL in its name keeps it apart from real columns.
func (t *Table) addHidden(source tables.Source, of *schema.Type, name ...string) *Column {
	c := t.addColumn(tables.NewHiddenColumn(t.Table, hiddenName(name...), of))
	c.Source = source
	return c
}

func hiddenName(parts ...string) string { return strings.Join(parts, "\x00") }

// IsInternal reports whether the planner added the column, so that users know nothing of it.
func (c *Column) IsInternal() bool { return c.Source >= tables.FromParentColumn }

func (t *Table) columnsAt(positions []int) []*Column {
	return collection.Map(positions, func(position int) *Column { return t.Columns[position] })
}

func (t *Table) columnsFor(defs []*schema.Column) []*Column {
	return collection.Map(defs, func(def *schema.Column) *Column { return t.Column(def.Name) })
}

func (t *Table) columnNames() []string {
	known := collection.Filter(t.Columns, func(c *Column) bool { return !c.IsInternal() })
	return collection.Map(known, func(c *Column) string { return c.Def.Name })
}

// Scope is the eval.Scope of the table's rows. It does not know the values that only the database will.
func (t *Table) Scope(name string) (slot int, of *schema.Type) {
	c := t.Column(name)
	if c == nil || !c.HasData() && c.Unknowable() {
		return 0, nil
	}
	return c.Slot, c.Def.Type
}

func (t *Table) assignSlots() {
	written := collection.Filter(t.Columns, (*Column).Written)
	unwritten := collection.Filter(t.Columns, func(c *Column) bool { return !c.Written() })
	for slot, c := range slices.Concat(written, unwritten) {
		c.Slot = slot
	}
}

// Written reports whether the column's values are sent to the database.
func (c *Column) Written() bool {
	return !c.Hidden && (c.Source != tables.FromDatabase || c.HasData() || c.Def.SetBy != "")
}

// InRun reports whether the run may change the rows of a table.
func (t *Table) InRun(def *schema.Table) bool { return t.run.Selected.Table(def) != nil }

// BranchDomains are the column's domains in each branch of its BranchSet, or just its widest.
func (c *Column) BranchDomains() []*solve.Domain {
	if c.BranchSet == nil {
		return []*solve.Domain{c.Widest()}
	}
	return collection.Map(c.BranchSet.Branches, func(b *solve.Branch) *solve.Domain { return b.Domains[c.Def.Name] })
}

// UniqueAlone reports whether the column is a declared key by itself.
func (c *Column) UniqueAlone() bool { return c.Table.Constraints.UniqueAlone(c.Def) }

// IsID reports whether the column's values should count up. A number that holds an instant is no id.
func (c *Column) IsID() bool {
	g := c.Generator
	holdsInstants := g != nil && g.Kind != value.Null && !g.Min.IsNull() && !g.Min.IsNumber()
	return c.Table.Constraints.IsID(c.Def) && (c.Def.Sequence != nil || !holdsInstants)
}

func (c *Column) identifiesRow() bool { return c.UniqueAlone() || c.IsID() }

// Needs lists the columns of the row that the value is worked out from, in any branch.
func (c *Column) Needs() []*Column {
	needs := slices.Concat(c.After, c.Inputs, c.Reads)
	switch {
	case c.Supplier != nil:
		needs = append(needs, c.Supplier.Matched()...)
		// All the columns of a reference are picked at once, so the first stands for the pick.
		if supplied := c.Supplier.Supplied(); len(supplied) > 0 && supplied[0] != c {
			needs = append(needs, supplied[0])
		}
	case c.Targets != nil:
		needs = append(needs, c.TypeColumn)
	}
	return needs
}
