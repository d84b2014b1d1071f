package sqlite

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// checksToDefer returns all of a table's CHECKs if they are quicker tested by a query, after the rows.
// In a CHECK, SQLite builds the list of an IN again for each row, which costs as much as the row itself.
func (l *load) checksToDefer(entry engine.Entry) []string {
	// A trigger's writes would go unchecked too, and a trial must learn which rows are rejected.
	if l.file == nil || !entry.Large() || entry.Kept > 0 || len(l.triggers.Firing) > 0 || l.options.InTrial(entry.Table) {
		return nil
	}
	checks := l.catalog.checks(entry.Def.Name)
	hasList := func(check string) bool {
		return slices.ContainsFunc(sqltext.Tokens(liteschema.Dialect, check), func(t sqltext.Token) bool { return t.Is("in") })
	}
	if !slices.ContainsFunc(checks, hasList) {
		return nil
	}
	return checks
}

// checks takes each condition, with its parentheses, from the table's stored text, so that it misses none that the schema's reader did.
func (c *catalog) checks(table string) []string {
	var checks []string
	for _, object := range c.objects(table, "table") {
		tokens := sqltext.Tokens(liteschema.Dialect, object.SQL)
		start, depth := -1, 0
		for i, token := range tokens {
			switch {
			case start < 0:
				if token.Is("check") {
					start = i + 1
				}
			case token.Is("("):
				depth++
			case token.Is(")"):
				if depth--; depth == 0 {
					checks, start = append(checks, object.SQL[tokens[start].Start:token.Stop]), -1
				}
			}
		}
	}
	return checks
}

// insertChecked is insertAll, and fails unless every row passes the table's CHECKs, as it goes in or afterwards.
func (l *load) insertChecked(ctx context.Context, entry engine.Entry) error {
	checks := l.checksToDefer(entry)
	if checks == nil {
		return l.insertAll(ctx, entry.Table)
	}
	if err := l.exec(ctx, "PRAGMA ignore_check_constraints = ON"); err != nil {
		return err
	}
	if err := l.insertAll(ctx, entry.Table); err != nil {
		return err
	}
	if err := l.exec(ctx, "PRAGMA ignore_check_constraints = OFF"); err != nil {
		return err
	}
	// One scan tests them all, and gives the place of the first that a row fails.
	firstFailed := "CASE"
	for i, check := range checks {
		firstFailed += fmt.Sprintf(" WHEN NOT %s THEN %d", check, i+1)
	}
	query := fmt.Sprintf("SELECT COALESCE((SELECT %[1]s END FROM %[2]s WHERE %[1]s END LIMIT 1), 0)", firstFailed, objectName(entry.Def.Name))
	failed, err := l.Numbers(ctx, []string{query})
	if err != nil || failed[0] == 0 {
		return err
	}
	return fmt.Errorf("CHECK constraint failed: %s", checks[failed[0]-1])
}
