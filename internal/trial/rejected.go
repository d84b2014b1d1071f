package trial

import (
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// rejectedValues are the values of some columns that rows were turned down with.
type rejectedValues struct {
	by      string
	columns []string
	// anywhere are the values that no row passed with. Those in inRow may pass in another row, as under a limit for each parent.
	anywhere map[string]bool
	inRow    map[rowValues]bool
}

type rowValues struct {
	row    int64
	values string
}

func (r *rejectedValues) has(row int64, cells []value.Value) bool {
	values := joinCells(cells)
	return r.anywhere[values] || r.inRow[rowValues{row, values}]
}

// joinCells spells cells as one text, the same for any kinds that print alike.
func joinCells(cells []value.Value) string {
	var joined []byte
	for i := range cells {
		if !cells[i].IsNull() {
			start := len(joined)
			joined = cells[i].AppendText(joined)
			joined = strconv.AppendInt(append(joined, ':'), int64(len(joined)-start), 10)
		}
		joined = append(joined, ',')
	}
	return string(joined)
}

// cellsAt returns some cells of a row.
func cellsAt(row []value.Value, positions []int) []value.Value {
	return collection.Map(positions, func(position int) value.Value { return row[position] })
}

// positionsOf finds columns in a table's planned rows. It returns nil if one of them is not written.
func positionsOf(table *plan.Table, columns []*schema.Column) []int {
	written := engine.WrittenColumns(table)
	positions := collection.Map(columns, func(column *schema.Column) int { return slices.Index(written, column) })
	if slices.Contains(positions, -1) {
		return nil
	}
	return positions
}
