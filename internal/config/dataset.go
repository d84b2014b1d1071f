package config

import (
	"maps"
	"slices"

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
	// subset, if set, lists the only records that count.
	subset []int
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
	if d.subset != nil {
		return len(d.subset)
	}
	if d.fitted == nil {
		return len(d.Rows)
	}
	return d.raw.records.Len() - d.fitted.first
}

// Without returns a fitted dataset less some records.
func (d *Dataset) Without(leaveOut func(record int) bool) *Dataset {
	rest := *d
	rest.subset = []int{}
	for record := range d.Len() {
		if !leaveOut(record) {
			rest.subset = append(rest.subset, d.inWhole(record))
		}
	}
	return &rest
}

// inWhole gives a record's number among all that were read.
func (d *Dataset) inWhole(record int) int {
	if d.subset == nil {
		return record
	}
	return d.subset[record]
}

// Cell returns a value that the caller must not change.
func (d *Dataset) Cell(record, column int) value.Value {
	record = d.inWhole(record)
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
	switch record = d.inWhole(record); {
	case !d.HasAbsent():
		return false
	case d.fitted == nil:
		return d.Absent[record][column]
	}
	return d.rawCell(record, column).Form == datafile.Absent
}

// Position is where a record stands in its file. Records that are built in code count from 1.
func (d *Dataset) Position(record int) Position {
	record = d.inWhole(record)
	if d.fitted == nil {
		return Position{File: d.At.File, Line: record + 1}
	}
	return Position{File: d.At.File, Line: d.raw.records.Line(d.fitted.first + record)}
}

// ForGenerators returns the records as the pick generator takes them.
func (d *Dataset) ForGenerators() gen.Dataset {
	return gen.Dataset{Columns: d.Columns, Len: d.Len(), Cell: d.Cell}
}

// Cells is a record with a value for each of some columns, by their names.
type Cells map[string]value.Value

// NewDataset builds a dataset in code. A column that a record lacks is absent from it.
func NewDataset(records []Cells) *Dataset {
	all := Cells{}
	for _, record := range records {
		maps.Copy(all, record)
	}
	d := &Dataset{Columns: slices.Sorted(maps.Keys(all))}
	for _, record := range records {
		values, absent := make([]value.Value, len(d.Columns)), make([]bool, len(d.Columns))
		for column, name := range d.Columns {
			cell, present := record[name]
			values[column], absent[column] = cell, !present
		}
		d.Rows, d.Absent = append(d.Rows, values), append(d.Absent, absent)
	}
	return d
}
