// Package postgres is the engine for PostgreSQL 13 and later.
//
// A run is one transaction, with no state outside it, so it works through a
// pooler. Statements are pipelined, so its round trips do not grow with the
// count of tables. It needs no superuser: what only an owner may do (suspend
// triggers, rebuild indexes, restart sequences) has a plain path beside it.
//
// Start at Engine. A DSN (dsn.go) opens a session (connect.go, session.go).
// A row then takes this way to the server:
//
//	session.Load          load.go          checks privileges
//	transaction.run       transaction.go   takes the steps of the load; --jobs runs several (jobs.go)
//	transaction.copyRows  write.go         has sink.Stream generate the rows in batches
//	binaryEncoder         encode_*.go      or textEncoder, appends the row to its batch
//	pipeline.Copy         pipeline.go      writes the batch to the socket as CopyData
//
// The other steps are in triggers.go, rebuild.go, empty.go, refresh.go and sequences_move.go.
// script.go spells the same load for psql. Package pgschema has the dialect, the
// types and the schema readers.
package postgres

import (
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Engine describes PostgreSQL.
var Engine = &engine.Engine{
	Title:   "PostgreSQL",
	Aliases: []string{"postgresql", "pg"},
	Dialect: pgschema.Dialect,
	Grammar: pgschema.Grammar,
	Client:  pgschema.Client,
	DSN: engine.DSNSyntax{
		Form:            "postgres://user:password@host/db",
		Example:         "postgres://user:password@localhost/app",
		Schemes:         []string{"postgres", "postgresql", "pgsql", "psql", "pg", "pgx", "pgx5", "postgis"},
		ParseURL:        parseURL,
		ParseOther:      parseKeywords,
		FromEnvironment: dsnFromEnvironment,
	},
	Pool:                 engine.PoolSupport{OwnsDriver: ownsDriver, Describe: describePool, Open: OpenDB},
	ReadDDL:              pgschema.ReadDDL,
	Script:               newScript,
	IsBadLogin:           isBadLogin,
	EnterNamespace:       enterNamespace,
	TransactionalDDL:     true,
	SuspendsTriggers:     true,
	DDLCreatesNamespaces: true,
}

// enterNamespace puts the DDL's tables where the DSN's schema parameter says, as Prisma's own migrations do.
func enterNamespace(namespace string) []sqltext.Statement {
	if namespace == pgschema.Client.DefaultNamespace {
		return nil
	}
	const origin = "the DSN's schema"
	name := quoteName(namespace)
	create := "BEGIN IF to_regnamespace(" + quoteText(name) + ") IS NULL THEN CREATE SCHEMA " + name + "; END IF; END"
	return []sqltext.Statement{
		{SQL: "DO " + quoteText(create), File: origin},
		{SQL: "SET LOCAL search_path = " + name + ", public", File: origin},
	}
}
