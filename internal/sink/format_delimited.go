package sink

import (
	"bytes"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func delimited(columns []*schema.Column, options FormatOptions, cellOf func(*schema.Type) cell) *FileEncoder {
	e := &FileEncoder{before: make([][]byte, len(columns)), after: []byte("\n")}
	if options.Spreadsheet {
		e.header = []byte("\uFEFF")
		e.after = []byte("\r\n")
	}
	names := make([]value.Value, len(columns))
	for i, column := range columns {
		if i > 0 {
			e.before[i] = []byte(options.Separator)
		}
		e.cells = append(e.cells, cellOf(column.Type))
		names[i] = value.OfText(column.Name)
	}
	if options.Header {
		e.header, _ = e.Append(e.header, names)
	}
	return e
}

func appendPlain(b []byte, v *value.Value) []byte {
	if v.IsNull() {
		return append(b, "NULL"...)
	}
	return v.AppendText(b)
}

// appendLoadable appends the text that the dialect's engine reads back as v.
func (o FormatOptions) appendLoadable(b []byte, t *schema.Type, v *value.Value) []byte {
	if o.Dialect == nil || o.Spreadsheet {
		return v.AppendText(b)
	}
	return o.Dialect.AppendField(b, t, v)
}

// csvCell writes NULL as nothing and empty text as "", as PostgreSQL does.
func (o FormatOptions) csvCell(t *schema.Type) cell {
	var special [256]bool
	for _, c := range []byte("\",;\t\r\n" + o.Separator) {
		special[c] = true
	}
	return func(b []byte, v *value.Value) []byte {
		if v.IsNull() {
			return b
		}
		start := len(b)
		if o.Spreadsheet && isText(v) && looksLikeFormula(v.B) {
			b = append(b, '\'')
		}
		b = o.appendLoadable(b, t, v)
		if !needsQuotes(b[start:], &special) {
			return b
		}
		b = doubleQuotes(b, start)
		b = slices.Insert(b, start, '"')
		return append(b, '"')
	}
}

func needsQuotes(text []byte, special *[256]bool) bool {
	for _, c := range text {
		if special[c] {
			return true
		}
	}
	switch string(text) {
	case "", `\N`, "NULL", `\.`: // loaders take these for NULL, or for the end of the data
		return true
	}
	// Loaders trim spaces.
	return text[0] == ' ' || text[len(text)-1] == ' '
}

func doubleQuotes(b []byte, start int) []byte {
	return expand(b, start, func(c byte) (first, second byte) {
		if c == '"' {
			return c, c
		}
		return 0, 0
	})
}

// expand replaces, in b from start on, each byte for which pair gives two.
func expand(b []byte, start int, pair func(c byte) (first, second byte)) []byte {
	end := len(b)
	for _, c := range b[start:end] {
		if first, _ := pair(c); first != 0 {
			b = append(b, 0)
		}
	}
	for from, to := end-1, len(b)-1; from < to; from, to = from-1, to-1 {
		if first, second := pair(b[from]); first != 0 {
			b[to-1], b[to] = first, second
			to--
		} else {
			b[to] = b[from]
		}
	}
	return b
}

func isText(v *value.Value) bool { return v.Buffered() && v.Kind != value.Bytes && !v.IsNumber() }

// looksLikeFormula allows for leading spaces, and for the full-width signs, which take three bytes.
func looksLikeFormula(text []byte) bool {
	if len(text) > 0 && (text[0] == '\t' || text[0] == '\r') {
		return true
	}
	text = bytes.TrimSpace(text)
	return bytes.IndexAny(text[:min(len(text), 3)], "=+-@＝＋－＠") == 0
}

// tsvCell writes the text format of COPY and LOAD DATA: \N for NULL, and backslash escapes.
func (o FormatOptions) tsvCell(t *schema.Type) cell {
	return func(b []byte, v *value.Value) []byte {
		if v.IsNull() {
			return append(b, `\N`...)
		}
		return expand(o.appendLoadable(b, t, v), len(b), func(c byte) (first, second byte) {
			if c > '\r' && c != '\\' {
				return 0, 0
			}
			if at := strings.IndexByte("\\\t\n\r", c); at >= 0 {
				return '\\', `\tnr`[at]
			}
			return 0, 0
		})
	}
}
