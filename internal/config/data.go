package config

import (
	"cmp"
	"math"
	"strings"

	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/textfile"
)

func (r *reader) datasets(section document.Entry) {
	r.file.Rules.Datasets = map[string]*Dataset{}
	for _, e := range r.entries(section, "a map from names to files or rows") {
		r.file.Rules.Datasets[e.Key] = &Dataset{} // so that one mistake does not lead to others
		if from := r.rawData(e, nil); from != nil {
			dataset, err := from.dataset(nil)
			if err != nil {
				r.report(err)
				continue
			}
			r.file.Rules.Datasets[e.Key] = dataset
		}
	}
}

// tableData leaves the header and the cells for Fit, which knows the table's columns.
func (r *reader) tableData(e document.Entry, columns []string) *Dataset {
	if named, found := r.file.Rules.Datasets[e.Value.Text]; found && e.Value.IsScalar() {
		return named
	}
	from := r.rawData(e, columns)
	if from == nil {
		return nil
	}
	return &Dataset{At: from.at, raw: from}
}

// rawData takes a file's name, a list of rows, or a map that has one of those and options. It is nil after a mistake.
func (r *reader) rawData(e document.Entry, columns []string) *rawData {
	s := &rawData{at: r.at(e.Line)}
	s.columns = columns
	before := len(r.mistakes)
	content := e
	if e.Value.Kind == document.Map {
		r.only(e.Value.Entries, "in "+e.Key, r.dataFields(s, &content))
		hasFile, hasRows := e.Value.Get("file") != nil, e.Value.Get("rows") != nil
		if hasFile == hasRows && len(r.mistakes) == before {
			r.fail(e.Line, "%s needs either file: NAME or rows: [...]", e.Key)
		}
	}
	if len(r.mistakes) > before {
		return nil
	}
	var err error
	switch node := content.Value; {
	case node.Kind == document.List && content.Key != "file":
		err = s.readNodes(node.Items)
	case node.Kind == document.String && content.Key != "rows" && node.Text != "":
		err = r.readDataFile(s, content)
	default:
		forms := map[string]string{"file": "a file's name", "rows": "a list of rows"}
		r.expect(content, cmp.Or(forms[content.Key], "a file's name or a list of rows"))
		return nil
	}
	if err != nil {
		r.report(err)
		return nil
	}
	return s
}

// readDataFile puts an error that has no line in the data file at the line that names the file.
func (r *reader) readDataFile(s *rawData, name document.Entry) error {
	path := r.path(name.Value.Text)
	r.file.Sources = append(r.file.Sources, path)
	err := s.readFile(path)
	if s.warning != "" {
		r.file.Warnings = append(r.file.Warnings, s.warning)
	}
	if err != nil && !strings.HasPrefix(err.Error(), path+":") {
		return r.at(name.Line).Errorf("%w", err)
	}
	return err
}

func (r *reader) dataFields(s *rawData, content *document.Entry) []field {
	return []field{
		{"file", func(e document.Entry) { *content = e }},
		{"rows", func(e document.Entry) { *content = e }},
		{"columns", func(e document.Entry) { s.columns = r.texts(e, "a list of names") }},
		{"map", func(e document.Entry) {
			for _, pair := range r.entries(e, "a map from the data's columns to the table's") {
				to := r.text(pair, "a column's name")
				s.renames = append(s.renames, rename{at: r.at(pair.Line), from: pair.Key, to: to})
			}
		}},
		{"drop", func(e document.Entry) {
			for _, name := range r.texts(e, "a list of the data's columns") {
				s.renames = append(s.renames, rename{at: r.at(e.Line), from: name})
			}
		}},
		{"format", func(e document.Entry) { s.format = r.choice(e, dataFormats()) }},
		{"encoding", func(e document.Entry) {
			s.encoding = r.text(e, "a code page such as windows-1252")
			if err := textfile.CheckCodePage(s.encoding); err != nil && s.encoding != "" {
				r.fail(e.Line, "%w", err)
			}
		}},
		{"separator", func(e document.Entry) { s.separator = r.separator(e) }},
		{"header", func(e document.Entry) {
			s.header = int(r.count(e, math.MaxInt32))
			if e.Value.Text == "0" {
				r.fail(e.Line, "header is a line's number, from 1; if the file has no header, name its columns with columns: [...]")
			}
		}},
		{"decimal", func(e document.Entry) {
			if e.Value.Text != "." && e.Value.Text != "," {
				r.expect(e, `"." or ",", in quotes`)
				return
			}
			s.conventions.Decimal = e.Value.Text[0]
		}},
		{"dates", func(e document.Entry) { s.conventions.Dates = datafile.DateOrder(r.choice(e, datafile.DateOrders())) }},
		{"null_values", func(e document.Entry) { s.nullValues = r.texts(e, "a list such as [n/a, NA]") }},
	}
}

func (r *reader) separator(e document.Entry) byte {
	text := e.Value.Text
	if text == "tab" || text == `\t` {
		return '\t'
	}
	if len(text) != 1 || text == `"` || text == "\n" {
		r.expect(e, `one character in quotes, such as ";", or tab`)
		return 0
	}
	return text[0]
}
