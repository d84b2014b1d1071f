package schema

// Counter is a sequence or a table from which an application draws ids by itself, so that no default names it.
type Counter struct {
	// Sequence is set, or else Table.
	Sequence *Sequence
	Table    *CounterTable
	// IDs are the columns that may get their values from it.
	IDs []CountedID
}

// CountedID is a table's id.
type CountedID struct {
	Table  *Table
	Column *Column
	// RowNames are the names, in lower case and without underscores, that a row of a CounterTable has if it is for this table alone.
	RowNames []string
}

// CounterTable keeps a counter in each of its rows.
type CounterTable struct {
	*Table
	Value *Column
	// Name tells the rows apart. It is nil if every row is for all of the ids.
	Name *Column
	// Lead is how far above the highest id Value must be, for the next id to be free.
	Lead int64
	// BlockSize above 0 means that Value counts blocks of ids. It is their usual size, which the application may have changed.
	BlockSize int64
	// SharedRow names the row that is for all tables by default, and RowPerTable means that a table may have a row of its name instead.
	// The application would start such a row from 1 if it were missing.
	SharedRow   string
	RowPerTable bool
}
