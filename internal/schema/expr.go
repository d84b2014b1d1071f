package schema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/value"
)

// DomainValue is the column name by which a domain's CHECK refers to its value.
const DomainValue = "\x00value"

// The calls that stand for syntax.
const (
	// Field reads a composite value's field at a position from 0. The call has the field's Type.
	Field = "field of"
	// Raise is the error of a RAISE in a user's function. It has no arguments.
	Raise = "raise error"
	// SomeElement is true if its second argument is true of any element of its first, an array, and is never NULL.
	// In that argument, Element stands for the element. It has the element's Type, and no arguments.
	SomeElement, Element = "some element", "the element"
)

// Op is the kind of a node in an expression tree.
type Op uint8

// The kinds of node.
const (
	// Opaque is syntax that only the server understands. Name is its text, and
	// Args are the columns that it mentions.
	Opaque Op = iota
	// Ref is the column called exactly Name.
	Ref
	// Literal is Value. A quoted literal is Text, under a Cast if it has one.
	Literal
	// Cast converts Args[0] to Type.
	Cast
	// Call applies the function or operator Name to Args.
	Call
)

// Expr is a SQL expression with the differences between dialects removed.
//
// A function has its lower-case PostgreSQL name where one means the same
// (char_length, octet_length, btrim, substr, strpos, coalesce, now), and
// otherwise its own. A user's function keeps its namespace, as in
// "public.is_even", so that it is never taken for a built-in. An operator is
// its symbol. The remaining syntax is spelled as these calls:
//
//	and, or               two or more operands; BETWEEN is "and" of >= and <=
//	not, neg              also for every negated form: NOT IN, IS NOT NULL, !~
//	is null, is true, is false
//	is distinct           null-safe <>; SQLite's IS and MySQL's <=> are its "not"
//	in                    the operand, then the list; also = ANY (ARRAY[...])
//	any OP, all OP        the operand, then an array, as in "any ="
//	case                  condition, result, ..., else (always present); also IF and IIF
//	like, ilike           text, pattern, escape character ("" for none)
//	similar, glob, ~, ~*  text, pattern
//	array, row            the elements
//	subscript             array, then an index for each dimension
//	extract               the field as a lower-case Literal, then the source; also YEAR(x)
//	interval              an amount, then its unit as a lower-case Literal
//	div                   integer division; MySQL's / casts its left side to Decimal
type Expr struct {
	Op    Op
	Name  string
	Args  []*Expr
	Value value.Value
	Type  *Type
	// Hints are the string literals in the body of a user's function, which are likely to satisfy it.
	Hints []string
}

// NewRef returns a reference to a column.
func NewRef(column string) *Expr { return &Expr{Op: Ref, Name: column} }

// NewLiteral returns a constant.
func NewLiteral(v value.Value) *Expr { return &Expr{Op: Literal, Value: v} }

// NewCall returns a call of a function or operator.
func NewCall(name string, args ...*Expr) *Expr { return &Expr{Op: Call, Name: name, Args: args} }

// Is reports whether e calls one of the named functions or operators.
func (e *Expr) Is(names ...string) bool { return e.Op == Call && slices.Contains(names, e.Name) }

// CallsUsersFunction reports whether e itself is such a call, whose name has a namespace.
func (e *Expr) CallsUsersFunction() bool { return e.Op == Call && strings.Contains(e.Name, ".") }

// Walk visits e and then every node below it.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Refs lists the columns that e mentions, once each, in order of appearance.
func (e *Expr) Refs() []string {
	var names []string
	e.Walk(func(node *Expr) {
		if node.Op == Ref && !slices.Contains(names, node.Name) {
			names = append(names, node.Name)
		}
	})
	return names
}

// Substitute returns a copy of e in which each column that replace knows is replaced.
// replace returns nil to keep a column.
func (e *Expr) Substitute(replace func(column string) *Expr) *Expr {
	if e.Op == Ref {
		if other := replace(e.Name); other != nil {
			return other
		}
	}
	if len(e.Args) == 0 {
		return e
	}
	clone := *e
	clone.Args = make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		clone.Args[i] = arg.Substitute(replace)
	}
	return &clone
}
