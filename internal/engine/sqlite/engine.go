// Package sqlite is the engine for SQLite.
//
// A run is one IMMEDIATE transaction, which keeps every other writer out from
// the start. Foreign keys are off, so that nothing cascades, and are verified
// by query before the commit. No setting that is stored in the file changes.
//
// Start at Engine. A DSN (dsn.go) opens a session (connect.go, session.go) on the
// built-in SQLite (conn_builtin.go) or on the caller's driver (conn_pool.go).
// A row then takes this way to the file:
//
//	session.Load        load.go                 takes the steps of the load
//	load.insert         write.go                has sink.Stream generate the rows in batches
//	encoder             encode.go               appends the row to its batch, ready to bind
//	builtinConn.insert  conn_builtin_insert.go  runs one INSERT ... SELECT from a virtual table over the batches
//	poolConn.insert     conn_pool.go            or binds them to INSERTs of many rows each
//
// Triggers are suspended in steps.go, and package portable verifies the keys.
// script.go spells the same load for the shell. DDL is read by
// running it in memory (ddl_read.go). Package liteschema has the dialect, the types
// and the catalog reader.
package sqlite

import (
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
)

// Engine describes SQLite.
var Engine = &engine.Engine{
	Title:   "SQLite",
	Aliases: []string{"sqlite3"},
	Dialect: liteschema.Dialect,
	Grammar: liteschema.Grammar,
	Client:  liteschema.Client,
	DSN: engine.DSNSyntax{
		Form:       "sqlite:file.db",
		Example:    "sqlite:app.db",
		Schemes:    []string{"sqlite", "sqlite3", "file"},
		ParseURL:   parseURL,
		ParseOther: parsePath,
	},
	Pool:              engine.PoolSupport{OwnsDriver: ownsDriver, Describe: describePool, Open: OpenDB},
	ReadDDL:           readDDL,
	Script:            newScript,
	TransactionalDDL:  true,
	SuspendsTriggers:  true,
	DatabasesAreFiles: true,
	FileMagic:         "SQLite format 3\x00",
	SideFiles:         []string{walSuffix, shmSuffix, "-journal"},
}
