// Package liteschema is SQLite's SQL and schema, with no connection of its own.
//
// It describes the language to the packages under internal/sql, in four values:
// Dialect (tokens, names and literals), Grammar (expressions), Client (script
// files) and rules (how a schema is put together). types.go knows the types.
//
// ReadCatalog (catalog*.go) reads a schema from the pragmas, and from the stored
// CREATE statements where no pragma tells.
package liteschema

import "github.com/seeder/seeder/internal/sql/sqltext"

// Dialect is how SQLite spells SQL.
var Dialect = &sqltext.Dialect{
	Name:             "sqlite",
	UnclosedComments: true,
	BacktickNames:    true,
	BracketNames:     true,
	StringsAsNames:   true,
	DigitSeparators:  true,
	AtVariables:      true,
	AppendValue:      appendValue,
	AppendField:      sqltext.AppendNumericBoolField,
}
