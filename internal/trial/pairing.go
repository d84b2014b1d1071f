package trial

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// mostMarks is how many other columns are read back to tell rows apart.
const mostMarks = 4

// A pairing finds the stored row for each planned one, where their keys differ.
type pairing struct {
	table *plan.Table
	key   []*schema.Column
	// into gets the stored keys that are not the planned ones.
	into map[string][]value.Value
	// marks are other columns, stored as planned, by which a row can be recognized.
	marks []*schema.Column
	// kept are the positions in the key of the parts that are stored as planned.
	kept []int
	// old are the stored keys that are paired already, or were there before the run.
	old map[string]bool
}

func (k *storedKeys) newPairing(table *plan.Table, key *replacedKey) *pairing {
	p := &pairing{table: table, key: key.columns, into: key.stored, old: map[string]bool{}}
	for i, column := range key.columns {
		if !k.replaced[column] {
			p.kept = append(p.kept, i)
		}
	}
	p.marks = collection.Filter(engine.WrittenColumns(table), func(column *schema.Column) bool {
		kind := column.Type.Kind
		printsAlike := kind == schema.Int || kind == schema.UUID || kind == schema.Text
		return printsAlike && !k.replaced[column] && !slices.Contains(key.columns, column)
	})
	isUnique := func(column *schema.Column) bool {
		return slices.ContainsFunc(table.Def.Uniques, func(u *schema.Unique) bool {
			return slices.ContainsFunc(u.Parts, func(part schema.KeyPart) bool { return part.Column == column })
		})
	}
	slices.SortStableFunc(p.marks, func(a, b *schema.Column) int { return collection.TrueFirst(isUnique(a), isUnique(b)) })
	p.marks = p.marks[:min(len(p.marks), mostMarks)]
	return p
}

// read returns the key of every row, and then some more columns.
func (p *pairing) read(ctx context.Context, db plan.Database, more []*schema.Column) ([][]value.Value, error) {
	def := p.table.Def
	key := &schema.ForeignKey{Table: def, Columns: p.key, Parent: def, ParentColumns: p.key}
	rows, err := db.Sample(ctx, plan.Sample{Key: key, Extra: more, Limit: math.MaxInt32})
	if err != nil {
		return nil, fmt.Errorf("reading back the keys that a trigger sets in %s: %w", def.Label, err)
	}
	return rows, nil
}

func (p *pairing) noteOldRows(ctx context.Context, db plan.Database) error {
	rows, err := p.read(ctx, db, nil)
	for _, row := range rows {
		p.old[joinCells(row)] = true
	}
	return err
}

// pair finds the stored keys of the planned rows that have just been written.
func (p *pairing) pair(ctx context.Context, db plan.Database, reader plan.Reader, from, to int64) error {
	stored, err := p.read(ctx, db, p.marks)
	positions := positionsOf(p.table, slices.Concat(p.key, p.marks))
	if err != nil || positions == nil {
		return err
	}
	width := len(p.key)
	stored = slices.DeleteFunc(stored, func(row []value.Value) bool { return p.old[joinCells(row[:width])] })
	for _, row := range stored {
		p.old[joinCells(row[:width])] = true
	}
	var planned [][]value.Value
	for i := from; i < to; i++ {
		row, err := reader.Row(i)
		if err != nil {
			return err
		}
		// No row refers to a key with a NULL in it.
		if cells := cellsAt(row, positions); !slices.ContainsFunc(cells[:width], func(v value.Value) bool { return v.IsNull() }) {
			planned = append(planned, collection.Map(cells, func(v value.Value) value.Value { return v.Clone() }))
		}
	}
	var everything []int
	for i := range positions {
		everything = append(everything, i)
	}
	marks := slices.Concat(p.kept, everything[width:])
	// Rows that cannot be recognized are paired in order, which keeps every constraint all the same.
	for _, agreeing := range [][]int{everything, marks, everything[:width], p.kept} {
		planned, stored = pairBy(agreeing, planned, stored, func(planned, stored []value.Value) {
			if was := joinCells(planned[:width]); was != joinCells(stored[:width]) {
				p.into[was] = stored[:width]
			}
		})
	}
	return nil
}

// pairBy pairs the rows that agree at some positions, in order, and returns the rest.
func pairBy(positions []int, planned, stored [][]value.Value, paired func(planned, stored []value.Value)) (plannedLeft, storedLeft [][]value.Value) {
	waiting := map[string][]int{}
	for i, row := range stored {
		cells := joinCells(cellsAt(row, positions))
		waiting[cells] = append(waiting[cells], i)
	}
	for _, row := range planned {
		cells := joinCells(cellsAt(row, positions))
		if len(waiting[cells]) == 0 {
			plannedLeft = append(plannedLeft, row)
			continue
		}
		first := waiting[cells][0]
		paired(row, stored[first])
		stored[first], waiting[cells] = nil, waiting[cells][1:]
	}
	return plannedLeft, slices.DeleteFunc(stored, func(row []value.Value) bool { return row == nil })
}
