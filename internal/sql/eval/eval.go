// Package eval evaluates constraint expressions on candidate rows, as the
// server would, with SQL's three-valued logic.
//
// It never guesses. What depends on something that only the server knows, such
// as a user's function or a collation's order, ends in ErrUnknown.
package eval

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/convert"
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

// Only is the scope in which every column is slot 0 of one type.
func Only(t *schema.Type) Scope { return func(string) (int, *schema.Type) { return 0, t } }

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
	v, err := Compile(e, Only(nil))(nil)
	return v, err == nil
}

// Compile prepares an expression for evaluation.
func Compile(e *schema.Expr, scope Scope) Func { return compile(e, scope).run }

// node is a compiled expression with what is known of its result.
type node struct {
	run      Func
	typ      *schema.Type
	constant bool
}

func unknown(Row) (value.Value, error) { return value.Value{}, ErrUnknown }

func compile(e *schema.Expr, scope Scope) node {
	switch e.Op {
	case schema.Literal:
		return node{run: func(Row) (value.Value, error) { return e.Value, nil }, constant: true}
	case schema.Ref:
		slot, t := scope(e.Name)
		if t == nil {
			return node{run: unknown}
		}
		return node{run: func(row Row) (value.Value, error) { return *row.Cell(slot), nil }, typ: t}
	case schema.Opaque:
		return node{run: unknown}
	}
	args := compileAll(e.Args, scope)
	var n node
	switch {
	case e.Op == schema.Cast:
		n = castNode(args[0], e.Type)
	case e.Is(Matchers...):
		n.run = matching(e, args)
	case e.Is("is null") && e.Args[0].Is("row"):
		n.run = rowIsNull(compileAll(e.Args[0].Args, scope))
	default:
		n = call(e.Name, args)
	}
	if n.constant = !slices.ContainsFunc(args, func(arg node) bool { return !arg.constant }); n.constant {
		v, err := n.run(nil)
		if err != nil {
			err = ErrUnknown // the server took the expression, so the fault is likely ours
		}
		n.run = func(Row) (value.Value, error) { return v, err }
	}
	return n
}

func compileAll(list []*schema.Expr, scope Scope) []node {
	nodes := make([]node, len(list))
	for i, e := range list {
		nodes[i] = compile(e, scope)
	}
	return nodes
}

// function is a built-in that takes its arguments already evaluated.
type function func(args []value.Value) (value.Value, error)

// call tries each family of built-ins. A family returns nil for a name or an argument count that is not its own.
func call(name string, args []node) node {
	for _, family := range []func(string, []node) Func{logic, comparison} {
		if run := family(name, args); run != nil {
			return node{run: run}
		}
	}
	if n, ok := arithmetic(name, args); ok {
		return n
	}
	if f := withNulls(name, len(args)); f != nil {
		return node{run: lenient(args, f)}
	}
	for _, family := range []func(string, []node) function{jsonFunction, spanFunction, arrayFunction, timeFunction, textFunction, numberFunction} {
		if f := family(name, args); f != nil {
			return node{run: strict(args, f)}
		}
	}
	return node{run: unknown}
}

// lenient passes NULL arguments on to f.
func lenient(args []node, f function) Func {
	return func(row Row) (value.Value, error) {
		values := make([]value.Value, len(args))
		for i := range args {
			var err error
			if values[i], err = args[i].run(row); err != nil {
				return value.Value{}, err
			}
		}
		return f(values)
	}
}

// strict gives NULL if any argument is NULL.
func strict(args []node, f function) Func {
	return lenient(args, func(values []value.Value) (value.Value, error) {
		if slices.ContainsFunc(values, isNull) {
			return value.Value{}, nil
		}
		return f(values)
	})
}

func isNull(v value.Value) bool { return v.IsNull() }

func castNode(arg node, t *schema.Type) node {
	// PostgreSQL wraps every varchar in a cast to text, which changes nothing.
	if t != nil && arg.typ != nil && t.Kind == schema.Text && arg.typ.Kind == schema.Text && t.Length == 0 {
		return node{run: arg.run, typ: t}
	}
	return node{run: strict([]node{arg}, cast(t)), typ: t}
}

func cast(t *schema.Type) function {
	return func(args []value.Value) (value.Value, error) {
		v := args[0].Clone()
		switch {
		case t == nil || t.Kind == schema.Unknown || t.Kind == schema.Geometry:
			return v, ErrUnknown
		case t.Kind == schema.Text:
			convert.ToText(&v)
			if t.Length > 0 {
				v.B = []byte(firstRunes(string(v.B), t.Length))
			}
			return v, nil
		case t.Kind == schema.JSON && v.Kind == value.Text && !json.Valid(v.B):
			return v, ErrRaised
		case t.Kind == schema.Bool && v.Kind == value.Int:
			return value.OfBool(v.N != 0), nil
		case v.Kind == value.JSON && t.Kind != schema.JSON:
			v = value.FromJSON(v.B)
		case (t.Kind == schema.Decimal || t.Kind == schema.Float) && v.Kind == value.Text:
			// PostgreSQL puts NaN above every number, so one beyond any that we make stands in for it.
			if far, endless := map[string]float64{"NaN": 1e300, "Infinity": 1e299, "-Infinity": -1e299}[string(v.B)]; endless {
				return value.OfFloat(far), nil
			}
		case (t.Kind == schema.Timestamp || t.Kind == schema.Date) && v.Kind == value.Text:
			if instant, ok := infinity(string(v.B)); ok {
				return instant, nil
			}
		}
		if convert.To(t, &v) != nil {
			return v, ErrRaised
		}
		return v, nil
	}
}

// infinity stands in for PostgreSQL's endless dates with ones beyond any that we make.
func infinity(text string) (value.Value, bool) {
	far := value.Value{Kind: value.Timestamp, N: 1 << 61}
	if text == "-infinity" {
		far.N = -far.N
	}
	return far, text == "infinity" || text == "-infinity"
}
