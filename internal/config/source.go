package config

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config/cell"
	"github.com/seeder/seeder/internal/config/delimited"
	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/textfile"
)

const (
	maxDataCells = 10_000_000
	// loneColumn is the name of the column in a list of plain values.
	loneColumn = "value"
)

// source is a data file, or inline rows, before anything is known of the table.
type source struct {
	at Position
	// names are the columns of keyed records. Without them, one of the records may be a header.
	names   []string
	records []record
	dataOptions
}

type record struct {
	line  int
	cells []cell.Cell
}

// dataOptions are what seeder.yaml says beside a file's name.
type dataOptions struct {
	format, encoding string
	separator        byte
	spelling         cell.Spelling
	nullValues       []string
	// header is the line that names the columns, and columns names them where no line does.
	header  int
	columns []string
	// renames has an empty target for a column that is dropped.
	renames []rename
}

type rename struct {
	at       Position
	from, to string
}

func dataFormats() []string { return []string{"csv", "tsv", "copy", "json", "ndjson", "yaml"} }

func (s *source) readFile(path string) error {
	s.at = Position{File: path}
	format := s.format
	if format == "" {
		format = strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	}
	isYAML := format == "yaml" || format == "yml"
	text, err := readText(path, s.encoding, isYAML)
	if errors.As(err, new(*textfile.CodePageError)) {
		return message.Usage("%w, or name its code page, as in {file: %s, encoding: windows-1252}", err, filepath.Base(path))
	} else if err != nil {
		return err
	}
	parse := document.JSON
	switch {
	case isYAML:
		parse = document.YAML
	case format != "json" && format != "ndjson" && format != "jsonl":
		return s.readDelimited(text, format)
	}
	nodes, err := parse(path, text)
	if err != nil {
		return err
	}
	if oneALine := format == "ndjson" || format == "jsonl"; len(nodes) == 1 && (!oneALine || nodes[0].Kind == document.List) {
		nodes = recordsIn(nodes[0])
	}
	return s.readNodes(nodes)
}

func (s *source) readDelimited(text, format string) error {
	escaped := format == "copy"
	if format == "tsv" && s.format == "" {
		var doubtful int
		if escaped, doubtful = delimited.IsEscaped(text); doubtful > 0 {
			return s.errorAt(doubtful, `a backslash here is ambiguous; beside the file's name, set format: copy if \t and \n stand for a tab and a line break, or else format: tsv`)
		}
	}
	if format == "tsv" && s.separator == 0 && (s.format != "" || strings.Contains(text, "\t")) {
		s.separator = '\t'
	}
	count, allQuoted := 0, true
	keep := func(from delimited.Record) error {
		if count += len(from.Fields); count > maxDataCells {
			return s.tooManyCells()
		}
		cells := make([]cell.Cell, len(from.Fields))
		for i, field := range from.Fields {
			cells[i], allQuoted = s.csvCell(field), allQuoted && field.Quoted
		}
		s.records = append(s.records, record{from.Line, cells})
		return nil
	}
	if escaped {
		return delimited.ReadEscaped(text, keep)
	}
	separator, err := delimited.Read(s.at.File, text, s.separator, keep)
	s.spelling.Semicolons = separator == ';'
	if allQuoted && len(s.records) > 0 && len(s.records[0].cells) > 1 { // then "" is the only way to leave a cell empty
		for _, record := range s.records {
			for i := range record.cells {
				if record.cells[i].Text == "" {
					record.cells[i].Form = cell.Null
				}
			}
		}
	}
	return err
}

func (s *source) csvCell(field delimited.Field) cell.Cell {
	switch {
	case slices.Contains(s.nullValues, field.Text), !field.Quoted && (field.Text == "" || field.Text == `\N`):
		return cell.Cell{Text: field.Text, Form: cell.Null}
	case field.Quoted:
		return cell.Cell{Text: field.Text, Form: cell.Quoted}
	}
	return cell.Cell{Text: field.Text, Form: cell.Bare}
}

// recordsIn finds the records of a document: a list, a list under its only key, or maps under labels.
func recordsIn(top *document.Node) []*document.Node {
	if len(top.Entries) == 1 && top.Entries[0].Value.Kind == document.List {
		top = top.Entries[0].Value
	}
	if top.Kind == document.List {
		return top.Items
	}
	var labelled []*document.Node
	for _, entry := range top.Entries {
		if entry.Value.Kind == document.Map {
			labelled = append(labelled, entry.Value)
		}
	}
	if len(labelled) > 0 && len(labelled) == len(top.Entries) {
		return labelled
	}
	return []*document.Node{top}
}

// readNodes takes records that are all maps, all lists or all plain values.
func (s *source) readNodes(nodes []*document.Node) error {
	shape := func(node *document.Node) document.Kind { return max(node.Kind, document.String) }
	places := map[string]int{}
	for _, node := range nodes {
		if shape(node) != shape(nodes[0]) {
			return s.errorAt(node.Line, "this row is not written like the first; make every row a map of columns, or every row a list")
		}
		row := record{line: node.Line}
		switch node.Kind {
		case document.Map:
			row.cells = s.keyedCells(node, places)
		case document.List:
			for _, item := range node.Items {
				row.cells = append(row.cells, s.nodeCell(item))
			}
		default:
			if row.cells = []cell.Cell{s.nodeCell(node)}; s.columns == nil {
				s.names = []string{loneColumn}
			}
		}
		if s.records = append(s.records, row); len(s.records)*max(len(s.names), len(row.cells)) > maxDataCells {
			return s.tooManyCells()
		}
	}
	return nil
}

func (s *source) keyedCells(node *document.Node, places map[string]int) []cell.Cell {
	if s.names == nil {
		s.names = []string{}
	}
	for _, entry := range node.Entries {
		if _, known := places[entry.Key]; !known {
			places[entry.Key], s.names = len(s.names), append(s.names, entry.Key)
		}
	}
	cells := make([]cell.Cell, len(s.names))
	for _, entry := range node.Entries {
		cells[places[entry.Key]] = s.nodeCell(entry.Value)
	}
	return cells
}

func (s *source) nodeCell(node *document.Node) cell.Cell {
	if node.IsScalar() && slices.Contains(s.nullValues, node.Text) {
		return cell.Cell{Form: cell.Null}
	}
	return cell.FromNode(node)
}

func (s *source) tooManyCells() error {
	return message.Usage("%s is too large: the limit is %d million cells", s.at, maxDataCells/1_000_000)
}

func (s *source) errorAt(line int, format string, args ...any) error {
	return Position{File: s.at.File, Line: line}.errorf(format, args...)
}

func (p Position) errorf(format string, args ...any) error {
	if p.File == "" {
		return message.Usage(format, args...)
	}
	return message.Usage("%s: "+format, append([]any{p}, args...)...)
}
