package sqlite

import (
	"context"
	"database/sql"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/seeder/seeder/internal/engine"
)

// Open readies a session on a file. A file that does not exist is an error, unless create is set.
// Then a session that may write makes it, and removes it again unless it commits.
func Open(_ context.Context, path string, create bool) (engine.Session, error) {
	f, err := findFile(path, create)
	if err != nil {
		return nil, err
	}
	return newSession(f, nil), nil
}

// OpenDB borrows a connection from a pool of any SQLite driver. Close gives it back with its settings as they were.
func OpenDB(ctx context.Context, db *sql.DB) (engine.Session, error) {
	c, err := db.Conn(ctx)
	if err != nil {
		return nil, fmt.Errorf("opening the SQLite database: %w", err)
	}
	return newSession(nil, &poolConn{conn: c}), nil
}

// connector implements engine.Connector.
type connector struct{ path string }

func (c connector) Connect(ctx context.Context, create bool) (engine.Session, error) {
	return Open(ctx, c.path, create)
}

func ownsDriver(packagePath string) bool { return strings.Contains(packagePath, "sqlite") }

func describePool(ctx context.Context, conn *sql.Conn) (*engine.Target, error) {
	path, err := engine.DatabaseName(ctx, conn, "SELECT file FROM pragma_database_list WHERE name = 'main'")
	if err != nil {
		return nil, err
	}
	if path == "" {
		return &engine.Target{}, nil
	}
	return &engine.Target{Path: path, Database: filepath.Base(path)}, nil
}
