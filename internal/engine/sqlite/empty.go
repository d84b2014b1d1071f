package sqlite

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
)

func (l *load) empty(ctx context.Context) error {
	var tables []*schema.Table
	for _, entry := range l.tracker.Entries {
		if entry.Emptied() {
			tables = append(tables, entry.Def)
		}
	}
	if len(tables) > 0 {
		l.progress.Phase("deleting old rows")
	}
	for _, table := range slices.Concat(tables, l.tracker.Refilled(), l.dependentVirtualTables(tables)) {
		if err := l.emptyTable(ctx, table); err != nil {
			return err
		}
	}
	return nil
}

// dependentVirtualTables are the virtual tables, never filled directly, that hold nothing but what the emptied tables put there.
func (l *load) dependentVirtualTables(emptied []*schema.Table) []*schema.Table {
	writtenBy := func(sources []*schema.Table, name string) bool {
		return slices.ContainsFunc(sources, func(source *schema.Table) bool {
			return slices.Contains(l.catalog.virtualTablesWritten(source.Name), name)
		})
	}
	others := slices.DeleteFunc(slices.Clone(l.plan.Schema.Tables), func(table *schema.Table) bool {
		_, inLoad := l.tracker.Entry(table)
		return inLoad
	})
	var tables []*schema.Table
	for _, table := range others {
		neverFilledDirectly := table.Storage.Virtual != "" && table.Protected != ""
		if neverFilledDirectly && writtenBy(emptied, table.Name) && !writtenBy(others, table.Name) {
			tables = append(tables, table)
		}
	}
	return tables
}

func (l *load) emptyTable(ctx context.Context, table *schema.Table) error {
	statements := []string{l.catalog.emptySQL(table.Name)}
	if l.catalog.hasTable("sqlite_sequence") {
		statements = append(statements, "DELETE FROM main.sqlite_sequence WHERE name = "+liteschema.Dialect.Quote(table.Name))
	}
	if err := l.exec(ctx, statements...); err != nil {
		err = asRejection(table, err)
		if rejection, ok := errors.AsType[*engine.Rejection](err); ok {
			rejection.Emptying = true
		}
		return fmt.Errorf("emptying %s: %w", table.Label, err)
	}
	return nil
}
