// Package baseline keeps the rows and sequences that a seeding left, and puts them back.
//
// Capture reads them, inside the seeding's transaction. Restore (restore.go) reads the tables again under
// locks, finds the rows that differ (compare.go), writes just those, and reads what it wrote until nothing
// differs. It goes by the rows themselves, so no kind of write can escape it, and it adds nothing to the schema.
package baseline

import (
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// RowOverhead is the bytes that it takes to keep a row, beyond its text.
const RowOverhead = 64

// ErrTooLarge is the cause when the rows take more than the limit.
var ErrTooLarge = errors.New("the rows are too many to keep")

// Baseline is the contents of some tables at one moment. It is not safe for concurrent use.
type Baseline struct {
	// tables come parents first.
	tables     []*table
	sequences  []engine.SequencePosition
	viewsStamp string
}

type table struct {
	*engine.StoredTable
	// rows has each different row once, in the order of reading, and places finds it there.
	rows   []keptRow
	places map[engine.StoredRow]int
	// stamp is one that the table had while it held just these rows, or is empty.
	stamp string
}

type keptRow struct {
	engine.StoredRow
	copies int
}

// Capture reads every row and sequence. After ErrTooLarge or an *engine.Rejection, the transaction can go on.
func Capture(ctx context.Context, storage engine.Storage, db engine.Restorer, limit int64) (*Baseline, error) {
	b := &Baseline{}
	for _, stored := range slices.Concat(parentsFirst(storage.Tables())...) {
		b.tables = append(b.tables, &table{StoredTable: stored, places: map[engine.StoredRow]int{}})
	}
	var size int64
	err := db.ReadRows(ctx, storedTables(b.tables), func(i int, row []byte) {
		if size += int64(len(row)) + RowOverhead; size <= limit {
			b.tables[i].keep(engine.StoredRow(row))
		}
	})
	if err != nil {
		return nil, err
	}
	if size > limit {
		return nil, ErrTooLarge
	}
	if b.sequences, err = db.Sequences(ctx); err != nil {
		return nil, err
	}
	if views, ok := db.(engine.Refresher); ok {
		b.viewsStamp, err = views.ViewsStamp(ctx)
	}
	return b, err
}

func (t *table) keep(row engine.StoredRow) {
	place, known := t.places[row]
	if !known {
		place = len(t.rows)
		t.places[row] = place
		t.rows = append(t.rows, keptRow{StoredRow: row})
	}
	t.rows[place].copies++
}

// allRows repeats a row as often as the table held it.
func (t *table) allRows() []engine.StoredRow { return t.missingRows(make([]int, len(t.rows))) }

// Adopt goes on with a Storage that was read later. It reports false, and changes nothing, unless that has the same tables and columns.
func (b *Baseline) Adopt(storage engine.Storage) bool {
	byName := map[string]*engine.StoredTable{}
	for _, stored := range storage.Tables() {
		byName[stored.Name] = stored
	}
	isSame := func(t *table) bool {
		now := byName[t.Name]
		return now != nil && slices.Equal(now.Columns, t.Columns) && slices.Equal(now.Key, t.Key)
	}
	if len(byName) != len(b.tables) || !collection.Every(b.tables, isSame) {
		return false
	}
	for _, t := range b.tables {
		t.StoredTable = byName[t.Name]
	}
	return true
}

func storedTables(tables []*table) []*engine.StoredTable {
	return collection.Map(tables, func(t *table) *engine.StoredTable { return t.StoredTable })
}

// parentsFirst orders tables by their foreign keys. Those that refer to each other come as one group.
func parentsFirst(tables []*engine.StoredTable) [][]*engine.StoredTable {
	byDef := map[*schema.Table]*engine.StoredTable{}
	for _, t := range tables {
		byDef[t.Def] = t
	}
	return collection.Components(tables, func(t *engine.StoredTable) []*engine.StoredTable {
		return collection.Map(foreignKeys(t), func(key *schema.ForeignKey) *engine.StoredTable { return byDef[key.Parent] })
	})
}

func foreignKeys(t *engine.StoredTable) []*schema.ForeignKey {
	if t.Def == nil {
		return nil
	}
	return t.Def.ForeignKeys
}
