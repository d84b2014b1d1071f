package schema

// Check is a named expression over one row.
type Check struct {
	Name string
	Expr *Expr
	// SQL is the expression as the server accepts it, with unqualified column
	// names. In a domain's CHECK the column is called VALUE.
	SQL string
	// Trigger names the trigger that enforces it, if it is not declared.
	Trigger string
	// Queries are the tables that the functions which it calls are seen to read.
	Queries []*Table
}

// Unique forbids two rows to agree on every part. It models primary keys,
// unique constraints, unique indexes, exclusion constraints and temporal keys.
type Unique struct {
	Name    string
	Primary bool
	Parts   []KeyPart
	// Where is the predicate of a partial index.
	Where            *Check
	NullsNotDistinct bool
}

// KeyPart is one column or expression of a Unique.
type KeyPart struct {
	// Column is nil for an expression.
	Column *Column
	// Expr and SQL are always set, for a plain column too.
	Expr *Expr
	SQL  string
	// Prefix is the count of leading characters or bytes compared, or 0 for all.
	Prefix int
	// Collation is set where the index overrides the column's. Folds is then
	// true if that collation ignores case.
	Collation string
	Folds     bool
	// Operator is empty for equality, and otherwise that of an exclusion
	// constraint, such as &&. WITHOUT OVERLAPS is &&.
	Operator string
}

// ForeignKey makes Columns match ParentColumns in some row of Parent.
// One that is declared on single partitions is listed once, on their root table.
type ForeignKey struct {
	Name          string
	Table         *Table
	Columns       []*Column
	Parent        *Table
	ParentColumns []*Column
	// ParentWhere is the bound of the partition that the key refers to, if it refers to one.
	ParentWhere *Check
	// Within are the bounds of the partitions that declare the key. It is nil if the table itself does.
	Within     []*Check
	MatchFull  bool
	Deferrable bool
	// Period means that the last column is a range which the parent's must contain.
	Period bool
}

// These calls stand for a multi-valued index in Table.Indexed. Their argument is a JSON array, cast
// to the type that its elements must have. OnlyElement also asks for arrays of one. No server evaluates them.
const (
	EachElement = "each element"
	OnlyElement = "only element"
)
