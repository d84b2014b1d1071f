package datafile

import (
	"iter"
	"slices"
	"strings"
)

// Grid holds the records of a file in little more memory than their text: five bytes a cell.
// The zero Grid is empty. It must not be copied once it has records.
type Grid struct {
	text strings.Builder
	// ends and forms have an entry for each cell, and firstCells and lines for each record.
	ends       []uint32
	forms      []Form
	firstCells []uint32
	lines      []uint32
}

// Reserve makes room for about this much, so that growing does not hold two copies at once.
func (g *Grid) Reserve(textBytes, cells int) {
	g.text.Grow(textBytes)
	g.ends, g.forms = slices.Grow(g.ends, cells), slices.Grow(g.forms, cells)
}

// Add appends a copy of a record.
func (g *Grid) Add(r Record) {
	g.firstCells = append(g.firstCells, uint32(len(g.ends)))
	g.lines = append(g.lines, uint32(r.Line))
	for _, cell := range r.Cells {
		g.text.WriteString(cell.Text)
		g.ends = append(g.ends, uint32(g.text.Len()))
		g.forms = append(g.forms, cell.Form)
	}
}

// Len counts the records.
func (g *Grid) Len() int { return len(g.lines) }

// Line is where a record starts in its file.
func (g *Grid) Line(record int) int { return int(g.lines[record]) }

// Width counts a record's cells.
func (g *Grid) Width(record int) int {
	if record+1 == len(g.firstCells) {
		return len(g.ends) - int(g.firstCells[record])
	}
	return int(g.firstCells[record+1] - g.firstCells[record])
}

// Cell is Absent past the end of its record.
func (g *Grid) Cell(record, column int) Cell {
	if column >= g.Width(record) {
		return Cell{}
	}
	return g.cellAt(int(g.firstCells[record]) + column)
}

func (g *Grid) cellAt(i int) Cell {
	start := uint32(0)
	if i > 0 {
		start = g.ends[i-1]
	}
	return Cell{Text: g.text.String()[start:g.ends[i]], Form: g.forms[i]}
}

// Record returns all of one record.
func (g *Grid) Record(record int) Record {
	r := Record{Line: g.Line(record), Cells: make([]Cell, g.Width(record))}
	for column := range r.Cells {
		r.Cells[column] = g.Cell(record, column)
	}
	return r
}

// Column yields the cells of one column, starting at a record.
func (g *Grid) Column(column, from int) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for record := from; record < g.Len(); record++ {
			if !yield(g.Cell(record, column)) {
				return
			}
		}
	}
}

// MarkEmptyAsNull makes NULL of every cell that has no text.
func (g *Grid) MarkEmptyAsNull() {
	for i := range g.forms {
		if g.cellAt(i).Text == "" {
			g.forms[i] = Null
		}
	}
}
