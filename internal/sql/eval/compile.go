package eval

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// node is a compiled expression with what is known of its result.
type node struct {
	run Func
	// typ is nil where the type is not known.
	typ      *schema.Type
	constant bool
	// noSuchFunction marks a call that no family of built-ins has.
	noSuchFunction bool
}

func (n node) isKind(kind schema.Kind) bool { return n.typ != nil && n.typ.Kind == kind }

func unknown(Row) (value.Value, error) { return value.Value{}, ErrUnknown }

func compile(e *schema.Expr, scope Scope) node {
	switch e.Op {
	case schema.Literal:
		return literal(e.Value)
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
		n = compileCast(args[0], e.Type)
	case e.Is(schema.Raise):
		return node{run: func(Row) (value.Value, error) { return value.Value{}, ErrRaised }}
	case e.Is(schema.Element):
		return node{run: currentElement, typ: e.Type}
	case e.Is(schema.SomeElement):
		n.run = someElement(args[0], args[1], elementType(e.Args[1]))
	case e.Is(schema.Field):
		n = compileField(args, e.Type)
	case e.Is(Matchers...):
		n.run = compileMatch(e, args)
	case e.Is("is null") && e.Args[0].Is("row"):
		n.run = rowIsNull(compileAll(e.Args[0].Args, scope))
	default:
		n = compileCall(e.Name, args)
	}
	if slices.ContainsFunc(args, func(arg node) bool { return !arg.constant }) {
		return n
	}
	return foldConstant(n)
}

func literal(v value.Value) node {
	return node{run: func(Row) (value.Value, error) { return v, nil }, constant: true}
}

// foldConstant evaluates, once, a node that reads no column.
func foldConstant(n node) node {
	v, err := n.run(nil)
	if err != nil {
		err = ErrUnknown // the server took the expression, so the fault is likely ours
	}
	return node{run: func(Row) (value.Value, error) { return v, err }, typ: n.typ, constant: true}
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

// compileCall tries each family of built-ins. A family returns nil for a name or an argument count that is not its own.
func compileCall(name string, args []node) node {
	if run := logic(name, args); run != nil {
		return node{run: run, typ: specialTypeOf(name, args)}
	}
	if run := comparison(name, args); run != nil {
		return node{run: run}
	}
	// These go first, as their types have operators of the same names as others.
	for _, family := range []func(string, []node) (function, *schema.Type){networkFunction, ltreeFunction, hstoreFunction} {
		if f, result := family(name, args); f != nil {
			return node{run: strict(args, f), typ: result}
		}
	}
	if n, ok := arithmetic(name, args); ok {
		return n
	}
	if f := nonStrictFunction(name, len(args)); f != nil {
		return node{run: nonStrict(args, f)}
	}
	families := []func(string, []node) function{jsonFunction, rangeFunction, arrayFunction, timeFunction, textFunction, formatFunction, numberFunction}
	for _, family := range families {
		if f := family(name, args); f != nil {
			return node{run: strict(args, f)}
		}
	}
	return node{run: unknown, noSuchFunction: true}
}

// specialTypeOf carries a type with operators of its own through COALESCE.
func specialTypeOf(name string, args []node) *schema.Type {
	if name == "coalesce" && len(args) > 0 && args[0].isKind(schema.Special) {
		return args[0].typ
	}
	return nil
}

// FirstUnsupported returns a part of an expression that cannot be evaluated on any row, or nil.
func FirstUnsupported(e *schema.Expr, scope Scope) (found *schema.Expr) {
	e.Walk(func(part *schema.Expr) {
		isFunction := part.Op == schema.Call && !part.Is(Matchers...) && !part.Is(schema.Field, schema.Element, schema.SomeElement)
		if found == nil && (part.Op == schema.Opaque || isFunction && compileCall(part.Name, compileAll(part.Args, scope)).noSuchFunction) {
			found = part
		}
	})
	return found
}

// nonStrict passes NULL arguments on to f.
func nonStrict(args []node, f function) Func {
	return func(row Row) (value.Value, error) {
		values := make([]value.Value, len(args))
		for i := range args {
			v, err := args[i].run(row)
			if err != nil {
				return value.Value{}, err
			}
			values[i] = v
		}
		return f(values)
	}
}

// strict gives NULL if any argument is NULL.
func strict(args []node, f function) Func {
	return nonStrict(args, func(values []value.Value) (value.Value, error) {
		if slices.ContainsFunc(values, isNull) {
			return value.Value{}, nil
		}
		return f(values)
	})
}

func isNull(v value.Value) bool { return v.IsNull() }
