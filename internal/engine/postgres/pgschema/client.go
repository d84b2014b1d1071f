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
}
