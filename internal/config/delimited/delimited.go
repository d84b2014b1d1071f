// Package delimited cuts CSV and TSV text into records. Unlike encoding/csv it
// finds the separator, and tells an empty field from a quoted empty one.
package delimited

import (
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// Field is one cell. Unless it is quoted, it has lost the space around it.
type Field struct {
	Text   string
	Quoted bool
}

// Record is one row, and the line on which it starts.
type Record struct {
	Line   int
	Fields []Field
}

// Read calls visit for each record that is not blank, and returns the
// separator, which it finds out if given 0. It reuses the record's fields.
func Read(file, text string, separator byte, visit func(Record) error) (byte, error) {
	s := scanner{file: file, text: text, separator: separator, line: 1}
	first, rest, _ := strings.Cut(text, "\n")
	if named, ok := strings.CutPrefix(strings.ToLower(strings.Trim(first, `"`)), "sep="); ok && named != "" { // Excel's hint
		s.text, s.line, s.separator = rest, 2, named[0]
	}
	if s.separator == 0 {
		s.separator = s.detect()
	}
	for s.text != "" {
		record, err := s.record()
		if err == nil && !record.blank() {
			err = visit(record)
		}
		if err != nil {
			return 0, err
		}
	}
	return s.separator, nil
}

// blank is false of a lone "", which is how an empty text is written in a file of one column.
func (r Record) blank() bool {
	for _, field := range r.Fields {
		if field.Text != "" {
			return false
		}
	}
	return len(r.Fields) > 1 || !r.Fields[0].Quoted
}

type scanner struct {
	file string
	// text is what is left, and line is where that starts.
	text      string
	line      int
	separator byte
	fields    []Field
}

// detect picks the separator that gives the most records the same number of fields.
func (s *scanner) detect() byte {
	const sample = 50
	best, bestAgreed, bestWidth := byte(','), 0, 0
	for _, separator := range []byte("\t;,|") {
		trial, widths, records := scanner{text: s.text, separator: separator}, map[int]int{}, 0
		for records < sample && trial.text != "" {
			record, err := trial.record()
			if err != nil {
				break
			}
			if !record.blank() {
				widths[len(record.Fields)]++
				records++
			}
		}
		for width, agreed := range widths {
			// Of two that fit every line, the comma is more likely a decimal one.
			wider := agreed == bestAgreed && width > bestWidth && (best == separator || separator == ';')
			if width > 1 && agreed*3 > records && (agreed > bestAgreed || wider) {
				best, bestAgreed, bestWidth = separator, agreed, width
			}
		}
	}
	return best
}

func (s *scanner) record() (Record, error) {
	record := Record{Line: s.line, Fields: s.fields[:0]}
	for {
		field, err := s.field()
		if err != nil {
			return record, err
		}
		record.Fields = append(record.Fields, field)
		last := s.text == "" || s.text[0] == '\n'
		if s.text != "" {
			s.text = s.text[1:]
		}
		if last {
			s.line, s.fields = s.line+1, record.Fields
			return record, nil
		}
	}
}

// field stops before the separator or the line break.
func (s *scanner) field() (Field, error) {
	if opened, quoted := strings.CutPrefix(s.skipSpaces(s.text), `"`); quoted {
		if field, rest, closed := s.quoted(opened); closed {
			s.line, s.text = s.line+strings.Count(field.Text, "\n"), rest
			return field, nil
		}
		if s.separator != '\t' { // plain TSV has no quoting, so there the quote is text
			return Field{}, message.Usage(`%s:%d: a quoted cell does not end with a quote before its separator; write a quote inside a cell as ""`, s.file, s.line)
		}
	}
	stop := 0
	for stop < len(s.text) && s.text[stop] != s.separator && s.text[stop] != '\n' {
		stop++
	}
	field := Field{Text: strings.TrimSpace(s.text[:stop])}
	s.text = s.text[stop:]
	return field, nil
}

func (s *scanner) quoted(text string) (field Field, rest string, closed bool) {
	for from := 0; ; from += 2 {
		at := strings.IndexByte(text[from:], '"')
		if at < 0 {
			return Field{}, "", false
		}
		if from += at; !strings.HasPrefix(text[from:], `""`) {
			rest = s.skipSpaces(text[from+1:])
			field = Field{Text: strings.ReplaceAll(text[:from], `""`, `"`), Quoted: true}
			return field, rest, rest == "" || rest[0] == s.separator || rest[0] == '\n'
		}
	}
}

func (s *scanner) skipSpaces(text string) string {
	if s.separator == ' ' {
		return text
	}
	return strings.TrimLeft(text, " ")
}
