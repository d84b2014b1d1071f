package mysql

import (
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// headBytes is enough of a statement to tell what kind it is.
const headBytes = 1024

// foreignKeyErrors are those that foreign_key_checks = 0 would have let pass.
var foreignKeyErrors = []uint16{
	1005, 1215, 1824, // the parent table is not there yet
	1216, 1452, // nor the parent row
	1217, 1451, 1701, 3730, // the table is still referred to
	1832, 1833, // the column is part of a key
}

// A ddlRunner runs the statements of a script as the stock client would, and passes over what only concerns another server's accounts.
type ddlRunner struct {
	*session
	skipped, replacedDefiners []string
}

// userSettings are those of the connection's own settings that decide what a statement makes. Triggers and routines keep
// their sql_mode. With foreign_key_checks off, a migration's DELETE would not cascade, and ALTER TABLE would choose another algorithm.
func (s *session) userSettings(mayCascade bool) []setting {
	names := []string{"sql_mode", "time_zone", "sql_auto_is_null"}
	if mayCascade {
		names = append(names, "foreign_key_checks")
	}
	return slices.DeleteFunc(slices.Clone(s.original), func(o setting) bool { return !slices.Contains(names, o.name) })
}

func (r *ddlRunner) runStatement(ctx context.Context, statement sqltext.Statement) error {
	head := *sqltext.NewCursor(myschema.Dialect, statement.SQL[:min(len(statement.SQL), headBytes)])
	if clause, found := findDefiner(statement.SQL, head); found {
		return r.runWithDefiner(ctx, statement, clause)
	}
	err := r.do(ctx, statement.SQL)
	switch {
	case isServerError(err, accountErrors...) && (managesAccounts(head) || setsDefaultCharset(head)):
		r.skip(statement, err)
		return nil
	case isServerError(err, foreignKeyErrors...) && head.Peek().Is("create", "alter", "drop", "truncate", "insert"):
		return r.runUnchecked(ctx, statement.SQL)
	}
	return err
}

// runUnchecked lets a file name its tables and rows in any order, as a dump that has lost its header does.
func (r *ddlRunner) runUnchecked(ctx context.Context, sql string) error {
	if err := r.do(ctx, "SET @seeder_checks = @@foreign_key_checks, foreign_key_checks = 0"); err != nil {
		return err
	}
	return errors.Join(r.do(ctx, sql), r.do(ctx, "SET foreign_key_checks = @seeder_checks"))
}
