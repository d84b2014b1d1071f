package sqlite

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

var errLocked = errors.New("database is locked")

type session struct {
	portable.Prober
	// file is nil for a borrowed connection.
	file    *file
	conn    conn
	options engine.Options
	catalog *catalog
}

func newSession(f *file, c conn) *session {
	s := &session{file: f, conn: c}
	s.Prober = portable.Prober{Dialect: liteschema.Dialect, Server: server{s}}
	return s
}

func (s *session) Begin(ctx context.Context, options engine.Options) error {
	s.options = options
	err := s.begin(ctx)
	if s.file != nil && s.conn != nil && errors.Is(err, sqlite3.READONLY_ROLLBACK) {
		if err = errors.Join(s.conn.close(), s.file.rollBackJournal(ctx)); err == nil {
			err = s.begin(ctx)
		}
	}
	switch {
	case err == nil || s.file == nil:
		return err
	case errors.Is(err, sqlite3.NOTADB):
		return message.Usage("%s is not a SQLite database, or it is encrypted", s.file.path)
	case errors.Is(err, errLocked):
		s.file.created = false // whoever holds the lock is using it
	}
	return fmt.Errorf("%s: %w", s.file.path, err)
}

func (s *session) begin(ctx context.Context) error {
	if s.file != nil {
		c, err := s.file.open(ctx, s.options.ReadOnly)
		if err != nil {
			return err
		}
		s.conn = c
		defer s.file.handOverIndex()
	}
	if err := s.conn.configure(ctx, s.options.LockTimeout); err != nil {
		return s.explain(err)
	}
	if s.options.ReadOnly {
		// A deferred transaction takes its snapshot at the first read.
		return s.exec(ctx, "BEGIN", "SELECT COUNT(*) FROM main.sqlite_master")
	}
	return s.exec(ctx, "BEGIN IMMEDIATE")
}

func (s *session) Query(ctx context.Context, statements ...string) ([]schema.Result, error) {
	results := make([]schema.Result, len(statements))
	for i, sql := range statements {
		var err error
		if results[i], err = s.conn.query(ctx, sql); err != nil {
			return nil, s.explain(err)
		}
	}
	return results, nil
}

func (s *session) exec(ctx context.Context, statements ...string) error {
	for _, sql := range statements {
		if err := s.conn.exec(ctx, sql); err != nil {
			return s.explain(err)
		}
	}
	return nil
}

// explain goes by the message, which is all that the drivers have in common.
func (s *session) explain(err error) error {
	if err == nil {
		return nil
	}
	switch message := err.Error(); {
	case strings.Contains(message, "database is locked"), strings.Contains(message, "database table is locked"):
		return fmt.Errorf("timed out after %s: the %w by another connection; end its transaction, or raise --lock-timeout",
			s.options.LockTimeout, errLocked)
	case errors.Is(err, sqlite3.PROTOCOL):
		return fmt.Errorf("%w: this process may have the file open through another SQLite driver; if so, give seeder that *sql.DB in place of a DSN", err)
	case s.file != nil && lacksExtension(message):
		return fmt.Errorf("%w: the SQLite built into seeder lacks it; --exclude the table, or use the Go API with the application's own driver", err)
	}
	return err
}

func lacksExtension(message string) bool {
	for _, phrase := range []string{"no such module", "no such function", "unknown function", "no such collation", "no such tokenizer"} {
		if strings.Contains(message, phrase) {
			return true
		}
	}
	return false
}

func (s *session) ReadSchema(ctx context.Context, namespaces []string) (*schema.Schema, error) {
	model, err := liteschema.ReadCatalog(ctx, s, namespaces)
	if err != nil {
		return nil, err
	}
	if model.Definitions, err = readDefinitions(ctx, s); err != nil {
		return nil, err
	}
	s.catalog = newCatalog(model.Definitions)
	if err := s.findModules(ctx); err != nil {
		return nil, err
	}
	s.findBrokenContent(ctx)
	return model, ctx.Err()
}

// findBrokenContent marks the full-text indexes whose view does not compile, as one does not that calls the application's functions.
func (s *session) findBrokenContent(ctx context.Context) {
	for _, index := range s.catalog.ordered {
		if !index.unusable && len(s.catalog.objects(index.content, "view")) > 0 {
			_, index.contentError = s.conn.query(ctx, "SELECT * FROM "+objectName(index.content)+" LIMIT 0")
			index.unusable = index.contentError != nil
		}
	}
}

func (s *session) findModules(ctx context.Context) error {
	if !s.catalog.hasVirtual() {
		return nil
	}
	result, err := s.conn.query(ctx, "PRAGMA module_list")
	if len(result.Rows) > 0 { // some builds have no such pragma
		modules := make([]string, len(result.Rows))
		for i, row := range result.Rows {
			modules[i] = strings.ToLower(*row[0])
		}
		s.catalog.markUnusable(modules)
	}
	return s.explain(err)
}

// Fires passes over what suspended triggers still do for virtual tables, as those are never filled directly.
func (s *session) Fires(*schema.Table) bool { return s.options.Triggers }

// Lock only counts, as Begin has locked the whole database.
func (s *session) Lock(ctx context.Context, tables []*schema.Table) ([]int64, error) {
	return s.Count(ctx, tables, 0)
}

func (s *session) Referring(ctx context.Context, keys []*schema.ForeignKey) ([]int64, error) {
	return s.CountReferring(ctx, keys, "")
}

func (s *session) Commit(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Once begun it is seen through, so that the outcome is known.
	return s.exec(context.WithoutCancel(ctx), "COMMIT")
}

func (s *session) Close() error {
	var err error
	if s.conn != nil {
		err = s.conn.close()
		s.conn = nil
	}
	if s.file != nil {
		err = errors.Join(err, s.file.discard())
	}
	return err
}
