// Package engine is what a run needs from a database, whichever it is.
//
// An Engine (engine.go) describes one kind of database and what it can do. Its DSNs
// (dsn.go) give a Target, which opens a Session (session.go). A Load (load.go) is
// the one account of the steps that put a plan's rows in: a Session carries them
// out on a server, and a Script (script.go) spells them for the engine's client.
//
// Each engine has a folder below this one, and a line in package registry.
package engine

import (
	"context"
	"database/sql"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddlfile"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Engine describes one kind of database. Code outside its folder goes by these fields, never by its name.
type Engine struct {
	// Title is its name in a sentence, such as PostgreSQL.
	Title string
	// Aliases are what --dialect takes beside the dialect's own name.
	Aliases []string
	Dialect *sqltext.Dialect
	Grammar *sqlexpr.Grammar
	Client  *ddlfile.Client
	DSN     DSNSyntax
	Pool    PoolSupport

	// ReadDDL returns the schema that statements would leave in an empty database, with the rows
	// that they insert, and needs no server. A mistake in one is a usage error that gives its file and line.
	ReadDDL func([]sqltext.Statement) (*schema.Schema, error)
	// Script spells the steps of a load for the engine's client.
	Script func(*Load) Script
	// IsBadLogin reports whether a failure to connect is one that waiting will not mend. It is nil if there are no logins.
	IsBadLogin func(error) bool
	// EnterNamespace returns the statements that make DDL go to a namespace which may not exist yet.
	// It is nil if no DSN names one.
	EnterNamespace func(name string) []sqltext.Statement

	// TransactionalDDL means that a rollback undoes DDL.
	TransactionalDDL bool
	// SuspendsTriggers means that a load can keep triggers from firing.
	SuspendsTriggers bool
	// DatabasesAreFiles means that there is no server, and that Target.Path is set.
	DatabasesAreFiles bool
	// FileMagic is how such a file begins, and SideFiles are the endings of those that the engine keeps beside it.
	FileMagic string
	SideFiles []string
	// NamespacesAreDatabases means that a run may write to any database that it names, and needs one named.
	NamespacesAreDatabases bool
	// DDLCreatesNamespaces means that a namespace of the run may be missing until its DDL is applied.
	DDLCreatesNamespaces bool
}

// Name is what --dialect calls the engine.
func (e *Engine) Name() schema.Dialect { return e.Dialect.Name }

// PoolSupport is how an engine works through a *sql.DB of the caller's.
type PoolSupport struct {
	// OwnsDriver reports whether the driver in a Go package is one for this engine.
	OwnsDriver func(packagePath string) bool
	// Describe says where a connection leads, for the guards. The result has no Connector.
	Describe func(context.Context, *sql.Conn) (*Target, error)
	// Open borrows a connection, which the session gives back with its settings as they were.
	Open func(context.Context, *sql.DB) (Session, error)
}
