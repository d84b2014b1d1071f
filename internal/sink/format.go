package sink

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// Format names a way to write rows.
type Format string

// The formats.
const (
	Text   Format = "text"
	CSV    Format = "csv"
	TSV    Format = "tsv"
	JSON   Format = "json"
	NDJSON Format = "ndjson"
	SQL    Format = "sql"
)

// Formats lists the names of the formats.
func Formats() []string { return []string{"text", "csv", "tsv", "json", "ndjson", "sql"} }

// ParseFormat reads the name of a format.
func ParseFormat(name string) (Format, error) {
	if lower := strings.ToLower(name); slices.Contains(Formats(), lower) {
		return Format(lower), nil
	}
	return "", message.Usage("the format is one of %s, not %q%s", strings.Join(Formats(), ", "), name, message.Hint(name, Formats()))
}

// FormatOptions adjust a format.
type FormatOptions struct {
	// Header starts Text, CSV and TSV with the names of the columns.
	Header bool
	// Separator stands between the cells of Text, and of CSV, where it is a comma if empty.
	Separator string
	// Spreadsheet makes CSV and TSV for Excel instead of for loading: a byte order
	// mark, CRLF, and an apostrophe before text that would be read as a formula.
	Spreadsheet bool
	// Dialect is needed for SQL. In CSV and TSV it may be nil, and otherwise
	// chooses how booleans, bytes and instants are spelled, so that the engine loads them.
	Dialect *sqltext.Dialect
	// Table is what SQL inserts into.
	Table *schema.Table
}

// FileEncoder writes the rows of one table. It is safe for concurrent use.
type FileEncoder struct {
	header, footer []byte
	// before holds what comes ahead of each cell, and after is what ends a row.
	before [][]byte
	after  []byte
	// joiner counts the bytes at the start of a row that join it to the one before.
	joiner int
	cells  []cell
}

// cell appends the value of one column.
type cell func(b []byte, v *value.Value) []byte

// NewFileEncoder returns the encoder of rows with these columns, whose Type may be nil.
func NewFileEncoder(format Format, columns []*schema.Column, options FormatOptions) (*FileEncoder, error) {
	if options.Spreadsheet && format != CSV && format != TSV {
		return nil, message.Usage("--spreadsheet needs --format csv or tsv, not %s", format)
	}
	switch format {
	case Text:
		return delimited(columns, options, func(*schema.Type) cell { return appendPlain }), nil
	case CSV:
		options.Separator = cmp.Or(options.Separator, ",")
		if strings.ContainsAny(options.Separator, "\"\r\n") {
			return nil, message.Usage("the separator of CSV cannot hold a quote or a line break; use one such as ;")
		}
		return delimited(columns, options, options.csvCell), nil
	case TSV:
		options.Separator = "\t"
		if options.Spreadsheet {
			return delimited(columns, options, options.csvCell), nil
		}
		return delimited(columns, options, options.tsvCell), nil
	case JSON, NDJSON:
		return objects(columns, format == JSON), nil
	case SQL:
		return inserts(columns, options)
	}
	return nil, message.Usage("the format is one of %s, not %q", strings.Join(Formats(), ", "), format)
}

// Header returns what comes before the first row.
func (e *FileEncoder) Header() []byte { return e.header }

// Footer returns what comes after the last row.
func (e *FileEncoder) Footer() []byte { return e.footer }

// Append appends a row, and is an Encoder. Whatever holds the file's first row must go through First.
func (e *FileEncoder) Append(b []byte, row []value.Value) ([]byte, error) {
	for i, cell := range e.cells {
		b = cell(append(b, e.before[i]...), &row[i])
	}
	return append(b, e.after...), nil
}

// First trims rows that start a file, as there is no earlier row to join them to.
func (e *FileEncoder) First(rows []byte) []byte { return rows[e.joiner:] }

// Write writes a whole file: the header, the table's rows and the footer.
func (e *FileEncoder) Write(ctx context.Context, w io.Writer, table *plan.Table, options Options) error {
	// The header waits for the first rows, so that a table that cannot be made writes nothing.
	pending := slices.Clone(e.header)
	err := Stream(ctx, table, 0, table.Rows, options, e.Append, func(batch Batch) error {
		if batch.First == 0 {
			batch.Data = slices.Concat(pending, e.First(batch.Data))
			pending = nil
		}
		_, err := w.Write(batch.Data)
		return err
	})
	pending = append(pending, e.footer...)
	if err == nil && len(pending) > 0 {
		_, err = w.Write(pending)
	}
	return err
}
