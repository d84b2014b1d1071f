package sqlite

import (
	"context"
	"strings"

	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// readsTooManyViews is true of the limit that SQLite has had since 3.54, which a statement's triggers count toward.
func readsTooManyViews(err error) bool {
	return err != nil && strings.Contains(err.Error(), "subqueries nested too deep")
}

// changesNoRow tries a statement without the triggers, and undoes it. If it changes no row, none of them would have fired.
func (s *session) changesNoRow(ctx context.Context, sql string) bool {
	if !sqltext.NewLexer(liteschema.Dialect, sql).Next().Is("insert", "replace", "update", "delete", "with") {
		return false
	}
	triggers, err := s.Query(ctx, "SELECT name FROM sqlite_master WHERE type = 'trigger'")
	if err != nil || s.exec(ctx, "SAVEPOINT seeder_no_triggers") != nil {
		return false
	}
	var statements []string
	for _, trigger := range triggers[0].Rows {
		statements = append(statements, "DROP TRIGGER main."+liteschema.Dialect.Ident(*trigger[0]))
	}
	unchanged := false
	if s.exec(ctx, append(statements, sql)...) == nil {
		changes, err := s.Query(ctx, "SELECT changes()")
		unchanged = err == nil && *changes[0].Rows[0][0] == "0"
	}
	return s.exec(ctx, "ROLLBACK TO seeder_no_triggers", "RELEASE seeder_no_triggers") == nil && unchanged
}
