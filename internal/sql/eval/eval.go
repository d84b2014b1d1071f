// Package eval evaluates constraint expressions on candidate rows, as the
// server would, with SQL's three-valued logic.
//
// It never guesses. What depends on something that only the server knows, such
// as a user's function or a collation's order, ends in ErrUnknown.
//
// Compile turns a schema.Expr into a Func, a tree of closures. Start at
// compile.go, whose compileCall asks each family of built-ins in turn for a
// name; a new function goes in the file of its family, such as text.go or
// time.go. compare.go has the equality and order that the planner also uses.
package eval

import (
	"errors"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// The two ways in which an expression has no value.
var (
	ErrUnknown = errors.New("only the server can evaluate this")
	ErrRaised  = errors.New("the server would raise an error")
)

// Row supplies the cells that an expression reads.
type Row interface {
	Cell(slot int) *value.Value
}

// Cells is a Row whose values are all at hand.
type Cells []value.Value

// Cell implements Row.
func (c Cells) Cell(slot int) *value.Value { return &c[slot] }

// Func is a compiled expression. Its result may share a buffer with a cell and must not be changed.
type Func func(Row) (value.Value, error)

// Scope finds a column's slot and type. The type is nil if the column's value cannot be known.
type Scope func(column string) (slot int, t *schema.Type)

// SingleColumn is the scope in which every column is slot 0 of one type.
func SingleColumn(t *schema.Type) Scope { return func(string) (int, *schema.Type) { return 0, t } }

// Holds reports whether a CHECK passes: its result is anything but false.
func (f Func) Holds(row Row) (bool, error) {
	v, err := f(row)
	return err == nil && (v.IsNull() || Truth(&v)), err
}

// Truth reports whether a value counts as true.
func Truth(v *value.Value) bool {
	if v.Buffered() {
		number, _ := value.ParseNumber(string(v.B))
		return number.Float() != 0
	}
	return !v.IsNull() && v.N != 0
}

// Constant evaluates an expression that mentions no column.
func Constant(e *schema.Expr) (value.Value, bool) {
	if e.Op == schema.Literal {
		return e.Value, true
	}
	if len(e.Refs()) > 0 {
		return value.Value{}, false
	}
	v, err := Compile(e, SingleColumn(nil))(nil)
	return v, err == nil
}

// Compile prepares an expression for evaluation.
func Compile(e *schema.Expr, scope Scope) Func { return compile(e, scope).run }
