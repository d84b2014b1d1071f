package config

import (
	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/value"
)

// Dataset is a list of records, read from a file, written inline or built in code.
// Once it has Columns, it is safe for concurrent use.
type Dataset struct {
	At      Position
	Columns []string
	// Rows are the records of a dataset that is built in code. Absent, if set, marks the cells that each leaves out.
	Rows   [][]value.Value
	Absent [][]bool

	// raw is the cells as they were written, and fitted says how to read them as Columns.
	raw    *rawData
	fitted *fitting
}

type fitting struct {
	// first is the record after the header.
	first int
	// sources are the places of the columns in a record.
	sources    []int
	converters []datafile.Converter
	hasAbsent  bool
}

// Len counts the records.
func (d *Dataset) Len() int {
	if d.fitted == nil {
		return len(d.Rows)
	}
	return d.raw.records.Len() - d.fitted.first
}

// Cell returns a value that the caller must not change.
func (d *Dataset) Cell(record, column int) value.Value {
	if d.fitted == nil {
		return d.Rows[record][column]
	}
	return d.fitted.converters[column](d.rawCell(record, column))
}

func (d *Dataset) rawCell(record, column int) datafile.Cell {
	return d.raw.records.Cell(d.fitted.first+record, d.fitted.sources[column])
}

// HasAbsent reports whether a keyed record may leave out a column.
func (d *Dataset) HasAbsent() bool { return d.Absent != nil || d.fitted != nil && d.fitted.hasAbsent }

// IsAbsent reports whether a keyed record leaves out a column.
func (d *Dataset) IsAbsent(record, column int) bool {
	switch {
	case !d.HasAbsent():
		return false
	case d.fitted == nil:
		return d.Absent[record][column]
	}
	return d.rawCell(record, column).Form == datafile.Absent
}

// Position is where a record stands in its file. Records that are built in code count from 1.
func (d *Dataset) Position(record int) Position {
	if d.fitted == nil {
		return Position{File: d.At.File, Line: record + 1}
	}
	return Position{File: d.At.File, Line: d.raw.records.Line(d.fitted.first + record)}
}

// ForGenerators returns the records as the pick generator takes them.
func (d *Dataset) ForGenerators() gen.Dataset {
	return gen.Dataset{Columns: d.Columns, Len: d.Len(), Cell: d.Cell}
}
