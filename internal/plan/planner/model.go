package planner

import (
	"fmt"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
)

// table is one table of the run, as one pass sees it.
type table struct {
	*analysis
	// position is its place in the load order.
	position int
	size     size
	data     *config.Dataset
	// columns begin with the table's own, in order. Values that are only read by other columns follow.
	columns []*column
	links   []*link
	choices []*choice
	// searched are the keys that arithmetic does not keep.
	searched []*key
	groups   []*group
	recipe   *rows.Table

	// fillers are the tables whose triggers insert into this one.
	fillers   []*table
	triggered plan.Triggered
	// consulted is the row count that other tables have relied on, or -1.
	consulted int64
	// capped says why there are fewer rows than were asked for, and trouble is where that was found by search.
	capped   string
	troubles []*trouble
	notes    []string
}

// role says where a column's values come from.
type role uint8

const (
	drawn     role = iota // a generator, bent to the constraints
	ruled                 // a rule of the user's, which is never bent
	supplied              // a parent's key
	computed              // the database's own expression: a generated column, or a default
	inherited             // another column of a parent, for other columns to read
)

// column is one column of a table, or a value that only other columns read.
type column struct {
	*columnAnalysis
	table *table
	slot  int
	role  role
	// hidden values are not in the table.
	hidden bool
	// options are the alternatives that its own CHECKs, and the keys that refer to it, leave.
	options []*solve.Domain
	// narrowed is what those keys ask of it, or nil.
	narrowed *solve.Domain
	choice   *choice
	// wishes are values that rows of other tables need to find here.
	wishes []*solve.Domain

	// rule is the user's, filled out from the proposal. own is true if the user wrote any of it.
	rule     config.Rule
	proposal config.Rule
	own      bool
	ownNulls bool
	// particular means that the rule is for this table, and not one across tables.
	particular bool
	generator  *gen.Generator
	source     *rule.Source
	rising     bool
	millis     bool
	within     time.Duration
	// dataColumn is its position in the table's data, or -1.
	dataColumn int
	// after and inputs are the columns that it must not be below, and that its rule reads.
	after, inputs []*column

	// link supplies the column from one field of the parent.
	link  *link
	field int
	// targets are the links of a polymorphic reference, one for each text in the column named.
	targets []*link
	named   *column

	// numbering gives the row's value at the first attempt, or at all if place is fixed.
	numbering *draw.Numbering
	place     func(row int64) uint64
	fixed     bool
	counter   bool
	// shared is the family of columns that must take the same values.
	shared *family
	// short keeps ranges brief, and filled keeps NULLs out, for the sake of a key.
	short, filled bool
	drawers       map[*solve.Domain]*draw.ValueSource
	group         *group
	// cost is roughly how many cells one value takes to work out.
	cost int
}

// link is a foreign key, declared, configured or guessed.
type link struct {
	key   *schema.ForeignKey
	table *table
	// parent is nil if it is outside the run.
	parent  *table
	columns []*column
	// fields are the parent's columns that are read: its key, then others.
	fields []*schema.Column
	origin origin
	// required means that no row can do without a parent.
	required bool
	// idle links need no picking, as another link implies them or they are always NULL.
	idle bool
	// when is the condition under which the link applies, or nil for always.
	when *schema.Expr
	// onDemand links serve a polymorphic column.
	onDemand bool
	// loose means that the link only looks at the columns given to it, which other tables are waiting for.
	loose bool
	// single means that each parent has one row at most.
	single bool
	// lanes are the links whose shared columns depend on this one's picks.
	lanes  []*link
	choice *choice
	picker *rows.Link
	group  *group
}

type origin uint8

const (
	declared origin = iota
	configured
	guessed
)

func (t *table) column(name string) *column {
	for _, c := range t.columns {
		if c.def.Name == name {
			return c
		}
	}
	return nil
}

func (t *table) columnsOf(e *schema.Expr) []*column { return collect(e.Refs(), t.column) }

func (t *table) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(t.notes, note) {
		t.notes = append(t.notes, note)
	}
}

func (c *column) String() string { return c.table.def.Label + "." + c.def.Name }

// domain is the widest of the column's alternatives.
func (c *column) domain() *solve.Domain { return solve.Roomiest(c.options) }

func (c *column) notNull() bool { return c.options[0].NotNull }

// domains are the column's domains in each branch.
func (c *column) domains() []*solve.Domain {
	if c.choice == nil {
		return []*solve.Domain{c.domain()}
	}
	return collect(c.choice.branches, func(b *solve.Branch) *solve.Domain { return b.Domains[c.def.Name] })
}

// stable reports whether the value is the same at every attempt.
func (c *column) stable() bool { return c.fixed && c.role == drawn && c.notNull() }

func (l *link) self() bool { return l.parent == l.table }

// forward reports whether the parent is loaded later.
func (l *link) forward() bool { return l.parent != nil && l.parent.position > l.table.position }

// supplies lists the columns that take their values from the link. Its other columns are given to it.
func (l *link) supplies() []*column {
	return filter(l.columns, func(c *column) bool { return c.link == l })
}

func (l *link) givens() []*column {
	return filter(l.columns, func(c *column) bool { return c.link != l })
}

// parentColumn returns nil if the parent is outside the run.
func (l *link) parentColumn(field int) *column {
	if l.parent == nil {
		return nil
	}
	return l.parent.column(l.fields[field].Name)
}

func (l *link) String() string {
	names := collect(l.columns, func(c *column) string { return c.def.Name })
	return fmt.Sprintf("the reference from %s to %s", joinNames(names), l.key.Parent.Label)
}
