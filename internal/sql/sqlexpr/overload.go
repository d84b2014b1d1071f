package sqlexpr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Overload is one of the user's functions, operators or casts of some name.
type Overload struct {
	// Parameters have only a Name for a type of the user's, whose own CHECKs may be what is being read.
	Parameters []*schema.Column
	// Required is how many of them have no default.
	Required int
	// Variadic means that the last is an array of any number of arguments.
	Variadic bool
	// Function reads the body, which may itself use the name.
	Function func() *Function
}

// fit is how well an argument's type suits a parameter, from the worst.
type fit int

const (
	fitsNot fit = iota
	mayFit
	fitsOnceCast
	fitsAsBaseType
	fitsExactly
)

func (s Scope) fitOf(argument *schema.Expr, parameter *schema.Type) fit {
	t := s.operandType(argument)
	switch {
	case t == nil && parameter.Kind == schema.Text && argument.Op == schema.Literal:
		return fitsOnceCast
	case t == nil, isPolymorphic(parameter):
		return mayFit
	case strings.EqualFold(t.Domain, parameter.Name), t.Domain == "" && t.Name == parameter.Name:
		return fitsExactly
	case t.Name == parameter.Name:
		return fitsAsBaseType
	case castsImplicitly(t, parameter):
		return fitsOnceCast
	}
	return fitsNot
}

func isPolymorphic(t *schema.Type) bool {
	return t.Kind == schema.Unknown && (strings.HasPrefix(t.Name, "any") || t.Name == "record")
}

func castsImplicitly(from, to *schema.Type) bool {
	switch {
	case from.Kind == schema.Int && to.Kind == schema.Int:
		return from.Max <= to.Max
	case from.IsNumeric() && to.IsNumeric():
		return from.Kind <= to.Kind
	case to.Kind == schema.Timestamp:
		return from.Kind == schema.Date || from.Kind == schema.Timestamp
	}
	return from.Kind == schema.Text && to.Kind == schema.Text || from.Name == "cidr" && to.Name == "inet"
}

// operandType is TypeOf for choosing among overloads, where numbers and ranges count too. A quoted constant has none.
func (s Scope) operandType(e *schema.Expr) *schema.Type {
	t := s.TypeOf(e)
	switch {
	case e.Op == schema.Ref && s.Column(e.Name) != nil:
		t = s.Column(e.Name).Type
	case e.Is("char_length", "octet_length", "strpos", "cardinality"):
		return integerType(32)
	case e.Is("-", "+", "*", "/", "%") && len(e.Args) == 2:
		return s.widerNumber(e.Args[0], e.Args[1])
	case e.Is("case") && len(e.Args) > 2:
		return cmp.Or(s.operandType(e.Args[1]), s.operandType(e.Args[len(e.Args)-1]))
	case e.Is("subscript"):
		if array := s.operandType(e.Args[0]); array != nil {
			t = array.Elem
		}
	case e.Is("||", "concat", "concat_ws", "->>", "md5", "split_part") && (t == nil || t.IsNumeric()):
		return textType()
	case e.Op != schema.Literal:
	case e.Value.Kind == value.Int && int64(int32(e.Value.N)) == e.Value.N:
		return integerType(32)
	case e.Value.Kind == value.Int:
		return integerType(64)
	case e.Value.Kind == value.Bool:
		return boolType()
	case e.Value.IsNumber():
		return NumericType()
	}
	if t == nil || isPolymorphic(t) {
		return nil
	}
	return t
}

// widerNumber is the type of arithmetic on two numbers, and nil for anything else.
func (s Scope) widerNumber(a, b *schema.Expr) *schema.Type {
	left, right := s.operandType(a), s.operandType(b)
	switch {
	case left == nil || right == nil || !left.IsNumeric() || !right.IsNumeric():
		return nil
	case castsImplicitly(left, right):
		return right
	}
	return left
}

// fits returns the fit of each argument that is there.
func (s Scope) fits(o Overload, args []*schema.Expr) []fit {
	var fits []fit
	for i, arg := range args {
		if arg != nil {
			fits = append(fits, s.fitOf(arg, o.Parameters[i].Type))
		}
	}
	return fits
}

// binding is an overload with a call's arguments in the order of its parameters. One that is left to its default is nil.
type binding struct {
	Overload
	args []*schema.Expr
}

// best returns the one binding whose arguments fit best, or nil if there is a tie.
func (s Scope) best(bindings []binding) *binding {
	var best *binding
	most := fit(-1)
	for i, b := range bindings {
		var total fit
		for _, one := range s.fits(b.Overload, b.args) {
			total += one
		}
		if total > most {
			best, most = &bindings[i], total
		} else if total == most {
			best = nil
		}
	}
	return best
}

// wholeArray stands for the name of an argument that is marked VARIADIC.
const wholeArray = "\x00variadic"

// bind takes a name for each argument, which is empty for one that goes by its position.
func (o Overload) bind(names []string, args []*schema.Expr) (b binding, ok bool) {
	b = binding{o, make([]*schema.Expr, len(o.Parameters))}
	last := len(o.Parameters) - 1
	for i, arg := range args {
		if o.Variadic && i == last && names[i] == "" {
			b.args[last] = Call("array", args[last:]...)
			break
		}
		if name := names[i]; name != "" && name != wholeArray {
			i = slices.IndexFunc(o.Parameters, func(c *schema.Column) bool { return c.Name == name })
		}
		if i < 0 || i >= len(b.args) {
			return b, false
		}
		b.args[i] = arg
	}
	return b, !slices.Contains(b.args[:o.Required], nil)
}

// hasOnlyCommonTypes is true of an overload that a built-in of the same name is likely to hide.
func (o Overload) hasOnlyCommonTypes() bool {
	return !slices.ContainsFunc(o.Parameters, func(c *schema.Column) bool {
		return !c.Type.IsNumeric() && c.Type.Kind != schema.Text && c.Type.Kind != schema.Timestamp
	})
}

// chooseOverload returns a call of the overload that the arguments choose, or nil if the name means a built-in.
func (p *Parser) chooseOverload(function *Function, names []string, args []*schema.Expr) *schema.Expr {
	var bound, fitting []binding
	for _, overload := range function.Overloads {
		b, ok := overload.bind(names, args)
		if !ok {
			continue
		}
		bound = append(bound, b)
		fits := p.fits(overload, b.args)
		isHidden := function.BehindBuiltin && (overload.hasOnlyCommonTypes() || !slices.Contains(fits, fitsExactly))
		if !slices.Contains(fits, fitsNot) && !isHidden {
			fitting = append(fitting, b)
		}
	}
	switch {
	case function.BehindBuiltin && fitting == nil:
		return nil
	case len(bound) == 1:
		fitting = bound // by some cast that we do not know, such as one to a domain
	}
	if chosen := p.best(fitting); chosen != nil {
		return p.userCall(chosen.Function(), chosen.args)
	}
	return function.unresolved(args)
}

// unresolved is a call that only the server can evaluate.
func (f *Function) unresolved(args []*schema.Expr) *schema.Expr {
	call := &schema.Expr{Op: schema.Call, Name: f.Name, Hints: f.Hints}
	for _, arg := range args {
		if arg != nil {
			call.Args = append(call.Args, arg)
		}
	}
	for _, overload := range f.Overloads {
		call.Hints = slices.Concat(call.Hints, overload.Function().Hints)
	}
	return call
}
