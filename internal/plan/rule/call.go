package rule

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
)

// call rewrites a call of anything but expr-lang's own functions: a period, a generator or a method.
func (w *rewriter) call(n *ast.CallNode) ast.Node {
	path, _ := w.pathOf(n.Callee)
	name := strings.Join(path, ".")
	if unit, ok := periodUnits()[name]; ok {
		if len(n.Arguments) != 1 {
			return w.fail(fmt.Errorf("%s takes one number, as in %[1]s(2)", name))
		}
		return w.apply(n, unit.times, w.rewrite(n.Arguments[0]))
	}
	if name == "gen" {
		if len(n.Arguments) == 0 || !is[*ast.StringNode](n.Arguments[0]) {
			return w.fail(errors.New(`gen takes a spec in quotes, as in gen("int:1,100")`))
		}
		spec := n.Arguments[0].(*ast.StringNode).Value
		return w.generatorCall(n, spec, n.Arguments[1:])
	}
	if path != nil && w.Registry.Lookup(name) != nil {
		return w.generatorCall(n, name, n.Arguments)
	}
	if name == "years_since" {
		if len(n.Arguments) != 1 {
			return w.fail(errors.New("years_since takes one date, as in years_since(date_of_birth)"))
		}
		return w.apply(n, yearsBetween, w.rewrite(n.Arguments[0]), w.now())
	}
	if callee, ok := n.Callee.(*ast.MemberNode); ok {
		operands := append([]ast.Node{callee.Node, callee.Property}, n.Arguments...)
		return w.apply(n, method, w.rewriteAll(operands)...)
	}
	periods := slices.Collect(maps.Keys(periodUnits()))
	known := slices.Concat(w.Registry.Names(), builtin.Names, periods, slices.Sorted(maps.Keys(windowForms())), []string{"years_since"})
	return w.fail(fmt.Errorf("unknown function %q%s", n.Callee.String(), message.Hint(name, known)))
}

// is reports whether a value or a syntax node is of type T.
func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}

// generatorCall builds the generator now if its arguments are literals, and otherwise for each value.
func (w *rewriter) generatorCall(at ast.Node, text string, arguments []ast.Node) ast.Node {
	spec, err := w.Registry.Parse(text)
	if err != nil {
		return w.fail(err)
	}
	if literals, ok := literalsOf(arguments); ok {
		spec, g, err := buildWith(spec, literals)
		if err != nil {
			return w.fail(err)
		}
		return w.apply(at, func(f *frame, _ []any) (any, error) { return f.draw(spec, g), nil })
	}
	return w.apply(at, func(f *frame, args []any) (any, error) {
		const buildSteps = 50
		f.charge(buildSteps)
		f.chargeFor(args)
		if slices.ContainsFunc(args, holdsNull) {
			return nil, nil
		}
		spec, g, err := buildWith(spec, args)
		if err != nil {
			return nil, err
		}
		return f.draw(spec, g), nil
	}, w.rewriteAll(arguments)...)
}

func holdsNull(arg any) bool {
	options, _ := arg.(map[string]any)
	for _, option := range options {
		if option == nil {
			return true
		}
	}
	return arg == nil
}

func literalsOf(nodes []ast.Node) ([]any, bool) {
	literals := make([]any, len(nodes))
	for i, node := range nodes {
		switch n := node.(type) {
		case *ast.StringNode:
			literals[i] = n.Value
		case *ast.IntegerNode:
			literals[i] = n.Value
		case *ast.FloatNode:
			literals[i] = n.Value
		default:
			return nil, false
		}
	}
	return literals, true
}

// buildWith takes positional arguments, lists of them, and maps of named options.
func buildWith(spec *gen.Spec, args []any) (_ *gen.Spec, g *gen.Generator, err error) {
	var values []string
	options := spec.Definition().Options
	for _, arg := range args {
		switch arg := arg.(type) {
		case map[string]any:
			if spec, err = withNamed(spec, arg); err != nil {
				return nil, nil, err
			}
		case []any:
			for _, item := range arg {
				values = append(values, textOf(item))
			}
		default:
			// A list option takes all the values that are left, so none after it has an option of its own.
			if next := len(values); next < len(options) && !slices.ContainsFunc(options[:next], isList) {
				values = append(values, optionText(&options[next], arg))
			} else {
				values = append(values, textOf(arg))
			}
		}
	}
	if spec, err = spec.WithValues(values); err != nil {
		return nil, nil, err
	}
	g, err = spec.Build()
	return spec, g, err
}

func isList(option gen.Option) bool { return option.Type == gen.ListOption }

func withNamed(spec *gen.Spec, named map[string]any) (*gen.Spec, error) {
	for _, name := range slices.Sorted(maps.Keys(named)) {
		option, err := spec.Option(name)
		if err != nil {
			return nil, err
		}
		if spec, err = spec.With(name, optionText(option, named[name])); err != nil {
			return nil, err
		}
	}
	return spec, nil
}

// draw gives a generator's first use the row's subject, so that it agrees with the row, and each later use another.
func (f *frame) draw(spec *gen.Spec, g *gen.Generator) any {
	if g.Nulls != nil && f.rand.Chance(*g.Nulls) {
		return nil
	}
	subject := f.rand.Subject
	f.rand.Subject = gen.Subject(subject, f.subjects.Next(spec))
	g.Draw(f.rand, &f.scratch)
	f.rand.Subject = subject
	return f.load(&f.scratch)
}
