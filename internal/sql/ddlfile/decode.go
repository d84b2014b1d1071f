package ddlfile

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/textfile"
)

// dumpHeaderBytes is how far into a file its encoding may be declared.
const dumpHeaderBytes = 64 << 10

var encodingDeclaration = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?im)^(?:/\*!\d* *)? *SET +(?:NAMES +|client_encoding *(?:=|TO) *)'?([\w-]+)`)
})

// decode also honours the encoding that a dump declares, and forgives any code page in comments.
func decode(client *Client, name string, data []byte) (string, error) {
	if utf8.Valid(data) {
		return textfile.Decode(name, data, "")
	}
	declared := ""
	if match := encodingDeclaration().FindSubmatch(data[:min(len(data), dumpHeaderBytes)]); match != nil {
		declared = strings.ToLower(string(match[1]))
	}
	unicode := strings.HasPrefix(declared, "utf") || declared == "binary"
	if declared != "" && !unicode && textfile.CheckCodePage(declared) == nil {
		return textfile.Decode(name, data, declared)
	}
	if client.RawBinaryDumps && holdsRawBytes(data, unicode) {
		return textfile.Tidy(string(data)), nil
	}
	if bytes.IndexByte(data, 0) < 0 {
		data = withPlainComments(client.Dialect, data)
	}
	return textfile.Decode(name, data, "")
}

// holdsRawBytes knows a dump by its heading or, if it was made without comments, by what only a dump tool writes.
func holdsRawBytes(data []byte, declaresUnicode bool) bool {
	has := func(text string) bool { return bytes.Contains(data, []byte(text)) }
	isDump := declaresUnicode && (has(" dump ") || has("SET @OLD_CHARACTER_SET_CLIENT"))
	isCompactDump := has("SET @saved_cs_client")
	return isDump || isCompactDump || has("_binary '")
}

// withPlainComments replaces what is not ASCII between tokens.
func withPlainComments(dialect *sqltext.Dialect, data []byte) []byte {
	plain, from := bytes.Clone(data), 0
	for lexer := sqltext.NewLexer(dialect, string(data)); from < len(data); {
		token := lexer.Next()
		for i := from; i < token.Start; i++ {
			if plain[i] >= utf8.RuneSelf {
				plain[i] = '?'
			}
		}
		from = token.Stop
	}
	return plain
}
