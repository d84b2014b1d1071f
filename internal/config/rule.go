package config

import (
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/value"
)

// Rule says how one column gets its values. Users write rules, and inference makes the same ones.
//
// At most one source is set. A rule with none keeps the inferred source and changes only its modifiers.
type Rule struct {
	At Position
	// Reason says in a few words why a rule that the user did not write was proposed, such as "named like an email address".
	Reason string
	// Subject is the `of` option in a proposed Gen, if any. Another generator given the same one agrees with the row.
	Subject string

	// Gen is a generator spec. Options are further options for it.
	Gen     string
	Options []Option
	Value   *value.Value
	// Each is used in order, cycling.
	Each []value.Value
	// Pick names a dataset to take a random record from.
	Pick string
	Expr string
	// Guess lets Expr give way to the inferred generator, in the rows where a constraint rules its value out.
	// It makes a Ref or a RefBy one of the guessed references, which facts are inferred from.
	Guess bool
	// Ref is table.column: a value of that column in some row.
	Ref string
	// RefBy makes this a polymorphic reference, whose table another column names.
	RefBy  *Polymorphic
	Object []Column
	Array  *Array
	// Default leaves the column to the database.
	Default bool
	// Auto leaves the column to its keys and constraints: an id, a declared
	// foreign key, or a value that only a CHECK describes.
	Auto bool
	// Func is a generator written in Go.
	Func gen.Func `json:"-"`

	// Nulls is the share of NULLs. Nil keeps the inferred share.
	Nulls  *float64
	Unique bool
	// Dist spreads the picks of a Ref, a declared foreign key, a Pick or a Gen.
	Dist string
	// After names what a date, time or number is not below: a column of the row,
	// or key.column, which is a column of the parent that the column key refers to.
	After []string
	// Before is an expression that a date, time or number is not above. Where that has a value, the column is not NULL.
	Before string
	// When gives the column a value where it holds, and NULL elsewhere.
	When *Condition
	// Limits narrow the values, wherever they come from.
	Limits *Limits
	// Usually is the application's default, which inference goes by in place of the column's.
	Usually *value.Value
	// StoredAs is the form of a date in a column that takes any: a format of the date generators.
	StoredAs string

	// The next four are for a column that refers to a parent.

	// Where are conditions on the parent's columns, which it must all meet.
	Where []Condition
	// Cover gives every parent a row.
	Cover *bool
	// Choose takes the first or the last of the parents that the table's Same allows.
	Choose string
	// DistinctFrom names another column of the row, which must refer to another parent.
	DistinctFrom string
}

// Option is a generator's option, given as Text or worked out for each row from Expr.
type Option struct {
	Name, Text, Expr string
}

// Array makes a list of Min to Max elements.
type Array struct {
	Of       Rule
	Min, Max int
}

// Polymorphic is an id column whose table is named by the column Column.
type Polymorphic struct {
	Column  string
	Targets []Target
}

// Target is one choice of a Polymorphic: the text for its type column, and the table.column for its id.
type Target struct {
	Type, Ref string
}

// SameSource reports whether two rules have one list, object or array for their source.
func (r *Rule) SameSource(other *Rule) bool {
	var own, others ruleWriter
	own.source(r)
	others.source(other)
	return (r.Each != nil || r.Object != nil || r.Array != nil) && own.braces() == others.braces()
}

// HasSource reports whether the rule says where values come from, rather than only modifying them.
func (r *Rule) HasSource() bool {
	return r.Gen != "" || r.Value != nil || r.Each != nil || r.Pick != "" || r.Expr != "" || r.Ref != "" ||
		r.RefBy != nil || r.Object != nil || r.Array != nil || r.Default || r.Auto || r.Func != nil
}
