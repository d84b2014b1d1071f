package datafile

import (
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// Record is one row, and the line on which it starts.
type Record struct {
	Line  int
	Cells []Cell
}

// ReadDelimited cuts CSV or TSV text into Bare and Quoted cells. Unlike
// encoding/csv, it tells an empty cell from a quoted empty one, and finds the
// separator if given 0. It calls visit for each record that is not blank, reuses
// the record's cells, and returns the separator.
func ReadDelimited(file, text string, separator byte, visit func(Record) error) (byte, error) {
	s := scanner{file: file, text: text, separator: separator, line: 1}
	s.takeExcelHint()
	if s.separator == 0 {
		s.separator = detectSeparator(s.text)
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
	for _, cell := range r.Cells {
		if cell.Text != "" {
			return false
		}
	}
	return len(r.Cells) > 1 || r.Cells[0].Form != Quoted
}

// detectSeparator picks the one that gives the most records the same number of cells.
func detectSeparator(text string) byte {
	best, bestAgreeing, bestWidth := byte(','), 0, 0
	for _, separator := range []byte("\t;,|") {
		widths, records := sampleWidths(text, separator)
		for width, agreeing := range widths {
			if width == 1 || agreeing*3 <= records {
				continue
			}
			// Of two that fit every line, the comma is more likely a decimal one.
			mayWinTie := best == separator || separator == ';'
			winsTie := agreeing == bestAgreeing && width > bestWidth && mayWinTie
			if agreeing > bestAgreeing || winsTie {
				best, bestAgreeing, bestWidth = separator, agreeing, width
			}
		}
	}
	return best
}

// sampleWidths counts the first records by their number of cells.
func sampleWidths(text string, separator byte) (widths map[int]int, records int) {
	const sampleSize = 50
	widths = map[int]int{}
	s := scanner{text: text, separator: separator}
	for records < sampleSize && s.text != "" {
		record, err := s.record()
		if err != nil {
			break
		}
		if !record.blank() {
			widths[len(record.Cells)]++
			records++
		}
	}
	return widths, records
}

type scanner struct {
	file string
	// text is what is left, and line is where that starts.
	text      string
	line      int
	separator byte
	cells     []Cell
}

// takeExcelHint reads a first line such as sep=;
func (s *scanner) takeExcelHint() {
	first, rest, _ := strings.Cut(s.text, "\n")
	first = strings.ToLower(strings.Trim(first, `"`))
	if named, ok := strings.CutPrefix(first, "sep="); ok && named != "" {
		s.separator = named[0]
		s.text = rest
		s.line++
	}
}

func (s *scanner) record() (Record, error) {
	record := Record{Line: s.line, Cells: s.cells[:0]}
	for {
		cell, err := s.cell()
		if err != nil {
			return record, err
		}
		record.Cells = append(record.Cells, cell)
		last := s.text == "" || s.text[0] == '\n'
		if s.text != "" {
			s.text = s.text[1:]
		}
		if last {
			s.line++
			s.cells = record.Cells
			return record, nil
		}
	}
}

// cell stops before the separator or the line break.
func (s *scanner) cell() (Cell, error) {
	if opened, quoted := strings.CutPrefix(s.skipSpaces(s.text), `"`); quoted {
		if content, rest, closed := s.cutQuoted(opened); closed {
			s.line += strings.Count(content, "\n")
			s.text = rest
			return Cell{Text: content, Form: Quoted}, nil
		}
		if s.separator != '\t' { // plain TSV has no quoting, so there the quote is text
			return Cell{}, message.Usage(`%s:%d: a quoted cell does not end with a quote before its separator; write a quote inside a cell as ""`, s.file, s.line)
		}
	}
	end := 0
	for !s.endsCell(s.text[end:]) {
		end++
	}
	content := strings.TrimSpace(s.text[:end])
	s.text = s.text[end:]
	return Cell{Text: content, Form: Bare}, nil
}

func (s *scanner) endsCell(rest string) bool {
	return rest == "" || rest[0] == s.separator || rest[0] == '\n'
}

// cutQuoted takes the text after an opening quote. closed means that the closing quote ends the cell.
func (s *scanner) cutQuoted(text string) (content, rest string, closed bool) {
	for end := 0; ; end += len(`""`) {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return "", "", false
		}
		end += next
		if !strings.HasPrefix(text[end:], `""`) {
			rest = s.skipSpaces(text[end+1:])
			return strings.ReplaceAll(text[:end], `""`, `"`), rest, s.endsCell(rest)
		}
	}
}

func (s *scanner) skipSpaces(text string) string {
	if s.separator == ' ' {
		return text
	}
	return strings.TrimLeft(text, " ")
}
