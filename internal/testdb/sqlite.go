package testdb

import (
	"path/filepath"
	"testing"

	_ "modernc.org/sqlite" // registers the driver
)

// SQLite returns a new database file with no tables.
func SQLite(t testing.TB) *DB {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.db")
	db := &DB{Dialect: "sqlite", Name: path, DSN: "sqlite:" + path, AdminDSN: "sqlite:" + path}
	db.DriverDSN = path + "?_pragma=busy_timeout(10000)&_pragma=synchronous(off)"
	db.SQL = open(t, "sqlite", db.DriverDSN)
	db.admin = db.SQL
	db.Exec(t, "PRAGMA user_version = 0") // a write, so that the file exists
	return db
}
