package baseline

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
)

const (
	// stampRows is the size from which asking for a table's stamp is quicker than reading it.
	stampRows = 1000
	// maxAddedRows bounds the keys that are remembered of rows that a table has gained. Past it, the table is emptied.
	maxAddedRows = 100_000
)

// A difference is how a table's rows are not those of the baseline.
type difference struct {
	*table
	// missing are the kept rows that it lacks.
	missing []engine.StoredRow
	// extra counts its other rows. extraKeys has a key for each, unless there is no key or they are too many.
	extra     int
	extraKeys []engine.StoredRow
}

// compare reads the tables, and returns a difference for each that has one.
func compare(ctx context.Context, db engine.Restorer, tables []*table) ([]difference, error) {
	stamps, err := readStamps(ctx, db, tables)
	if err != nil {
		return nil, err
	}
	tables = collection.Filter(tables, func(t *table) bool { return t.stamp == "" || stamps[t] != t.stamp })
	differences := collection.Map(tables, func(t *table) difference { return difference{table: t} })
	found := collection.Map(tables, func(t *table) []int { return make([]int, len(t.rows)) })
	err = db.ReadRows(ctx, storedTables(tables), func(i int, row []byte) {
		d := &differences[i]
		if place, kept := d.places[engine.StoredRow(row)]; kept && found[i][place] < d.rows[place].copies {
			found[i][place]++
			return
		}
		if d.extra++; len(d.Key) > 0 && d.extra <= len(d.rows)+maxAddedRows {
			d.extraKeys = append(d.extraKeys, d.KeyOf(engine.StoredRow(row)))
		}
	})
	if err != nil {
		return nil, err
	}
	for i, t := range tables {
		differences[i].missing = t.missingRows(found[i])
		if differences[i].isNone() {
			t.stamp = stamps[t]
		}
	}
	return slices.DeleteFunc(differences, difference.isNone), nil
}

func readStamps(ctx context.Context, db engine.Restorer, tables []*table) (map[*table]string, error) {
	stamper, ok := db.(engine.Stamper)
	large := collection.Filter(tables, func(t *table) bool { return len(t.rows) >= stampRows })
	if !ok || len(large) == 0 {
		return nil, nil
	}
	stamps, err := stamper.Stamps(ctx, storedTables(large))
	byTable := map[*table]string{}
	for i, stamp := range stamps {
		byTable[large[i]] = stamp
	}
	return byTable, err
}

// missingRows takes how many copies of each row were found.
func (t *table) missingRows(found []int) []engine.StoredRow {
	var missing []engine.StoredRow
	for place, row := range t.rows {
		for range row.copies - found[place] {
			missing = append(missing, row.StoredRow)
		}
	}
	return missing
}

func (d difference) isNone() bool { return d.extra == 0 && len(d.missing) == 0 }

// replaceRows deletes the extra rows, and inserts the missing ones.
func (d difference) replaceRows() engine.TableChange {
	if len(d.extraKeys) < d.extra {
		return engine.TableChange{StoredTable: d.StoredTable, DeleteAll: true, Insert: d.allRows()}
	}
	return engine.TableChange{StoredTable: d.StoredTable, Delete: d.extraKeys, Insert: d.missing}
}

// updateRows is replaceRows, but with an update for each key that would be both deleted and inserted.
func (d difference) updateRows() engine.TableChange {
	if len(d.extraKeys) < d.extra || d.extra == 0 {
		return d.replaceRows()
	}
	unwanted := make(map[engine.StoredRow]bool, len(d.extraKeys))
	for _, key := range d.extraKeys {
		unwanted[key] = true
	}
	change := engine.TableChange{StoredTable: d.StoredTable}
	for _, row := range d.missing {
		if key := d.KeyOf(row); unwanted[key] {
			delete(unwanted, key)
			change.Update = append(change.Update, row)
		} else {
			change.Insert = append(change.Insert, row)
		}
	}
	change.Delete = collection.Filter(d.extraKeys, func(key engine.StoredRow) bool { return unwanted[key] })
	return change
}

// Restored counts how the rows of one table differed. Its JSON is a public format.
type Restored struct {
	Name     string `json:"name"`
	Inserted int    `json:"inserted"`
	Updated  int    `json:"updated"`
	Deleted  int    `json:"deleted"`
}

func (d difference) count() Restored {
	updated := len(d.updateRows().Update)
	return Restored{Name: d.Label, Inserted: len(d.missing) - updated, Updated: updated, Deleted: d.extra - updated}
}
