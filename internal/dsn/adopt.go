package dsn

import (
	"context"
	"database/sql"
	"fmt"
	"net"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// Of describes where an open pool leads, for the guards. The result has no
// driver configuration. The dialect may be empty if the driver's name tells it.
func Of(ctx context.Context, db *sql.DB, dialect schema.Dialect) (*Target, error) {
	if dialect == "" {
		dialect = driverDialect(db)
	}
	nameQuery, known := map[schema.Dialect]string{
		schema.Postgres: "SELECT current_database()",
		schema.MySQL:    "SELECT COALESCE(DATABASE(), '')",
		schema.SQLite:   "SELECT file FROM pragma_database_list WHERE name = 'main'",
	}[dialect]
	if !known {
		return nil, message.Usage("the driver %T is not one that seeder knows; pass a DSN instead", db.Driver())
	}
	conn, err := db.Conn(ctx)
	if err != nil {
		return nil, fmt.Errorf("cannot connect: %w", err)
	}
	defer func() { _ = conn.Close() }()

	target := &Target{Dialect: dialect}
	if err := conn.QueryRowContext(ctx, nameQuery).Scan(&target.Database); err != nil {
		return nil, fmt.Errorf("asking for the database's name: %w", err)
	}
	if dialect != schema.SQLite {
		return target, conn.Raw(func(raw any) error {
			target.Hosts = driverHosts(raw)
			return nil
		})
	}
	if target.Path = target.Database; target.Path != "" {
		target.Database = filepath.Base(target.Path)
	}
	return target, nil
}

func driverDialect(db *sql.DB) schema.Dialect {
	kind := reflect.TypeOf(db.Driver())
	if kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
	}
	switch path := kind.PkgPath(); {
	case strings.Contains(path, "/pgx"), strings.HasSuffix(path, "/pq"):
		return schema.Postgres
	case strings.Contains(path, "mysql"):
		return schema.MySQL
	case strings.Contains(path, "sqlite"):
		return schema.SQLite
	}
	return ""
}

func driverHosts(raw any) []string {
	if conn, ok := raw.(interface{ Conn() *pgx.Conn }); ok {
		return postgresHosts(&conn.Conn().Config().Config)
	}
	// The MySQL driver keeps its configuration to itself. Should that move, the host is unknown, which is the safe side.
	field := reflect.ValueOf(raw)
	for _, name := range []string{"cfg", "Addr"} {
		if field = reflect.Indirect(field); field.Kind() == reflect.Struct {
			field = field.FieldByName(name)
		}
	}
	if field.Kind() != reflect.String {
		return []string{guard.UnknownHost}
	}
	if host, _, err := net.SplitHostPort(field.String()); err == nil && !isSocket(field.String()) {
		return []string{host}
	}
	return []string{field.String()}
}
