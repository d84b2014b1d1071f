package config

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/textfile"
)

const (
	maxDataCells = 10_000_000
	// loneColumn is the name of the column in a list of plain values.
	loneColumn = "value"
)

// rawData is a data file, or inline rows, before anything is known of the table.
type rawData struct {
	at Position
	// names are the columns of keyed records. Without them, one of the records may be a header.
	names   []string
	records datafile.Grid
	// warning says what was assumed in reading the file, if anything.
	warning string
	dataOptions
}

// dataOptions are what seeder.yaml says beside a file's name.
type dataOptions struct {
	format, encoding string
	separator        byte
	conventions      datafile.Conventions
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

func (s *rawData) readFile(path string) error {
	s.at = Position{File: path}
	format := s.format
	if format == "" {
		format = strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	}
	isYAML := format == "yaml" || format == "yml"
	text, err := readText(path, s.encoding, isYAML)
	if errors.As(err, new(*textfile.CodePageError)) {
		return message.Usage("%w, or name its code page, as in {file: %s, encoding: windows-1252}", err, filepath.Base(path))
	}
	if err != nil {
		return err
	}
	recordPerLine := format == "ndjson" || format == "jsonl"
	if format == "json" || recordPerLine {
		return document.JSONRecords(path, text, recordPerLine, s.nodeReader())
	}
	if !isYAML {
		return s.readDelimited(text, format)
	}
	nodes, err := document.YAML(path, text)
	if err != nil {
		return err
	}
	if len(nodes) == 1 {
		nodes = nodes[0].Records()
	}
	return s.readNodes(nodes)
}

func (s *rawData) readDelimited(text, format string) error {
	isCopy := format == "copy"
	formatStated := s.format != ""
	if format == "tsv" && !formatStated {
		const advice = `a backslash here is ambiguous; beside the file's name, set format: copy if \t and \n stand for a tab and a line break, or else format: tsv`
		var doubtfulLine int
		isCopy, doubtfulLine = datafile.IsCopyFormat(text)
		if doubtfulLine > 0 && !isCopy {
			return s.errorAt(doubtfulLine, advice)
		}
		if doubtfulLine > 0 {
			s.warning = fmt.Sprintf("%s:%d: read as escapes, though %s", s.at.File, doubtfulLine, advice)
		}
	}
	// A .tsv file with no tab in it may have been saved with another separator.
	usesTabs := format == "tsv" && (formatStated || strings.Contains(text, "\t"))
	if usesTabs && s.separator == 0 {
		s.separator = '\t'
	}
	count, allQuoted := 0, true
	keep := func(from datafile.Record) error {
		count += len(from.Cells)
		if count > maxDataCells {
			return s.tooManyCells()
		}
		for i, cell := range from.Cells {
			allQuoted = allQuoted && cell.Form == datafile.Quoted
			from.Cells[i] = s.markNull(cell)
		}
		if s.records.Len() == 0 {
			lines := strings.Count(text, "\n") + 1
			s.records.Reserve(len(text), min(lines*len(from.Cells), len(text), maxDataCells))
		}
		s.records.Add(from)
		return nil
	}
	if isCopy {
		return datafile.ReadCopyFormat(text, keep)
	}
	separator, err := datafile.ReadDelimited(s.at.File, text, s.separator, keep)
	s.conventions.Semicolons = separator == ';'
	if allQuoted && s.records.Len() > 0 && s.records.Width(0) > 1 {
		s.records.MarkEmptyAsNull() // "" is then the only way to leave a cell empty
	}
	return err
}

func (s *rawData) markNull(cell datafile.Cell) datafile.Cell {
	bareNull := cell.Form == datafile.Bare && (cell.Text == "" || cell.Text == `\N`)
	if bareNull || slices.Contains(s.nullValues, cell.Text) {
		cell.Form = datafile.Null
	}
	return cell
}

func (s *rawData) tooManyCells() error {
	return message.Usage("%s is too large: the limit is %d million cells", s.at, maxDataCells/1_000_000)
}

func (s *rawData) errorAt(line int, format string, args ...any) error {
	return Position{File: s.at.File, Line: line}.Errorf(format, args...)
}
