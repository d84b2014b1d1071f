// Package sqlite is the engine for SQLite.
//
// A run is one IMMEDIATE transaction, which keeps every other writer out from
// the start. Foreign keys are off, so that nothing cascades, and are verified
// by query before the commit. No setting that is stored in the file changes.
//
// Start at Engine. A DSN (dsn.go) opens a session (connect.go, session.go) on the
// built-in SQLite (embedded.go) or on the caller's driver (borrowed.go). load.go
// loads a plan, and script.go spells the same load for the shell. DDL is read by
// running it in memory (offline.go). Package liteschema has the dialect, the types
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
}
