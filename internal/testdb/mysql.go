package testdb

import (
	"strings"
	"testing"

	"github.com/go-sql-driver/mysql"
)

// MySQL returns a new database on MySQL or MariaDB.
func MySQL(t testing.TB) *DB {
	t.Helper()
	return newMySQL(t, mustFind(t, sharedMySQL), true)
}

// MariaDB is MySQL for a test of what only MariaDB has. It is skipped if SEEDER_TEST_MYSQL names a MySQL server.
func MariaDB(t testing.TB) *DB {
	t.Helper()
	db := MySQL(t)
	db.SkipOnMySQL(t)
	return db
}

// IsMySQL reports whether the server is MySQL itself, and not MariaDB or another engine.
func (db *DB) IsMySQL(t testing.TB) bool {
	t.Helper()
	return db.Dialect == "mysql" && !strings.Contains(db.Strings(t, "SELECT VERSION()")[0], "MariaDB")
}

// SkipOnMySQL is for a test whose own SQL, in that dialect, only MariaDB accepts.
func (db *DB) SkipOnMySQL(t testing.TB) {
	t.Helper()
	if db.IsMySQL(t) {
		t.Skip("the test's SQL is MariaDB's")
	}
}

func newMySQL(t testing.TB, serverURL string, drop bool) *DB {
	t.Helper()
	name, address := freshName(), parseURL(t, serverURL)
	settings := mysql.NewConfig()
	settings.Net, settings.Addr, settings.User = "tcp", address.Host, address.User.Username()
	settings.Passwd, _ = address.User.Password()
	settings.MultiStatements = true

	root := open(t, "mysql", settings.FormatDSN())
	root.SetMaxIdleConns(0)
	mustExec(t, root, "CREATE DATABASE "+name+" CHARACTER SET utf8mb4")
	if drop {
		// The time-out turns a transaction that a test left open into a failure instead of a hang.
		dropLater(t, root, "SET foreign_key_checks = 0, lock_wait_timeout = 120; DROP DATABASE "+name)
	}

	address.Path, settings.DBName = "/"+name, name
	db := &DB{Dialect: "mysql", Name: name, DSN: address.String(), AdminDSN: address.String()}
	db.SQL = open(t, "mysql", settings.FormatDSN())
	db.admin = db.SQL
	settings.MultiStatements = false
	db.DriverDSN = settings.FormatDSN()
	return db
}
