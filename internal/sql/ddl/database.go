// Package ddl is the engine-neutral part of reading a schema.
//
// A Database is a schema as a catalog or a DDL file states it: names that are not
// yet resolved and SQL that is not yet parsed. Every reader fills one in and calls
// Build (build*.go), so that they all come to the same schema.Schema. What differs
// between engines arrives as Rules.
//
// A Script (script*.go) is a Database that DDL statements are being applied to,
// with no server. It keeps the tables and the rows that are inserted into them,
// while an engine's Reader parses the statements.
package ddl

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Name is the name of a table, type, function or sequence.
type Name struct{ Namespace, Name string }

// Database is all that a reader found.
type Database struct {
	*Rules
	Name, Version string
	// SearchPath is where unqualified names are looked for. The first is the default namespace.
	SearchPath []string
	// Charset narrows every text type of the database.
	Charset schema.Charset
	// Folding holds the names of the collations that are not deterministic.
	Folding map[string]bool

	Tables    []*Table
	Views     []*View
	Types     []*Type
	Functions []*Function
	Sequences []*schema.Sequence
	Warnings  []string
}

// Table is a table or a partition that is a table of its own.
type Table struct {
	Name
	Columns     []*Column
	Checks      []*Check
	Indexes     []*Index
	ForeignKeys []*ForeignKey
	Triggers    []*Trigger

	// PartitionBy is the clause, such as "RANGE (day)". Bound is the one
	// of a partition: "DEFAULT" or "FOR VALUES ...".
	PartitionBy, Bound string
	PartitionOf        *Table
	Inherits           []*Table
	// Foreign marks a foreign table, which matters only as a partition.
	Foreign bool
	// Partitions are those that are not tables of their own.
	Partitions *InlinePartitions
	// Content names the table that a full-text table indexes.
	Content string

	Protected, Unfillable string
	Unlisted              bool
	// Storage needs none of the fields that refer to other tables.
	Storage schema.Storage
	Unseen  schema.Unseen
}

// View matters only as a way for a trigger or a script to write to tables.
type View struct {
	Name
	// Reads are the tables and views that it selects from. A write that no trigger takes goes to them.
	Reads    []Name
	Triggers []*Trigger
	// Hidden means that the account may not read its definition.
	Hidden bool
}

// Column is a column, a field of a composite type or a parameter of a function.
type Column struct {
	Name            string
	Type, Collation string
	NotNull         bool
	// Default and Generated are SQL.
	Default, Generated string
	// Sequence is the sequence that the column owns.
	Sequence       *schema.Sequence
	AlwaysIdentity bool
	AutoIncrement  bool
	SRID           int
}

// Check is a CHECK constraint.
type Check struct {
	Name, SQL string
	// NoInherit keeps it from the tables that inherit.
	NoInherit bool
}

// Index is an index or a constraint that has one. Unique is set for an exclusion constraint too.
type Index struct {
	Name             string
	Primary, Unique  bool
	NullsNotDistinct bool
	Parts            []Part
	Where            string
}

// Part is one column of an index, or else one expression.
type Part struct {
	Column, SQL         string
	Prefix              int
	Collation, Operator string
}

// ForeignKey refers to the primary key of Parent if it has no ParentColumns.
type ForeignKey struct {
	Name                          string
	Columns, ParentColumns        []string
	Parent                        Name
	MatchFull, Deferrable, Period bool
}

// Trigger runs Body. On PostgreSQL that is a call of its function, or the action of a rule.
type Trigger struct {
	Name                                     string
	OnInsert, OnUpdate, OnDelete, OnTruncate bool
	Body                                     string
	// After means that it runs once the row is written. When is the condition on which it runs, if it has one.
	After    bool
	When     string
	Disabled bool
}

// Function is a user's function or procedure. It also stands for an operator or a cast, as sqlexpr.CastFunction says.
type Function struct {
	Name
	Parameters []*Column
	Body       string
	// Returns is the type of its result, or empty if that is not stated.
	Returns string
	// Scalar means that it returns one value, and is written in SQL or PL/pgSQL.
	Scalar, Strict, Variadic bool
	// Hidden means that the account may not read its body.
	Hidden bool
}

// Type is a user's type.
type Type struct {
	Name
	// Kind is Enum, Composite or Range, or Unknown for a domain.
	Kind schema.Kind
	// Base describes what a domain is made from, or the subtype of a range.
	Base   Column
	Checks []*Check
	Labels []string
	Fields []*Column
	Multi  bool
}

// PrimaryKey returns nil if the table has none.
func (t *Table) PrimaryKey() *Index {
	for _, index := range t.Indexes {
		if index.Primary {
			return index
		}
	}
	return nil
}

// Root returns the table that t is a partition of, or t itself.
func (t *Table) Root() *Table {
	for t.PartitionOf != nil {
		t = t.PartitionOf
	}
	return t
}

// InlinePartitions are those that are part of their table, and have no names in the schema.
type InlinePartitions struct {
	// Method is RANGE or LIST, perhaps followed by COLUMNS. Any other takes every row.
	Method string
	// By is an expression, or columns with commas between them.
	By string
	// Bounds are in order. Each is what follows VALUES LESS THAN or VALUES IN, without its parentheses.
	Bounds []string
}

// PartOf makes a Part of all that c holds: a lone name is a column, and anything else an expression.
func PartOf(c *sqltext.Cursor) Part {
	if len(c.Rest()) == 1 && c.Peek().Kind != sqltext.Number {
		return Part{Column: c.Name()}
	}
	return Part{SQL: c.Text()}
}
