package rule

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
)

// builtin rewrites a call of one of expr-lang's functions.
func (w *rewriter) builtin(n *ast.BuiltinNode) ast.Node {
	original := builtin.Builtins[builtin.Index[n.Name]]
	switch {
	case n.Name == "now" && len(n.Arguments) == 0:
		return w.now()
	case meansGenerator(n) && w.Registry.Lookup(n.Name) != nil:
		return w.generatorCall(n, n.Name, n.Arguments)
	case original.Predicate:
		return w.loop(n)
	case !acceptsCount(original, len(n.Arguments)):
		return w.fail(fmt.Errorf("%s does not take %d arguments", n.Name, len(n.Arguments)))
	}
	do := replacement(n.Name, len(n.Arguments))
	if do == nil {
		do = callOriginal(original)
	}
	takesNull := n.Name == "toJSON" || n.Name == "type"
	return w.apply(n, func(f *frame, args []any) (any, error) {
		f.chargeFor(args)
		if !takesNull && slices.Contains(args, nil) {
			return nil, nil
		}
		return do(f, args)
	}, w.rewriteAll(n.Arguments)...)
}

// meansGenerator tells int(1, 6), a generator, from int("6"), a conversion.
func meansGenerator(n *ast.BuiltinNode) bool {
	args := n.Arguments
	switch {
	case len(args) == 0 || n.Name == "now":
		return true
	case n.Name == "date" && len(args) > 1:
		return !isDateLayout(args[1])
	case slices.Contains([]string{"int", "float", "string", "date"}, n.Name):
		return len(args) > 1 || is[*ast.MapNode](args[0])
	}
	return false
}

// isDateLayout is true of a literal such as "02.01.2006", which names Go's reference year and month.
func isDateLayout(node ast.Node) bool {
	layout, ok := node.(*ast.StringNode)
	if !ok {
		return false
	}
	hasMonth := strings.Contains(layout.Value, "01") || strings.Contains(layout.Value, "Jan")
	return hasMonth && strings.Contains(layout.Value, "2006")
}

// acceptsCount reports whether a function can take that many arguments.
func acceptsCount(fn *builtin.Function, count int) bool {
	switch {
	case fn.Name == "round":
		return count == 1 || count == 2
	case fn.Validate != nil:
		untyped := slices.Repeat([]reflect.Type{reflect.TypeFor[any]()}, count)
		_, err := fn.Validate(untyped)
		wrongCount := err != nil && strings.Contains(err.Error(), "arguments")
		return count > 0 && !wrongCount
	case len(fn.Types) == 0:
		return count > 0
	}
	return slices.ContainsFunc(fn.Types, func(signature reflect.Type) bool {
		if signature.IsVariadic() {
			return count >= signature.NumIn()-1
		}
		return count == signature.NumIn()
	})
}

// loop rewrites a function that takes a predicate. Each turn costs a step, and NULL is an empty list.
func (w *rewriter) loop(n *ast.BuiltinNode) ast.Node {
	onResult := truth
	switch n.Name {
	case "map", "sum", "reduce":
		onResult = func(_ *frame, args []any) (any, error) { return args[0], nil }
	case "sortBy":
		onResult = func(_ *frame, args []any) (any, error) { return toNative(args[0]), nil }
	case "groupBy":
		onResult = toText
	}
	for i, argument := range n.Arguments {
		predicate, ok := argument.(*ast.PredicateNode)
		if !ok {
			n.Arguments[i] = w.rewrite(argument)
			continue
		}
		predicate.Node = w.apply(predicate, func(f *frame, args []any) (any, error) {
			f.charge(1)
			return onResult(f, args)
		}, w.rewrite(predicate.Node))
	}
	n.Arguments[0] = w.apply(n, toList, n.Arguments[0])
	switch {
	case n.Name == "groupBy":
		return w.apply(n, toGroups, n)
	case n.Name != "sum":
		return n
	case len(n.Arguments) == 1:
		return w.apply(n, sum, n.Arguments[0])
	}
	n.Name = "map"
	return w.apply(n, sum, n)
}

func toList(_ *frame, args []any) (any, error) {
	switch args[0].(type) {
	case []any:
		return args[0], nil
	case nil:
		return []any{}, nil
	}
	return nil, fmt.Errorf("expected a list, not %s", describe(args[0]))
}

func toGroups(_ *frame, args []any) (any, error) {
	groups := map[string]any{}
	for entries := reflect.ValueOf(args[0]).MapRange(); entries.Next(); {
		groups[textOf(entries.Key().Interface())] = entries.Value().Interface()
	}
	return groups, nil
}

// callOriginal calls expr-lang's own function, with the types that it expects.
func callOriginal(fn *builtin.Function) function {
	wantsText := len(fn.Types) > 0 && fn.Types[0].In(0).Kind() == reflect.String
	wantsNative := slices.Contains([]string{"sort", "median", "log2", "float", "type"}, fn.Name)
	return func(f *frame, args []any) (result any, err error) {
		defer func() {
			if problem := recover(); problem != nil {
				err = fmt.Errorf("%s cannot take %s", fn.Name, describeAll(args))
			}
			if err == nil {
				result = fromNative(result)
				f.chargeFor(result)
			}
		}()
		if wantsText {
			args[0] = textOf(args[0])
		} else if wantsNative {
			args[0] = toNative(args[0])
		}
		switch {
		case fn.Fast != nil:
			return fn.Fast(args[0]), nil
		case fn.Safe != nil:
			result, _, err = fn.Safe(uint(maxSteps-f.steps), args...)
			return result, err
		case fn.Name == "timezone" && strings.EqualFold(textOf(args[0]), "local"):
			return nil, errors.New("the local zone differs between machines; name one, such as Europe/Paris")
		}
		return fn.Func(args...)
	}
}
