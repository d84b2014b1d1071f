package sqlite

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// A ddlTranslator follows the statements of schema files.
type ddlTranslator struct {
	// editsCatalog is set by a dump, which writes virtual tables straight into sqlite_schema.
	editsCatalog bool
}

func (s *session) runScript(ctx context.Context, statements []sqltext.Statement) (err error) {
	var sc ddlTranslator
	defer func() {
		if sc.editsCatalog {
			if failure := s.exec(context.WithoutCancel(ctx), "PRAGMA writable_schema = RESET"); err == nil {
				err = failure
			}
		}
	}()
	for _, statement := range statements {
		sql, err := sc.translate(statement.SQL)
		if err == nil && sql != "" {
			err = s.define(ctx, sql)
		}
		if err != nil && !s.isShadow(ctx, sql) {
			return fmt.Errorf("%s:%d: %w", statement.File, statement.Line, err)
		}
	}
	return nil
}

func (s *session) define(ctx context.Context, sql string) error {
	err := s.exec(ctx, sql)
	if err != nil && strings.Contains(err.Error(), "no such module") {
		if statements := withoutModule(sql, s.file != nil && s.file.path == engine.InMemory); statements != nil {
			return s.exec(ctx, statements...)
		}
	}
	if readsTooManyViews(err) && s.changesNoRow(ctx, sql) {
		return nil
	}
	return err
}

// translate returns what to run for a statement, which may be nothing.
func (sc *ddlTranslator) translate(sql string) (string, error) {
	lexer := sqltext.NewLexer(liteschema.Dialect, sql)
	switch first := lexer.Next(); {
	case first.Kind == sqltext.End, first.Is("begin", "commit", "end", "vacuum", "detach"):
		return "", nil
	case first.Is("attach"):
		return "", message.Usage("ATTACH would reach another database; remove it from the file")
	case first.Is("pragma"):
		return sc.pragma(sqltext.NewCursor(liteschema.Dialect, sql), sql), nil
	case first.Is("create") && strings.HasPrefix(strings.ToLower(createdTable(sql)), "sqlite_"):
		return "", nil // the shell's .schema lists SQLite's own tables
	}
	return sql, nil
}

// pragma lets through those that are part of a schema. The rest tune a connection, or cannot change in a transaction.
func (sc *ddlTranslator) pragma(c *sqltext.Cursor, sql string) string {
	c.Next()
	switch _, name := c.QualifiedName(); strings.ToLower(name) {
	case "writable_schema":
		sc.editsCatalog = true
		return sql
	case "user_version", "application_id", "legacy_alter_table":
		return sql
	}
	return ""
}

// isShadow reports whether sql creates a table that a virtual table has already made for itself.
func (s *session) isShadow(ctx context.Context, sql string) bool {
	name := createdTable(sql)
	if name == "" {
		return false
	}
	objects, err := readDefinitions(ctx, s)
	if err != nil {
		return false
	}
	existing := newCatalog(objects)
	return existing.hasTable(name) && slices.ContainsFunc(existing.ordered, func(owner *virtualTable) bool {
		return liteschema.IsShadowTable(name, owner.name, owner.module)
	})
}

func createdTable(sql string) string {
	lexer := sqltext.NewLexer(liteschema.Dialect, sql)
	if !lexer.Next().Is("create") || !lexer.Next().Is("table") {
		return ""
	}
	name := lexer.Next()
	for name.Is("if", "not", "exists") {
		name = lexer.Next()
	}
	return name.Text
}
