package testdb

import (
	"testing"

	"github.com/go-sql-driver/mysql"
)

// MySQL returns a new database on MySQL or MariaDB.
func MySQL(t testing.TB) *DB {
	t.Helper()
	return newMySQL(t, mustFind(t, sharedMySQL), true)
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
