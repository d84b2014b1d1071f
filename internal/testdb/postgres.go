package testdb

import (
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"os"
	"testing"

	_ "github.com/jackc/pgx/v5/stdlib" // registers the driver

	"github.com/seeder/seeder/internal/testdb/server"
)

// Postgres returns a new database, owned by a role that is no superuser.
func Postgres(t testing.TB) *DB {
	t.Helper()
	return newPostgres(t, mustFind(t, sharedPostgres), true)
}

// PostgresNewest is Postgres on the newest supported version, which may lack
// PostGIS. Outside CI, the test is skipped if that version is not installed.
func PostgresNewest(t testing.TB) *DB {
	t.Helper()
	if _, err := sharedPostgresNewest(); errors.Is(err, server.ErrNotInstalled) && os.Getenv("CI") == "" {
		fmt.Fprintf(os.Stderr, "SKIPPED %s: %v\n", t.Name(), err)
		t.Skip(err)
	}
	return newPostgres(t, mustFind(t, sharedPostgresNewest), true)
}

// NeedsPostgres skips a test whose own SQL takes a newer server than the one that Postgres gives.
func NeedsPostgres(t testing.TB, major int) {
	t.Helper()
	var version int
	root := open(t, "pgx", mustFind(t, sharedPostgres))
	root.SetMaxIdleConns(0)
	if err := root.QueryRow("SELECT current_setting('server_version_num')::int / 10000").Scan(&version); err != nil {
		t.Fatal(err)
	}
	if version < major {
		t.Skipf("the test's SQL needs PostgreSQL %d", major)
	}
}

// Timescale is Postgres with the extension TimescaleDB. The test is skipped unless SEEDER_TEST_TIMESCALE names a server that has it.
func Timescale(t testing.TB) *DB {
	t.Helper()
	address := os.Getenv("SEEDER_TEST_TIMESCALE")
	if address == "" {
		t.Skip("SEEDER_TEST_TIMESCALE names no server")
	}
	db := newPostgres(t, address, true)
	db.Admin(t, "CREATE EXTENSION timescaledb")
	return db
}

// NewRole makes a PostgreSQL role or a MySQL user that has been granted
// nothing. It returns the name, and a DSN that logs in to this database with it.
func (db *DB) NewRole(t testing.TB) (name, dsn string) {
	t.Helper()
	name, password := freshName(), rand.Text()
	if db.Dialect == "mysql" {
		db.Admin(t, fmt.Sprintf("CREATE USER %s IDENTIFIED BY '%s'", name, password))
		dropLater(t, db.admin, "DROP USER "+name)
	} else {
		db.Admin(t, fmt.Sprintf("CREATE ROLE %s LOGIN PASSWORD '%s'", name, password))
		dropLater(t, db.admin, fmt.Sprintf("DROP OWNED BY %[1]s CASCADE; DROP ROLE %[1]s", name))
	}
	address := parseURL(t, db.AdminDSN)
	address.User = url.UserPassword(name, password)
	return name, address.String()
}

func newPostgres(t testing.TB, serverURL string, drop bool) *DB {
	t.Helper()
	name, password := freshName(), rand.Text()
	root := open(t, "pgx", serverURL)
	root.SetMaxIdleConns(0)
	mustExec(t, root, fmt.Sprintf("CREATE ROLE %s LOGIN PASSWORD '%s'", name, password))
	mustExec(t, root, fmt.Sprintf("CREATE DATABASE %[1]s OWNER %[1]s TEMPLATE template0 ENCODING 'UTF8'", name))
	if drop {
		dropLater(t, root, "DROP ROLE "+name)
		dropLater(t, root, fmt.Sprintf("DROP DATABASE %s WITH (FORCE)", name))
	}

	address := parseURL(t, serverURL)
	address.Path = "/" + name
	db := &DB{Dialect: "postgres", Name: name, AdminDSN: address.String()}
	address.User = url.UserPassword(name, password)
	db.DSN, db.DriverDSN = address.String(), address.String()
	db.SQL, db.admin = open(t, "pgx", db.DSN), open(t, "pgx", db.AdminDSN)
	return db
}

func parseURL(t testing.TB, text string) *url.URL {
	t.Helper()
	address, err := url.Parse(text)
	if err != nil || address.Host == "" {
		t.Fatal("a test server must be named by a URL, such as postgres://user@host:port/postgres or mysql://user@host:port/")
	}
	return address
}
