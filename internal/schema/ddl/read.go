// Package ddl reads a schema from DDL statements, with no server.
//
// It plays the statements in order, so ALTER, RENAME and DROP have their
// effect, and passes over those that shape no table.
package ddl

import (
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/schema/ddl/myddl"
	"github.com/seeder/seeder/internal/schema/ddl/pgddl"
)

// Read returns the schema that the statements would leave in an empty database,
// with the rows that they insert. A mistake in one is a message.Usage that gives its file and line.
func Read(dialect schema.Dialect, statements []engine.Statement) (*schema.Schema, error) {
	switch dialect {
	case schema.Postgres:
		return pgddl.Read(statements)
	case schema.MySQL:
		return myddl.Read(statements)
	case schema.SQLite:
		return readSQLite(statements)
	}
	return nil, message.Usage("unknown dialect %q; choose postgres, mysql or sqlite", dialect)
}
