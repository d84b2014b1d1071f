// Package myschema is MySQL's SQL and schema, with no connection of its own.
//
// It describes the language to the packages under internal/sql, in four values:
// Dialect (tokens, names and literals), Grammar (expressions), Client (script
// files) and rules (how a schema is put together). types.go knows the types.
//
// ReadCatalog (catalog*.go) reads a schema from a server, and ReadDDL (ddl*.go) reads
// the same schema from statements alone. partition.go turns partitions into CHECKs.
package myschema

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Dialect is how MySQL and MariaDB spell SQL.
var Dialect = &sqltext.Dialect{
	Name:                  "mysql",
	HashComments:          true,
	DashCommentsNeedSpace: true,
	VersionComments:       true,
	IdentQuote:            "`",
	BacktickNames:         true,
	LooseNames:            true,
	DoubleQuotedStrings:   true,
	BitStrings:            true,
	NationalStrings:       true,
	BackslashEscapes:      true,
	Escape:                unescape,
	RadixStrings:          true,
	AtVariables:           true,
	AppendValue:           appendValue,
	AppendField:           sqltext.AppendNumericBoolField,
}

func unescape(rest string) (string, int) {
	if i := strings.IndexByte("0bnrtZ", rest[0]); i >= 0 {
		return "\x00\b\n\r\t\x1a"[i : i+1], 1
	}
	if rest[0] == '%' || rest[0] == '_' { // these keep their backslash, for LIKE
		return `\` + rest[:1], 1
	}
	return rest[:1], 1
}
