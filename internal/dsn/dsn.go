// Package dsn reads a connection string in any of the forms that people
// already have, and turns it into a driver's configuration.
//
// No error repeats any part of the text: in a malformed DSN, any part may be the password.
package dsn

import (
	"cmp"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// connectTimeout applies where the DSN sets none.
const connectTimeout = 10 * time.Second

const forms = "postgres://user:password@host/db, mysql://user:password@host/db or sqlite:file.db"

// Target is a database to connect to. Postgres, MySQL or Path is set, by Dialect.
type Target struct {
	Dialect  schema.Dialect
	Postgres *pgconn.Config
	MySQL    *mysql.Config
	Path     string

	// Hosts are all the names, addresses and socket paths that a connection may go to.
	Hosts []string
	// Database is the name of the database, or of the SQLite file. It is empty if the DSN names none.
	Database string
	// Namespaces are those named by Prisma's schema or JDBC's currentSchema.
	Namespaces []string
	// ReadOnly is set by SQLite's mode=ro.
	ReadOnly bool
}

// FromEnvironment returns the DSN to use when none is given: DATABASE_URL, or
// else one that leaves everything to the PG* variables, or else "".
func FromEnvironment() string {
	if url := os.Getenv("DATABASE_URL"); url != "" {
		return url
	}
	if os.Getenv("PGDATABASE") != "" || os.Getenv("PGHOST") != "" || os.Getenv("PGSERVICE") != "" {
		return "postgres://"
	}
	return ""
}

// Parse reads a DSN. Its errors are usage errors.
func Parse(text string) (*Target, error) {
	text = unquote(strings.TrimSpace(text))
	if len(text) > 5 && strings.EqualFold(text[:5], "jdbc:") {
		text = text[5:]
	}
	scheme, rest, isURL := cutScheme(text)
	switch {
	case text == "":
		return nil, message.Usage("the DSN is empty; it should look like %s", forms)
	case strings.ContainsRune(text, 0):
		return nil, message.Usage("the DSN holds a NUL character")
	case isURL:
		return parseURL(scheme, rest)
	case isKeywordList(text):
		return parsePostgresKeywords(text)
	case isDriverForm(text):
		return parseMySQLDriverForm(text, false)
	case dialectOf(scheme) == schema.SQLite:
		return parseSQLiteURL(rest)
	}
	return parseSQLitePath(text)
}

func parseURL(scheme, rest string) (*Target, error) {
	dialect := dialectOf(scheme)
	switch {
	case dialect == "":
		return nil, message.Usage("the DSN is not for a supported database; it should look like %s", forms)
	case dialect == schema.SQLite:
		return parseSQLiteURL(rest)
	case dialect == schema.MySQL && namesNetwork(rest[2:]):
		return parseMySQLDriverForm(rest[2:], true)
	}
	parts, err := splitURL(rest[2:])
	if err != nil {
		return nil, err
	}
	if dialect == schema.MySQL {
		return mysqlTarget(parts)
	}
	return parsePostgresURL(parts)
}

// unquote drops the quotes that a Docker env file leaves around a value.
func unquote(text string) string {
	if n := len(text); n >= 2 && text[0] == text[n-1] && (text[0] == '"' || text[0] == '\'') {
		return text[1 : n-1]
	}
	return text
}

// cutScheme splits at the first colon, and drops SQLAlchemy's +driver from the scheme.
func cutScheme(text string) (scheme, rest string, isURL bool) {
	scheme, rest, found := strings.Cut(text, ":")
	if !found || !isName(strings.ReplaceAll(scheme, "+", "")) {
		return "", text, false
	}
	scheme, _, _ = strings.Cut(strings.ToLower(scheme), "+")
	return scheme, rest, strings.HasPrefix(rest, "//")
}

func dialectOf(scheme string) schema.Dialect {
	switch scheme {
	case "postgres", "postgresql", "pgsql", "psql", "pg", "pgx", "pgx5", "postgis":
		return schema.Postgres
	case "mysql", "mariadb", "mysql2", "trilogy":
		return schema.MySQL
	case "sqlite", "sqlite3", "file":
		return schema.SQLite
	}
	return ""
}

// isName reports whether text could be a scheme or the name of a parameter.
func isName(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && !strings.ContainsRune("_-.", r)
	})
}

// String names the database for people. It holds no user, password or parameter.
func (t *Target) String() string {
	switch {
	case t.Postgres != nil:
		return place(t.Database, t.Postgres.Host, strconv.Itoa(int(t.Postgres.Port)))
	case t.MySQL != nil:
		return place(t.Database, t.MySQL.Addr, "")
	}
	return cmp.Or(t.Path, t.Database, InMemory)
}

func place(database, host, port string) string {
	if port != "" && !isSocket(host) {
		host = net.JoinHostPort(host, port)
	}
	if database == "" {
		return host
	}
	return database + " on " + host
}

func isSocket(host string) bool { return strings.HasPrefix(host, "/") || filepath.IsAbs(host) }

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
