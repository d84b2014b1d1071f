package engine

import (
	"context"
	"fmt"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// largeRows is the size from which rebuilding indexes and statistics pays.
const largeRows = 10_000

// Load is what is to be done for a plan, in a live database or in an exported script.
type Load struct {
	Plan *plan.Plan
	// Entries are the tables to empty or write to, in the order of loading.
	Entries []Entry
	// Triggers lets the user's triggers fire where they could be suspended.
	Triggers bool
	// Sharded means that other loads hold the rest of the plan's rows, parents perhaps among them.
	Sharded bool
}

// Entry is one table of a load.
type Entry struct {
	*plan.Table
	// Held is how many rows the table held at the start, and Kept how many of those stay.
	Held, Kept int64
}

// Emptied reports whether the load deletes rows from the table.
func (e Entry) Emptied() bool { return e.Held > e.Kept }

// Large reports whether the table gains many rows, and more than it keeps.
func (e Entry) Large() bool { return e.Rows >= largeRows && e.Rows > e.Kept }

// NewLoad describes the load of a whole plan. held counts the rows in each of its tables.
func NewLoad(p *plan.Plan, held []int64, triggers bool) (*Load, error) {
	if len(held) != len(p.Tables) {
		return nil, fmt.Errorf("%d tables were locked for a plan of %d", len(held), len(p.Tables))
	}
	l := &Load{Plan: p, Triggers: triggers}
	for i, table := range p.Tables {
		entry := Entry{Table: table, Held: held[i], Kept: held[i]}
		if p.Mode == plan.Refill {
			entry.Kept = 0
		}
		l.Entries = append(l.Entries, entry)
	}
	return l, nil
}

// SharedSQL is the statements of a load that are the same on a connection and in a script.
// Each engine makes it in one function, in its steps.go, so what is added there reaches both.
type SharedSQL struct {
	// Suspend keeps triggers from firing, and Restore puts them back.
	Suspend, Restore []string
	// Refresh brings what is derived from the rows, such as a full-text index, up to date.
	Refresh []string
}

// Step is one part of a load. A nil Step has nothing to do.
type Step func(context.Context) error

// Destination is where a load goes: a connection or a script. Its steps are
// the work that depends on which it is, and come on top of the SharedSQL.
type Destination struct {
	// Exec runs shared statements, or writes them down. doing describes them for an error.
	Exec func(ctx context.Context, doing string, statements []string) error

	// Suspend sets aside the triggers, rules, keys and indexes that are in the way.
	Suspend Step
	// Empty deletes the rows that do not stay.
	Empty Step
	// Write adds the planned rows.
	Write Step
	// Restore undoes Suspend.
	Restore Step
	// Verify checks what the engine did not check as the rows went in.
	Verify Step
	// MoveSequences sees to it that the application's next INSERT gets a free id.
	MoveSequences Step
}

// Run takes the steps of a load in order, inside the caller's transaction, and stops at the first error.
func (d Destination) Run(ctx context.Context, shared SharedSQL) error {
	return InOrder(
		d.exec("suspending triggers", shared.Suspend),
		d.Suspend,
		d.Empty,
		d.Write,
		d.Restore,
		d.exec("restoring triggers", shared.Restore),
		d.exec("refreshing what is derived from the rows", shared.Refresh),
		d.Verify,
		d.MoveSequences,
	)(ctx)
}

func (d Destination) exec(doing string, statements []string) Step {
	if len(statements) == 0 {
		return nil
	}
	return func(ctx context.Context) error { return d.Exec(ctx, doing, statements) }
}

// InOrder is a step made of others, each of which runs only if those before it succeeded.
func InOrder(steps ...Step) Step {
	return func(ctx context.Context) error {
		for _, step := range steps {
			if step == nil {
				continue
			}
			if err := step(ctx); err != nil {
				return err
			}
		}
		return nil
	}
}

// SequenceColumns lists the numeric columns whose values the load supplies, and so leaves their sequences behind.
func (l *Load) SequenceColumns() []plan.TableColumn {
	var columns []plan.TableColumn
	for _, entry := range l.Entries {
		for _, column := range WrittenColumns(entry.Table) {
			isNumber := column.Type.Kind == schema.Int || column.Type.Kind == schema.Decimal
			if column.Sequence != nil && isNumber {
				columns = append(columns, plan.TableColumn{Table: entry.Def, Column: column})
			}
		}
	}
	return columns
}

// LastID is the SQL aggregate for the id in a column that its sequence would hand out last.
func LastID(dialect *sqltext.Dialect, column *schema.Column) string {
	if column.Sequence.Increment < 0 {
		return "MIN(" + dialect.Ident(column.Name) + ")"
	}
	return "MAX(" + dialect.Ident(column.Name) + ")"
}

// WrittenColumns lists the columns that a table's rows have a cell for.
func WrittenColumns(table *plan.Table) []*schema.Column {
	columns := make([]*schema.Column, len(table.Columns))
	for i, column := range table.Columns {
		columns[i] = column.Def
	}
	return columns
}
