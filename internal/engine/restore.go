package engine

import (
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
)

// ResetScope is the tables whose rows a reset puts back.
type ResetScope struct {
	Schema *schema.Schema
	Tables []*schema.Table
	// Whole means that no table of the user's is left out.
	Whole bool
}

// OwnsSequence says whether to restore a sequence that no column's default names.
// Setting it back would give repeated ids to any table outside the scope that draws from it.
func (s ResetScope) OwnsSequence(namespace, name string) bool {
	for _, counter := range s.Schema.Counters {
		if counter.Sequence != nil && counter.Sequence.Namespace == namespace && counter.Sequence.Name == name {
			return s.OwnsCounter(counter)
		}
	}
	return s.Whole && slices.ContainsFunc(s.Tables, func(t *schema.Table) bool { return t.Namespace == namespace })
}

// OwnsCounter reports whether only tables of the scope get their ids from a counter.
func (s ResetScope) OwnsCounter(counter *schema.Counter) bool {
	return len(counter.IDs) > 0 && collection.Every(counter.IDs, func(id schema.CountedID) bool { return slices.Contains(s.Tables, id.Table) })
}

// Storage is what an engine has learnt of a ResetScope. It outlives the session that read it, and holds until the schema changes.
type Storage interface {
	Tables() []*StoredTable
	// Open takes a session of the same engine and database, which has begun.
	Open(session Session) Restorer
}

// StoredTable is a table whose rows are read and written as the database holds them.
type StoredTable struct {
	// Def is nil for a table of the engine's own, such as the data of a full-text index.
	Def *schema.Table
	// Label is for people. Name and Columns are quoted.
	Label, Name string
	Columns     []string
	// Key is the places of the columns that tell rows apart. It is empty if none do.
	Key []int
}

// NewStoredTable describes a table by its stored columns and its primary key.
func NewStoredTable(def *schema.Table, name string, quote func(string) string) *StoredTable {
	columns := def.StoredColumns()
	table := &StoredTable{Def: def, Label: def.Label, Name: name, Columns: collection.Map(schema.ColumnNames(columns), quote)}
	if primary := def.PrimaryKey(); primary != nil {
		table.Key = collection.Map(primary.Parts, func(part schema.KeyPart) int { return slices.Index(columns, part.Column) })
	}
	if slices.Contains(table.Key, -1) {
		table.Key = nil
	}
	return table
}

// StoredRow is cells in an engine's own spelling, with CellSeparator between them. Equal rows are spelt the same.
type StoredRow string

// CellSeparator is in no cell.
const CellSeparator = "\x00"

// Cells splits a row.
func (r StoredRow) Cells() []string { return strings.Split(string(r), CellSeparator) }

// KeyOf returns just the cells of the table's Key.
func (t *StoredTable) KeyOf(row StoredRow) StoredRow {
	cells := row.Cells()
	return StoredRow(strings.Join(collection.Map(t.Key, func(i int) string { return cells[i] }), CellSeparator))
}

// KeyColumns names the columns of the Key.
func (t *StoredTable) KeyColumns() []string {
	return collection.Map(t.Key, func(i int) string { return t.Columns[i] })
}

// TableChange is the writes to one table, in the order in which they are made.
type TableChange struct {
	*StoredTable
	DeleteAll bool
	// Delete holds keys. Each row of Update takes the place of the one with its key.
	Delete, Update, Insert []StoredRow
}

// Deletes reports whether the change removes any row.
func (c TableChange) Deletes() bool { return c.DeleteAll || len(c.Delete) > 0 }

// SetsOff reports whether the change is of a kind that a trigger of its table fires on.
func (c TableChange) SetsOff(trigger *schema.Trigger) bool {
	return trigger.OnDelete && c.Deletes() || trigger.OnUpdate && len(c.Update) > 0 || trigger.OnInsert && len(c.Insert) > 0
}

// SequencePosition is where a sequence or a table's counter of ids stands.
type SequencePosition struct {
	// Label is for people. Name and Position are in the engine's own spelling.
	Label, Name, Position string
}

// Restorer reads and writes stored rows within one session's transaction.
type Restorer interface {
	// Lock keeps other writers from the tables until the end, no later than from when each is read.
	// It passes over a table that is gone, which SchemaVersion then tells of.
	Lock(ctx context.Context) error
	// ReadRows calls each for every row of the tables, in any order. The row is valid only during the call.
	// It returns a *Rejection, and the transaction can go on, if the account may not read one.
	ReadRows(ctx context.Context, tables []*StoredTable, each func(table int, row []byte)) error
	// Write makes the changes, which come parents first. It returns every table whose rows it may have changed.
	// The error is a *Rejection if other writes might succeed.
	Write(ctx context.Context, changes []TableChange) ([]*StoredTable, error)
	// Orphans counts the rows that break each key. It gives zeros where Write cannot break one.
	Orphans(ctx context.Context, keys []*schema.ForeignKey) ([]int64, error)
	// Sequences gives the positions that a commit would leave, always in the same order.
	Sequences(ctx context.Context) ([]SequencePosition, error)
	// Commit also puts sequences at these positions. The warnings name what could not be put back.
	Commit(ctx context.Context, sequences []SequencePosition) (warnings []string, err error)
}

// Stamper is a Restorer that can tell that a table is unchanged without sending its rows.
type Stamper interface {
	// Stamps returns a text for each table, which is never the same for other rows. It is empty where there is none.
	Stamps(ctx context.Context, tables []*StoredTable) ([]string, error)
}

// Refresher is a Restorer whose engine stores the results of queries, as in a materialized view.
type Refresher interface {
	// ViewsStamp changes whenever one of those is refreshed.
	ViewsStamp(ctx context.Context) (string, error)
	RefreshViews(ctx context.Context) error
}

// ReusingConnector is a Connector whose connections are slow until they have been used.
type ReusingConnector interface {
	// Reusing returns a Connector that keeps a closed session's connection for the next one, until it is in another client's way.
	Reusing() Connector
}
