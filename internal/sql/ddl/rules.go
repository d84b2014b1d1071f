package ddl

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// Rules describe where one engine differs from the others in how a schema is put together.
type Rules struct {
	*sqlexpr.Grammar

	// ColumnType resolves a column's type. userType returns one of the user's own, or nil.
	ColumnType func(d *Database, column *Column, userType func(namespace, name string) *schema.Type) *schema.Type

	// The remaining hooks are nil where the engine has nothing of the kind.

	// TypeName returns the name of the type that sql spells, and false for an array.
	TypeName func(sql string) (Name, bool)
	// IsKnownType reports whether a name is that of a type of the engine or of an extension.
	IsKnownType func(Name) bool
	// MayBeUserFunction reports whether a call by this name is to be looked for among the user's functions.
	MayBeUserFunction func(Name) bool
	// ParseDefault reads a column's default, where that is not just an expression.
	ParseDefault func(scope sqlexpr.Scope, sql string) *schema.Expr
	// StoredDefault spells the text of a default as the catalog would show it in a column of the type.
	StoredDefault func(t *schema.Type, text string) string
	// MultiValued recognises a part of an index that has an entry for each element of a JSON array.
	MultiValued func(sql string) (MultiValuedPart, bool)
	// AbsorbCheck makes a CHECK part of a column's type, and reports whether it did.
	AbsorbCheck func(*schema.Table, *schema.Expr) bool
	// DecodeBytes returns the bytes that a string stands for in a binary column.
	DecodeBytes func(text string) string
	// OrdersByBytes reports whether a column's text is ordered by its bytes, as under a binary collation.
	OrdersByBytes func(*Column) bool
	// NewPartitioner starts on a database. partitionsOf lists the tables that are directly partitions of one.
	NewPartitioner func(partitionsOf func(*Table) []*Table) Partitioner

	// RemoteFunctions run SQL in another database.
	RemoteFunctions []string
	// SearchesAllNamespaces looks anywhere for a name that is not on the search path, as a function or a file may have had its own.
	SearchesAllNamespaces bool
	// SingleNamespace means that whatever qualifies a table's name can be ignored.
	SingleNamespace bool
	// BareSequenceNames are given to nextval as names, not as strings.
	BareSequenceNames bool
	// IgnoresKeysToNonUnique drops a foreign key whose parent columns are not unique, which the engine lets be declared but cannot enforce.
	IgnoresKeysToNonUnique bool
	// UnenforcedSizes means that a column holds more than its type declares.
	UnenforcedSizes bool
	// OptionalInto allows an INSERT without INTO.
	OptionalInto bool
	// MultiTableDelete means that a DELETE may delete from any table that it joins.
	MultiTableDelete bool
	// DropColumnShrinksIndexes holds where other engines drop the whole index.
	DropColumnShrinksIndexes bool
	// CreateAsKeepsNotNull carries NOT NULL from a query's columns to the new table.
	CreateAsKeepsNotNull bool
	// ExpressionsHaveColumnTypes means that a condition is a boolean, and that a cast names a type which a column can have.
	ExpressionsHaveColumnTypes bool
}

// MultiValuedPart is SQL that, unlike the part itself, is legal outside an index.
type MultiValuedPart struct {
	// Array casts the array to the type of its elements, and First gives the first of them.
	Array, First string
}

// A Partitioner states a table's partitions as conditions on its rows. scope holds the columns of the root table.
type Partitioner interface {
	// Cover is true of the rows that some partition of a root table takes.
	Cover(scope sqlexpr.Scope, root *Table) AnyOf
	// PathTo is true of the rows that go to a partition. Unless it is exact, it ignores hashing, and so is true of more.
	PathTo(scope sqlexpr.Scope, partition *Table, exact bool) AllOf
}
