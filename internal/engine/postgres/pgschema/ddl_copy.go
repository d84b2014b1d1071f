package pgschema

import (
	"encoding/csv"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// copyRows applies what follows COPY.
func (r *ddlReader) copyRows(c *sqltext.Cursor) error {
	t := r.TakeTarget(c)
	if t == nil {
		return nil
	}
	columns, err := r.TakeColumns(t, c)
	if err != nil || !c.Take("from") {
		return err
	}
	if !c.Take("stdin") {
		r.MarkUnreadable(t, "they are copied from another file")
		return nil
	}
	format := takeCopyFormat(c)
	records, err := format.split(r.Statement.CopyData)
	if err != nil {
		return err
	}
	for _, record := range records {
		cells := make([]value.Value, len(record))
		for i, field := range record {
			if field == format.null {
				continue
			}
			if !format.csv {
				field = Dialect.Unescape(field)
			}
			cells[i] = value.OfText(field)
		}
		r.AddValues(t, columns, cells)
	}
	return nil
}

type copyFormat struct {
	csv, header     bool
	delimiter, null string
}

// takeCopyFormat reads the options in their old form and their new.
func takeCopyFormat(c *sqltext.Cursor) copyFormat {
	options := map[string]string{}
	for !c.Done() {
		name := strings.ToLower(c.Next().Text)
		c.Take("as")
		options[name] = c.Peek().Text
	}
	option := func(name, fallback string) string {
		if text, set := options[name]; set && (text != "" || name == "null") {
			return text
		}
		return fallback
	}
	_, header := options["header"]
	if truth, ok := ddl.ParseBool(options["header"]); ok {
		header = truth
	}
	if _, isCSV := options["csv"]; isCSV {
		return copyFormat{csv: true, header: header, delimiter: option("delimiter", ","), null: option("null", "")}
	}
	return copyFormat{header: header, delimiter: option("delimiter", "\t"), null: option("null", `\N`)}
}

func (f copyFormat) split(data string) (records [][]string, err error) {
	if f.csv {
		reader := csv.NewReader(strings.NewReader(data))
		reader.Comma = rune(f.delimiter[0])
		reader.LazyQuotes = true
		records, err = reader.ReadAll()
	} else {
		for line := range strings.Lines(data) {
			records = append(records, strings.Split(strings.TrimRight(line, "\r\n"), f.delimiter))
		}
	}
	if f.header && len(records) > 0 {
		records = records[1:]
	}
	return records, err
}
