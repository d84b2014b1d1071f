// Package schema is the engine-neutral model of what a database holds: tables,
// types, keys, and constraints as expression trees. Start at Schema, then Table, Type and Expr.
//
// Each engine's readers state every limit of that engine in these terms, so that
// the planner never asks which engine it is planning for.
package schema

import (
	"cmp"
	"context"
	"strings"
)

// Dialect is the name of an engine, as --dialect takes it. It is for people and for
// finding the engine in the registry: code asks what an engine can do, never for its name.
type Dialect string

// Schema is everything that was read from one database or one set of DDL files.
type Schema struct {
	// Dialect is empty for a schema that belongs to no engine.
	Dialect Dialect
	// IdentQuote is the character that encloses a name. Empty, it is the standard double quote.
	IdentQuote string
	Database   string
	// Version is the server's own version string, and empty for DDL files.
	Version string
	// Tables are sorted by Label. A partition is folded into its root table.
	Tables []*Table
	// Counters are where an application gets ids that no default supplies.
	Counters []*Counter
	// Warnings tell the user what the reader skipped.
	Warnings []string
	// UnseenKeys says why tables that the account cannot see may have foreign keys to these, if they may.
	UnseenKeys string
	// Definitions are the statements that made the objects, in order of creation, where the engine stores them.
	Definitions []Definition
}

// QuoteIdent quotes a name for use in the schema's SQL.
func (s *Schema) QuoteIdent(name string) string { return QuoteIdent(s.IdentQuote, name) }

// QuoteIdent encloses a name in a quote character, or in double quotes if that is empty.
func QuoteIdent(quote, name string) string {
	quote = cmp.Or(quote, `"`)
	return quote + strings.ReplaceAll(name, quote, quote+quote) + quote
}

// Definition is the stored text of a table, index, trigger or view.
type Definition struct{ Type, Name, Table, SQL string }

// Querier runs catalog queries for a reader, in one round trip where the driver can.
type Querier interface {
	// Query returns one result for each statement.
	Query(ctx context.Context, statements ...string) ([]Result, error)
}

// Result holds the rows of one query in the server's text form. NULL is a nil cell.
type Result struct {
	Columns []string
	Rows    [][]*string
}
