// Package tables is the first stage of the planner. It decides which tables are
// in a run, how many rows each is asked for, and in what order they load.
//
// That depends on how tables refer to each other, so this is also where each
// column is given its rule, the user's or a proposed one (rule.go), and where
// foreign keys, ref rules and guesses all become references (reference.go).
// The facts that rules and guesses state are listed in fact.go. A table's role (role.go) may keep it out
// of the run, and rows that the config lists (listed.go) take the place of generated ones.
// Start reading at Selector.Select.
package tables

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
)

// Run is the result of the stage.
type Run struct {
	// Tables are in load order, parents first.
	Tables []*Table
	// Skipped are the chosen tables that stay as they are.
	Skipped []plan.Skip

	mode     plan.Mode
	byDef    map[*schema.Table]*Table
	existing map[*schema.Table]int64
	excluded map[*schema.Table]bool

	referencesOutside func(*schema.Table) *Table
}

// Table returns nil for a table outside the run.
func (r *Run) Table(def *schema.Table) *Table { return r.byDef[def] }

// Existing is how many rows a table of the run holds. For a parent outside it, any number above 0 means some.
func (r *Run) Existing(def *schema.Table) int64 { return r.existing[def] }

// Kept is how many of the Existing rows outlast the start of the run.
func (r *Run) Kept(def *schema.Table) int64 {
	if r.mode == plan.Refill && r.byDef[def] != nil {
		return 0
	}
	return r.existing[def]
}

// IsSkipped reports whether a table is among Skipped.
func (r *Run) IsSkipped(def *schema.Table) bool {
	return slices.ContainsFunc(r.Skipped, func(skip plan.Skip) bool { return skip.Table == def })
}

// StaysEmpty reports whether a parent has no rows and gets none.
func (r *Run) StaysEmpty(def *schema.Table) bool { return r.byDef[def] == nil && r.existing[def] == 0 }

// CanJoin reports whether a parent that stays empty could be brought into the run.
func (r *Run) CanJoin(def *schema.Table) bool {
	return r.StaysEmpty(def) && !r.excluded[def] && !r.IsSkipped(def)
}

// Table is one table of the run.
type Table struct {
	Def         *schema.Table
	Constraints *constraints.Table
	// Position is its place in the load order.
	Position int
	Size     Size
	// Data is nil unless the config gives whole rows.
	Data *config.Dataset
	// HoldsAccounts marks the table of those who log in.
	HoldsAccounts bool
	// FirstRows counts the rows that the config lists to come before the generated ones.
	FirstRows int
	// missingData counts the records of Data that the table lacks, and passesOverData means that those which it holds were looked for.
	missingData    int64
	passesOverData bool
	Role           config.TableRole
	// Columns are the table's own, in order, and then the hidden ones of the config.
	Columns    []*Column
	References []*Reference
	Facts      []*Fact
	// FixedInputs means that a rule whose value fails must not have its inputs drawn again.
	FixedInputs bool
	Triggered   plan.Triggered
	// OnlyIfEmpty is as in plan.Table.
	OnlyIfEmpty bool
	// Notes are for the user.
	Notes []string
}

// Column returns the column of that exact name, or nil.
func (t *Table) Column(name string) *Column {
	return collection.Find(t.Columns, func(c *Column) bool { return c.Def.Name == name })
}

func (t *Table) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

// Source says where a column's values come from.
type Source uint8

// This stage gives only the first three, as it does not decide which reference supplies a column, and compiles no rule.
const (
	// FromGenerator is a proposed generator, whose values are adjusted to the constraints.
	FromGenerator Source = iota
	// FromRule is a rule of the user's, whose values are taken as they are or not at all.
	FromRule
	// FromDatabase is a generated column or a default.
	FromDatabase
	// FromParentKey is a column of the key that a reference points to.
	FromParentKey
	// FromParentColumn is another column of a parent, which rules read.
	FromParentColumn
	// FromOtherRows is worked out from the row's children, siblings or tree, for rules to read.
	FromOtherRows
	// FromHelper is an expression that a fact reads, such as what a parent adds up.
	FromHelper
)

// Column is one column of a table, or a value that only other columns read.
type Column struct {
	*constraints.Column
	Source Source
	// Hidden values are not in the table.
	Hidden bool
	// Domains are the Alternatives, less what the planner has ruled out since.
	Domains []*solve.Domain

	// Rule is the user's, filled out from Proposal, or else Proposal itself.
	Rule, Proposal config.Rule
	// Configured is true if the user wrote any of Rule, and NullsConfigured if that includes the share of NULLs.
	Configured, NullsConfigured bool
	// InTableSection means that the user's rule is for this table, and not one across tables.
	InTableSection bool
	// DataColumn is its position in the table's Data, or -1.
	DataColumn int
	// First has its cell in each of the table's first rows, or nil where that is generated.
	First []*FirstCell
	// Referrers are the declared foreign keys that point to it.
	Referrers []*schema.ForeignKey
}

// NewHiddenColumn returns a value that the columns of a table can read, and that is not written.
func NewHiddenColumn(t *Table, name string, of *schema.Type) *Column {
	c := newColumn(t.Constraints.Unconstrained(name, of))
	c.Hidden = true
	return c
}

func newColumn(constrained *constraints.Column) *Column {
	return &Column{Column: constrained, Domains: constrained.Alternatives, DataColumn: -1}
}

// Widest is the one of Domains with the most values.
func (c *Column) Widest() *solve.Domain { return solve.Largest(c.Domains) }

// NotNull reports whether the column or a CHECK on it forbids NULL.
func (c *Column) NotNull() bool { return c.Domains[0].NotNull }

// HasData reports whether the table's Data lists the column.
func (c *Column) HasData() bool { return c.DataColumn >= 0 }

// Predetermined reports whether the user or the database decides the values, so that the planner must not adjust them.
func (c *Column) Predetermined() bool {
	return c.Source == FromRule || c.Source == FromDatabase || c.HasData()
}

// Free reports whether the values are the planner's to choose.
func (c *Column) Free() bool { return c.Source == FromGenerator && !c.HasData() }

// Unknowable reports whether the value will be known only to the database, once the row is written.
func (c *Column) Unknowable() bool { return c.Source == FromDatabase && !c.Predictable() }
