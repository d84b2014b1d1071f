// Package sqltext reads and writes SQL as text, by the rules that a Dialect describes.
//
// To read, a Lexer cuts text into tokens, and a Cursor walks over them. No input makes either fail.
//
// To write, the methods of Dialect quote names (ident.go) and values (literal.go). What
// they write reads the same whatever the session's quoting modes and character set, and
// passes through the stock clients unchanged. The session's time zone must be UTC.
package sqltext

import (
	"cmp"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Dialect describes how one engine spells SQL. With every option off, it is close to the standard.
type Dialect struct {
	Name schema.Dialect

	// HashComments run from # to the end of the line.
	HashComments bool
	// DashCommentsNeedSpace makes 1--2 a subtraction.
	DashCommentsNeedSpace bool
	// VersionComments hold code, /*!50100 like this */.
	VersionComments bool
	// NestedComments must each be closed.
	NestedComments bool
	// UnclosedComments end with the input.
	UnclosedComments bool

	// IdentQuote is the character that names are written in. Empty, it is the double quote.
	IdentQuote string
	// BacktickNames and BracketNames are further ways to quote a name.
	BacktickNames, BracketNames bool
	// StringsAsNames lets a string stand where a name is expected.
	StringsAsNames bool
	// LooseNames may start with a digit or a dollar sign.
	LooseNames bool
	// CaseSensitiveNames are compared exactly, once bare ones are put in lower case. Otherwise case is kept, and ignored.
	CaseSensitiveNames bool
	// MaxNameBytes is where a name is cut, or 0.
	MaxNameBytes int

	// DoubleQuotedStrings makes "this" a string instead of a name.
	DoubleQuotedStrings bool
	// DollarQuotes allow $tag$this$tag$.
	DollarQuotes bool
	// These allow B'01', N'text', E'te\x78t' and U&'te\0078t'.
	BitStrings, NationalStrings, EscapeStrings, UnicodeEscapes bool
	// BackslashEscapes are resolved in every string, not only in an escape string.
	BackslashEscapes bool
	// Escape resolves one backslash escape. It is nil if the dialect has none.
	Escape Unescaper

	// DigitSeparators allow 1_000.
	DigitSeparators bool
	// RadixStrings makes 0x1F and 0b01 strings of bytes and bits instead of numbers.
	RadixStrings bool
	// AtVariables makes variables of @name and ?.
	AtVariables bool
	// SymbolLength measures the operator that rest starts with. If it is nil, the usual operators are known.
	SymbolLength func(rest string) int

	// AppendValue appends a value that is not NULL as a constant for a column of type t.
	AppendValue func(b []byte, t *schema.Type, v *value.Value) []byte
	// AppendField appends a value that is not NULL as the text that the engine loads from a CSV or TSV file. t may be nil.
	AppendField func(b []byte, t *schema.Type, v *value.Value) []byte
}

// Statement is one statement of a DDL file.
type Statement struct {
	SQL  string
	File string
	Line int
	// IncludedBy is the outermost file that includes File, if one does.
	IncludedBy string
	// CopyData is the data that follows a COPY ... FROM stdin in a dump.
	CopyData string
}

// Script names the file that a client would be started on to run the statement. Session settings last as long as that file.
func (s Statement) Script() string { return cmp.Or(s.IncludedBy, s.File) }
