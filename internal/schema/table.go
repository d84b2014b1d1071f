package schema

import (
	"slices"

	"github.com/seeder/seeder/internal/value"
)

// Table is something that holds rows. Views are not tables.
type Table struct {
	// Namespace is the PostgreSQL schema or the MySQL database. It is empty on
	// SQLite, and where a DDL file names none for MySQL.
	Namespace string
	Name      string
	// Label is the name that users see and type: Name in the default
	// namespace, and Namespace.Name elsewhere.
	Label string

	Columns     []*Column
	Uniques     []*Unique // the primary key first
	ForeignKeys []*ForeignKey
	// Checks include the partition bounds, but not the CHECKs of a column's domain.
	Checks []*Check
	// Indexed are index expressions and predicates: a row is refused if one raises an error.
	Indexed  []*Check
	Triggers []*Trigger

	// Protected says why the table is never filled or emptied, such as "migration history".
	Protected string
	// Unfillable says why the table can hold no row, such as "it has no partitions".
	Unfillable string
	// Unlisted marks a table outside the namespaces asked for. It is known only
	// so that foreign keys from and to it are.
	Unlisted bool
	// Literals are the rows that a DDL file inserts, if read without a server.
	Literals *Literals

	Storage Storage
	Unseen  Unseen
}

// MigrationHistory is why a migration tool's own table is Protected.
const MigrationHistory = "migration history"

// Unseen says what the connected account may not see of a table. Each field is the cause, or empty.
type Unseen struct {
	// Rows means that a count or a sample of the table may miss some.
	Rows string
	// Triggers means that the table may have more than are listed.
	Triggers string
}

// Storage holds the facts about a table that matter for loading it, not for choosing its values.
type Storage struct {
	Partitioned bool
	// Partitions are all the relations below a partitioned table.
	Partitions []Relation
	// Chunked marks a table whose rows an extension keeps in Chunks, which it makes as they are needed.
	Chunked bool
	Chunks  []Relation
	// Inherits are the parents under plain inheritance.
	Inherits []*Table
	// Owned is true if the connected role may alter the table.
	Owned bool
	// RowSecurity is true if policies apply to the connected role.
	RowSecurity bool
	// NoRollback names an engine that cannot undo writes, such as MyISAM.
	NoRollback      string
	SystemVersioned bool
	WithoutRowID    bool
	// Virtual is the module of a virtual table, such as fts5.
	Virtual string
	// Content is the table that a full-text table indexes without storing it.
	Content *Table
}

// Relation names a partition.
type Relation struct {
	Namespace, Name string
	Leaf            bool
}

// Literals are the rows that DDL statements put in a table.
type Literals struct {
	// Rows have a value for each column of the table.
	Rows [][]value.Value
	// Unreadable says why Rows may be incomplete, such as an INSERT ... SELECT.
	Unreadable string
}

// Column is one column of a table, or one field of a composite type.
type Column struct {
	Name string
	Type *Type
	// NotNull is also set by a NOT NULL domain and by a primary key.
	NotNull bool
	// Default is nil if there is none, or if it is NULL.
	Default *Expr
	// Generated is set for a column that the database computes and that must not be written.
	Generated *Check
	// SetBy names the trigger whose assignment Generated stands for. Such a column is written all the same.
	SetBy string
	// Sequence is set for serial, identity, AUTO_INCREMENT and rowid columns,
	// and for a default that is a plain nextval.
	Sequence *Sequence
	// AlwaysIdentity means that an INSERT needs OVERRIDING SYSTEM VALUE.
	AlwaysIdentity bool
}

// Sequence hands out ids. Columns that share a sequence share the pointer.
type Sequence struct {
	// Namespace and Name are empty for AUTO_INCREMENT and rowid.
	Namespace, Name            string
	Start, Increment, Min, Max int64
	// Owned is true if the connected role may alter the sequence.
	Owned bool
}

// Column returns the column of that exact name, or nil.
func (t *Table) Column(name string) *Column {
	for _, column := range t.Columns {
		if column.Name == name {
			return column
		}
	}
	return nil
}

// StoredColumns are those that take the values which are written to them.
func (t *Table) StoredColumns() []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return c.Generated != nil && c.SetBy == "" })
}

// ColumnNames returns the name of each column.
func ColumnNames(columns []*Column) []string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = column.Name
	}
	return names
}

// InForeignKey reports whether a column is part of one of the table's foreign keys.
func (t *Table) InForeignKey(column *Column) bool {
	return slices.ContainsFunc(t.ForeignKeys, func(key *ForeignKey) bool { return slices.Contains(key.Columns, column) })
}

// PrimaryKey returns nil if the table has none.
func (t *Table) PrimaryKey() *Unique {
	if len(t.Uniques) > 0 && t.Uniques[0].Primary {
		return t.Uniques[0]
	}
	return nil
}

// ChecksWithDomains lists the table's own CHECKs, and then those of its columns' domains.
func (t *Table) ChecksWithDomains() []*Check {
	checks := slices.Clip(t.Checks)
	for _, column := range t.Columns {
		checks = append(checks, column.Type.Checks...)
	}
	return checks
}
