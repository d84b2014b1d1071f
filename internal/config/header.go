package config

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/seeder/seeder/internal/config/cell"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// titleRecords is how far down a header is looked for.
const titleRecords = 20

// sheet is a source with its header told from its rows.
type sheet struct {
	names []string
	// line is the header's, or the first record's.
	line int
	rows []record
}

// fold makes names equal that differ only in case, spaces and punctuation.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || r == '-' || r == '.' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(name))
}

func (r record) texts() []string {
	texts := make([]string, len(r.cells))
	for i, cell := range r.cells {
		texts[i] = strings.TrimSpace(cell.Text)
	}
	return texts
}

func (r record) filled() int {
	return len(slices.DeleteFunc(r.texts(), func(text string) bool { return text == "" }))
}

// sheet uses the table's column names, if there are any yet, to find the header.
func (s *source) sheet(known []string) (sheet, error) {
	if len(s.records) == 0 {
		return sheet{}, s.at.errorf("the data is empty; add rows, or to leave a table empty set rows: 0")
	}
	first := s.records[0]
	if s.names != nil {
		return sheet{s.names, first.line, s.records}, nil
	}
	at := s.findHeader(known)
	if s.header > 0 {
		if at = slices.IndexFunc(s.records, func(r record) bool { return r.line == s.header }); at < 0 {
			return sheet{}, s.errorAt(s.header, "header: names this line, but no row starts on it")
		}
	}
	found := sheet{s.records[at].texts(), s.records[at].line, s.records[at+1:]}
	if s.columns != nil {
		if s.header == 0 && !slices.EqualFunc(s.columns, found.names, func(a, b string) bool { return fold(a) == fold(b) }) {
			found.line, found.rows = first.line, s.records
		}
		found.names = s.columns
	}
	if len(found.rows) == 0 {
		return sheet{}, s.errorAt(found.line, "there are no rows below the header; add some, or if this is a row, name the columns with columns: [...]")
	}
	return found, s.checkRows(found)
}

// findHeader picks the record that names the most columns. Failing that, it passes over those too sparse to be a header.
func (s *source) findHeader(known []string) int {
	wanted := map[string]bool{}
	for _, name := range slices.Concat(known, s.columns) {
		wanted[fold(name)] = true
	}
	for _, rename := range s.renames {
		wanted[fold(rename.from)] = true
	}
	top := s.records[:min(len(s.records), titleRecords)]
	best, mostNamed, mostFilled := 0, 0, 0
	for i, record := range top {
		named := slices.DeleteFunc(record.texts(), func(text string) bool { return text == "" || !wanted[fold(text)] })
		if len(named) > mostNamed {
			best, mostNamed = i, len(named)
		}
		mostFilled = max(mostFilled, record.filled())
	}
	if mostNamed > 0 {
		return best
	}
	return max(0, slices.IndexFunc(top, func(r record) bool { return r.filled()*2 > mostFilled }))
}

func (s *source) checkRows(found sheet) error {
	named := len(found.names)
	for named > 0 && found.names[named-1] == "" {
		named--
	}
	for _, row := range found.rows {
		spills := len(row.cells) > len(found.names) && record{cells: row.cells[len(found.names):]}.filled() > 0
		if spills || len(row.cells) < named {
			return s.errorAt(row.line, "this row has %s, but the data has %s; quote a cell that holds the separator, and give an empty cell its separator",
				message.Count(len(row.cells), "cell"), message.Count(named, "column"))
		}
	}
	if last := found.rows[len(found.rows)-1]; isTotal(last, found.rows[:len(found.rows)-1]) {
		return s.errorAt(last.line, "this looks like a row of totals, not a record; remove it")
	}
	return nil
}

// isTotal knows a spreadsheet's footer: the word Total, and nothing but numbers beside it.
func isTotal(last record, above []record) bool {
	texts := slices.DeleteFunc(last.texts(), func(text string) bool { return text == "" })
	if len(above) < 2 || len(texts) < 2 || last.cells[0].Form > cell.Quoted ||
		!slices.Contains([]string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "итого", "合計"}, fold(strings.TrimSuffix(texts[0], ":"))) {
		return false
	}
	amount := func(r record, column int) float64 {
		if column >= len(r.cells) {
			return 0
		}
		number, _ := value.ParseNumber(strings.Replace(r.cells[column].Text, ",", ".", 1)) // anything else counts as zero
		return number.Float()
	}
	for column := range last.cells {
		rest := amount(last, column)
		total := rest
		for _, row := range above {
			rest -= amount(row, column)
		}
		if total != 0 && rest > -0.01 && rest < 0.01 {
			return true
		}
	}
	return false
}
