package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// Fit returns the dataset as rows for a table with these columns. Its Columns
// are their exact names, and its cells are of the kinds that they call for, or
// Text, or JSON for a list or a map. Lengths and constraints are not checked.
// With nil columns, it keeps the data's own names, and types each column by its cells.
func (d *Dataset) Fit(columns []*schema.Column) (*Dataset, error) {
	if d.raw == nil {
		return d.fitNames(columns)
	}
	return d.raw.dataset(columns)
}

// fitNames is for a dataset that was built in code, whose values have their types.
func (d *Dataset) fitNames(columns []*schema.Column) (*Dataset, error) {
	if columns == nil {
		return d, nil
	}
	fitted := *d
	fitted.Columns = make([]string, len(d.Columns))
	for i, name := range d.Columns {
		column := matchColumn(name, columns)
		if column == nil {
			return nil, d.At.Errorf("the table has no column %q%s", name, message.Hint(name, schema.ColumnNames(columns)))
		}
		fitted.Columns[i] = column.Name
	}
	return &fitted, nil
}

// matchColumn prefers the exact name, and otherwise wants only one column to be like it.
func matchColumn(name string, columns []*schema.Column) *schema.Column {
	var alike []*schema.Column
	for _, column := range columns {
		if column.Name == name {
			return column
		}
		if sameName(column.Name, name) {
			alike = append(alike, column)
		}
	}
	if len(alike) == 1 {
		return alike[0]
	}
	return nil
}

func (s *rawData) dataset(columns []*schema.Column) (*Dataset, error) {
	found, err := s.sheet(schema.ColumnNames(columns))
	if err != nil {
		return nil, err
	}
	targets, err := s.targets(found)
	if err != nil {
		return nil, err
	}
	d := &Dataset{At: s.at, raw: s, fitted: &fitting{first: found.first}}
	var typed []datafile.Column
	for i, target := range targets {
		if target == "" {
			continue
		}
		column := &schema.Column{Name: target, Type: &schema.Type{Kind: schema.Any}}
		if columns != nil {
			column = matchColumn(target, columns)
		}
		if column == nil {
			return nil, s.unmatched(found, i, target, columns)
		}
		if slices.Contains(d.Columns, column.Name) {
			return nil, s.errorAt(s.lineOf(found, i), "two columns of the data are for %q; rename one, or leave it out with drop:", column.Name)
		}
		d.Columns = append(d.Columns, column.Name)
		d.fitted.sources = append(d.fitted.sources, i)
		typed = append(typed, datafile.Column{Cells: s.records.Column(i, found.first), Type: column.Type})
	}
	return d, s.convert(d, typed)
}

// targets names what each column is for, and is empty for one that is left out.
func (s *rawData) targets(found sheet) ([]string, error) {
	targets := slices.Clone(found.names)
	for _, rename := range s.renames {
		at := slices.Index(found.names, rename.from)
		if at < 0 {
			at = slices.IndexFunc(found.names, func(name string) bool { return sameName(name, rename.from) })
		}
		if at < 0 {
			return nil, rename.at.Errorf("the data has no column %q%s", rename.from, hintOrList(rename.from, found.names))
		}
		targets[at] = rename.to
	}
	dropsUnnamed := slices.ContainsFunc(s.renames, func(r rename) bool { return r.from == "" })
	for i, name := range found.names {
		if name == "" && !dropsUnnamed && hasValues(s.records.Column(i, found.first)) {
			return nil, s.errorAt(found.line, `column %d has values but no name; name it, leave it out with drop: [""], or if the header is on another line set header: to that line's number`, i+1)
		}
	}
	return targets, nil
}

// unmatched explains that no column of the table has the name target, and what to write.
func (s *rawData) unmatched(found sheet, i int, target string, columns []*schema.Column) error {
	names := schema.ColumnNames(columns)
	hint := hintOrList(target, names)
	if at := slices.IndexFunc(s.renames, func(r rename) bool { return r.to == target }); at >= 0 {
		return s.renames[at].at.Errorf("the table has no column %q%s", target, hint)
	}
	nearest := cmp.Or(message.Nearest(target, names), "COLUMN")
	advice := fmt.Sprintf("beside the data, write map: {%s: %s} or drop: [%[1]s]", Quote(target), Quote(nearest))
	namedByHeader := s.names == nil && s.columns == nil
	someMatch := slices.ContainsFunc(found.names, func(name string) bool { return matchColumn(name, columns) != nil })
	if namedByHeader && !someMatch {
		advice += "; if the data has no header, name its columns with columns: [...]"
	}
	return s.errorAt(s.lineOf(found, i), "the table has no column %q%s\n  %s", target, hint, advice)
}

// lineOf is where a column is first named: in the header, or in the first keyed record that has it.
func (s *rawData) lineOf(found sheet, column int) int {
	for record := range s.records.Len() {
		if s.names != nil && s.records.Width(record) > column {
			return s.records.Line(record)
		}
	}
	return found.line
}

// convert makes sure that every cell can be read, and gives the dataset the means to.
func (s *rawData) convert(d *Dataset, typed []datafile.Column) (err error) {
	d.fitted.converters, err = datafile.Converters(typed, s.conventions)
	if bad, ok := errors.AsType[*datafile.Error](err); ok {
		return d.Position(bad.Row).Errorf("%s: %.80q %w", d.Columns[bad.Column], d.rawCell(bad.Row, bad.Column).Text, err)
	}
	for _, column := range typed {
		for cell := range column.Cells {
			d.fitted.hasAbsent = d.fitted.hasAbsent || cell.Form == datafile.Absent
		}
	}
	return err
}

// hintOrList ends an error with the nearest name or, if none is near, with what there is.
func hintOrList(typed string, known []string) string {
	if hint := message.Hint(typed, known); hint != "" {
		return hint
	}
	return "; the choices are " + message.List(known, 25)
}
