package pgschema

import (
	"github.com/seeder/seeder/internal/sql/ddlfile"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Client is how psql reads a script.
var Client = &ddlfile.Client{
	Name:             "psql",
	Dialect:          Dialect,
	Tags:             []string{"postgres", "postgresql", "pgsql"},
	Extensions:       []string{".pgsql", ".psql"},
	IsCommand:        func(first sqltext.Token, _ func() string) bool { return first.Is(`\`) },
	InlineCommands:   true,
	Variables:        true,
	InlineCopyData:   true,
	QuotedBodies:     true,
	DefaultNamespace: "public",
	// RESET would also lose the namespace that a DSN names. With no server, a path that is no literal reads as the default.
	SaveSearchPath:    "SELECT pg_catalog.set_config('seeder.migration_path', pg_catalog.current_setting('search_path'), false)",
	RestoreSearchPath: "SELECT pg_catalog.set_config('search_path', pg_catalog.current_setting('seeder.migration_path'), false)",
}
