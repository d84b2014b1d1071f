package trial

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// mostRowsInGenerations bounds a table that refers to its own replaced key, as all of it is read back after each generation of rows.
const mostRowsInGenerations = 20_000

// storedKeys lets rows refer to keys that a trigger replaces. Such a key is read back once its table is
// written, and each child's row then gets the stored value in place of the planned one.
type storedKeys struct {
	db plan.Database
	// replaced are the columns that may be stored with other values than were planned.
	replaced map[*schema.Column]bool
	byParent map[*schema.Table][]*replacedKey
	// toItself are the references by which a table's rows refer to its own replaced keys.
	toItself map[*plan.Table][]reference
	// planned opens a table's rows as they were planned, where its own Open now gives others.
	planned map[*plan.Table]func() plan.Reader
}

// A replacedKey is some columns of a parent that rows refer to.
type replacedKey struct {
	columns []*schema.Column
	// stored has the values of each new row in which they are not the planned ones, by joinCells of those.
	stored map[string][]value.Value
}

func newStoredKeys(p *plan.Plan, db plan.Database, fires func(*schema.Table) bool) *storedKeys {
	k := &storedKeys{
		db: db, replaced: map[*schema.Column]bool{},
		toItself: map[*plan.Table][]reference{},
		byParent: map[*schema.Table][]*replacedKey{}, planned: map[*plan.Table]func() plan.Reader{},
	}
	earlier := map[*schema.Table]bool{}
	for _, table := range p.Tables {
		if table.Rows == 0 {
			continue
		}
		for _, trigger := range table.Def.InsertTriggers(fires) {
			for _, column := range collection.Filter(table.Def.Columns, trigger.Overwrites) {
				k.replaced[column] = true
			}
		}
		var references []reference
		for _, key := range keysOf(table) {
			positions, isOwn := positionsOf(table, key.Columns), key.Parent == table.Def && table.Rows <= mostRowsInGenerations
			if positions == nil || !earlier[key.Parent] && !isOwn || !k.followReplaced(key) {
				continue
			}
			references = append(references, reference{positions, k.keyOn(key.Parent, key.ParentColumns)})
			if isOwn {
				k.toItself[table] = append(k.toItself[table], references[len(references)-1])
			}
		}
		if open := table.Open; len(references) > 0 {
			k.planned[table] = open
			table.Open = func() plan.Reader { return &childReader{planned: open(), references: references} }
		}
		earlier[table.Def] = true
	}
	return k
}

// keysOf lists a table's foreign keys, and takes each reference that none declares to be to its parent's primary key.
func keysOf(table *plan.Table) []*schema.ForeignKey {
	keys := slices.Clone(table.Def.ForeignKeys)
	for _, column := range table.Columns {
		if column.Parent == nil || table.Def.InForeignKey(column.Def) {
			continue
		}
		if id := column.Parent.PrimaryKey(); id != nil && len(id.Parts) == 1 && id.Parts[0].Column != nil {
			keys = append(keys, &schema.ForeignKey{Columns: []*schema.Column{column.Def}, Parent: column.Parent, ParentColumns: []*schema.Column{id.Parts[0].Column}})
		}
	}
	return keys
}

// followReplaced reports whether a key refers to a replaced column. Its own then counts as replaced too, for the table's children.
func (k *storedKeys) followReplaced(key *schema.ForeignKey) (found bool) {
	for i, column := range key.ParentColumns {
		if k.replaced[column] {
			k.replaced[key.Columns[i]], found = true, true
		}
	}
	return found
}

func (k *storedKeys) keyOn(parent *schema.Table, columns []*schema.Column) *replacedKey {
	key := collection.Find(k.byParent[parent], func(key *replacedKey) bool { return slices.Equal(key.columns, columns) })
	if key == nil {
		key = &replacedKey{columns: columns, stored: map[string][]value.Value{}}
		k.byParent[parent] = append(k.byParent[parent], key)
	}
	return key
}

func (k *storedKeys) openPlanned(table *plan.Table) plan.Reader {
	if open := k.planned[table]; open != nil {
		return open()
	}
	return table.Open()
}

// track has a table written, and learns what was stored in its replaced keys.
func (k *storedKeys) track(ctx context.Context, table *plan.Table, write func(from, to int64) error) error {
	pairings := collection.Map(k.byParent[table.Def], func(key *replacedKey) *pairing { return k.newPairing(table, key) })
	for _, p := range pairings {
		if err := p.noteOldRows(ctx, k.db); err != nil {
			return err
		}
	}
	for from := int64(0); from < table.Rows; {
		to, err := k.endOfGeneration(table, from)
		if err == nil {
			err = write(from, to)
		}
		for i := 0; i < len(pairings) && err == nil; i++ {
			err = pairings[i].pair(ctx, k.db, k.openPlanned(table), from, to)
		}
		if err != nil {
			return err
		}
		from = to
	}
	return nil
}

// endOfGeneration returns the first row that refers to the replaced key of one since from, and so has to wait until that is read back.
func (k *storedKeys) endOfGeneration(table *plan.Table, from int64) (int64, error) {
	references, reader := k.toItself[table], k.openPlanned(table)
	unread := map[string]bool{}
	for row := from; row < table.Rows && len(references) > 0; row++ {
		cells, err := reader.Row(row)
		if err != nil {
			return 0, err
		}
		if slices.ContainsFunc(references, func(r reference) bool { return unread[joinCells(cellsAt(cells, r.positions))] }) {
			return row, nil
		}
		for _, r := range references {
			unread[joinCells(cellsAt(cells, positionsOf(table, r.key.columns)))] = true
		}
	}
	return table.Rows, nil
}

// A reference is where a child's row holds a replaced key.
type reference struct {
	positions []int
	key       *replacedKey
}

// A childReader makes the planned rows with the stored keys in them.
type childReader struct {
	planned    plan.Reader
	references []reference
	row        []value.Value
}

func (r *childReader) Row(i int64) ([]value.Value, error) {
	planned, err := r.planned.Row(i)
	if err != nil {
		return nil, err
	}
	r.row = append(r.row[:0], planned...)
	for _, reference := range r.references {
		for part, cell := range reference.key.stored[joinCells(cellsAt(planned, reference.positions))] {
			r.row[reference.positions[part]] = cell
		}
	}
	return r.row, nil
}
