// Package pgschema is PostgreSQL's SQL and schema, with no connection of its own.
//
// It describes the language to the packages under internal/sql, in four values:
// Dialect (tokens, names and literals), Grammar (expressions), Client (script
// files) and rules (how a schema is put together). types.go knows the types.
//
// ReadCatalog (catalog*.go) reads a schema from a server, and ReadDDL (ddl*.go) reads
// the same schema from statements alone. partition.go turns partitions into CHECKs.
package pgschema

import (
	"strings"
	"unicode/utf16"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// maxNameBytes is the length at which PostgreSQL cuts a name.
const maxNameBytes = 63

// Dialect is how PostgreSQL spells SQL.
var Dialect = &sqltext.Dialect{
	Name:               "postgres",
	NestedComments:     true,
	CaseSensitiveNames: true,
	MaxNameBytes:       maxNameBytes,
	DollarQuotes:       true,
	BitStrings:         true,
	NationalStrings:    true,
	EscapeStrings:      true,
	UnicodeEscapes:     true,
	Escape:             unescape,
	DigitSeparators:    true,
	SymbolLength:       symbolLength,
	AppendValue:        appendValue,
	AppendField:        appendField,
}

// symbolLength applies the rule by which a>-1 is not the operator >-.
func symbolLength(rest string) int {
	if strings.HasPrefix(rest, "::") || strings.HasPrefix(rest, ":=") {
		return 2
	}
	n := 0
	for n < min(len(rest), maxNameBytes) && continuesOperator(rest[n:]) {
		n++
	}
	if !strings.ContainsAny(rest[:n], "~!@#%^&|`?") {
		n = len(strings.TrimRight(rest[:n], "+-"))
	}
	return max(n, 1)
}

func continuesOperator(rest string) bool {
	startsComment := strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "/*")
	return !startsComment && strings.IndexByte("+-*/<>=~!@#%^&|`?", rest[0]) >= 0
}

// unescape resolves the escapes of E'..' and of COPY's text format.
func unescape(rest string) (string, int) {
	if i := strings.IndexByte("bfnrtv", rest[0]); i >= 0 {
		return "\b\f\n\r\t\v"[i : i+1], 1
	}
	if n, size := sqltext.LeadingNumber(rest, 8, 3); size > 0 {
		return string([]byte{byte(n)}), size
	}
	if n, size := sqltext.LeadingNumber(rest[1:], 16, 2); rest[0] == 'x' && size > 0 {
		return string([]byte{byte(n)}), size + 1
	}
	if n, size := sqltext.LeadingNumber(rest[1:], 16, 8); rest[0] == 'U' && size == 8 {
		return string(n), 9
	}
	if n, size := sqltext.LeadingNumber(rest[1:], 16, 4); rest[0] == 'u' && size == 4 {
		if after, paired := strings.CutPrefix(rest[5:], `\u`); paired && utf16.IsSurrogate(n) {
			low, size := sqltext.LeadingNumber(after, 16, 4)
			return string(utf16.DecodeRune(n, low)), 7 + size
		}
		return string(n), 5
	}
	return rest[:1], 1
}
