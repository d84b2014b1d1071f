package config

import (
	"iter"
	"math"
	"slices"
	"sort"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// titleRecords is how far down a header is looked for.
const titleRecords = 20

// sheet is raw data with its header told from its rows.
type sheet struct {
	names []string
	// line is the header's, or the first record's.
	line int
	// first is the first record that is a row.
	first int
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

// record is a record with the ways to look at its cells that finding the header takes.
type record struct {
	line  int
	cells []datafile.Cell
}

func (s *rawData) record(i int) record {
	r := s.records.Record(i)
	return record{r.Line, r.Cells}
}

func (r record) texts() []string {
	texts := make([]string, len(r.cells))
	for i, cell := range r.cells {
		texts[i] = strings.TrimSpace(cell.Text)
	}
	return texts
}

// filled returns the texts that are not empty.
func (r record) filled() []string {
	return slices.DeleteFunc(r.texts(), func(text string) bool { return text == "" })
}

func hasValues(cells iter.Seq[datafile.Cell]) bool {
	for cell := range cells {
		if strings.TrimSpace(cell.Text) != "" {
			return true
		}
	}
	return false
}

func sameName(a, b string) bool { return fold(a) == fold(b) }

// sheet uses the table's column names, if there are any yet, to find the header.
func (s *rawData) sheet(known []string) (sheet, error) {
	if s.records.Len() == 0 {
		return sheet{}, s.at.Errorf("the data is empty; add rows, or to leave a table empty set rows: 0")
	}
	headerless := sheet{names: s.names, line: s.records.Line(0)}
	if s.names != nil {
		return headerless, nil
	}
	at := s.findHeader(known)
	if s.header > 0 {
		at = sort.Search(s.records.Len(), func(i int) bool { return s.records.Line(i) >= s.header })
	}
	if s.header > 0 && (at == s.records.Len() || s.records.Line(at) != s.header) {
		return sheet{}, s.errorAt(s.header, "header: names this line, but no row starts on it")
	}
	header := s.record(at)
	found := sheet{names: header.texts(), line: header.line, first: at + 1}
	if s.columns != nil {
		if hasHeader := s.header > 0 || slices.EqualFunc(s.columns, found.names, sameName); !hasHeader {
			found = headerless
		}
		found.names = s.columns
	}
	if found.first == s.records.Len() {
		return sheet{}, s.errorAt(found.line, "there are no rows below the header; add some, or if this is a row, name the columns with columns: [...]")
	}
	return found, s.checkRows(found)
}

// findHeader picks the record that names the most columns. Failing that, it passes over those too sparse to be a header.
func (s *rawData) findHeader(known []string) int {
	wanted := map[string]bool{}
	for _, name := range slices.Concat(known, s.columns) {
		wanted[fold(name)] = true
	}
	for _, rename := range s.renames {
		wanted[fold(rename.from)] = true
	}
	top := make([]record, min(s.records.Len(), titleRecords))
	for i := range top {
		top[i] = s.record(i)
	}
	best, mostNamed, mostFilled := 0, 0, 0
	for i, record := range top {
		named := slices.DeleteFunc(record.filled(), func(text string) bool { return !wanted[fold(text)] })
		if len(named) > mostNamed {
			best, mostNamed = i, len(named)
		}
		mostFilled = max(mostFilled, len(record.filled()))
	}
	if mostNamed > 0 {
		return best
	}
	overHalfFull := func(r record) bool { return len(r.filled())*2 > mostFilled }
	return max(0, slices.IndexFunc(top, overHalfFull))
}

func (s *rawData) checkRows(found sheet) error {
	named := len(found.names)
	for named > 0 && found.names[named-1] == "" {
		named--
	}
	for i := found.first; i < s.records.Len(); i++ {
		width := s.records.Width(i)
		tooLong := width > len(found.names) && hasValues(slices.Values(s.record(i).cells[len(found.names):]))
		if tooLong || width < named {
			return s.errorAt(s.records.Line(i), "this row has %s, but the data has %s; quote a cell that holds the separator, and give an empty cell its separator",
				message.Count(width, "cell"), message.Count(named, "column"))
		}
	}
	if s.endsInTotal(found) {
		return s.errorAt(s.records.Line(s.records.Len()-1), "this looks like a row of totals, not a record; remove it")
	}
	return nil
}

var totalWords = []string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "итого", "合計"}

// endsInTotal knows a spreadsheet's footer: a word such as Total, and beside it the sum of some column.
func (s *rawData) endsInTotal(found sheet) bool {
	const tolerance = 0.01
	end := s.records.Len() - 1
	last := s.record(end)
	texts := last.filled()
	if end-found.first < 2 || len(texts) < 2 {
		return false
	}
	fromJSONOrYAML := last.cells[0].Form > datafile.Quoted
	label := fold(strings.TrimSuffix(texts[0], ":"))
	if fromJSONOrYAML || !slices.Contains(totalWords, label) {
		return false
	}
	for column := range last.cells {
		total := amount(last.cells[column])
		difference := total
		for row := found.first; row < end; row++ {
			difference -= amount(s.records.Cell(row, column))
		}
		if total != 0 && math.Abs(difference) < tolerance {
			return true
		}
	}
	return false
}

// amount counts anything but a number as zero.
func amount(cell datafile.Cell) float64 {
	number, _ := value.ParseNumber(strings.Replace(cell.Text, ",", ".", 1))
	return number.Float()
}
