package rule

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/expr-lang/expr/ast"

	"github.com/seeder/seeder/internal/message"
)

// pathOf returns the parts of a dotted name, and which of them follow a ?. instead
// of a dot. $env["a b"] is the way to write a name that is not an identifier.
func (w *rewriter) pathOf(node ast.Node) (path []string, optional []bool) {
	switch n := node.(type) {
	case *ast.IdentifierNode:
		if !slices.Contains(w.variables, n.Value) {
			return []string{n.Value}, []bool{false}
		}
	case *ast.MemberNode:
		property, named := n.Property.(*ast.StringNode)
		if !named {
			return nil, nil
		}
		path, optional = w.pathOf(n.Node)
		if slices.Equal(path, []string{"$env"}) {
			return []string{property.Value}, []bool{false}
		}
		if path != nil {
			return append(path, property.Value), append(optional, n.Optional)
		}
	}
	return nil, nil
}

// onlyInput returns the slot of an expression that is just a column's name or one call on other rows, or nil.
func (w *rewriter) onlyInput(node ast.Node) *int {
	if path, _ := w.pathOf(node); path != nil {
		if slot, used, err := w.resolve(path); err == nil && used == len(path) {
			return &slot
		}
	}
	if slot, err := w.relatedInput(node); err == nil {
		return &slot
	}
	return nil
}

// name rewrites a column, row or now, and any fields that follow it.
func (w *rewriter) name(at ast.Node, path []string, optional []bool) ast.Node {
	var node ast.Node
	slot, used, err := w.resolve(path)
	switch stride := w.stride; {
	case err == nil:
		node = w.read(at, slot)
	case !errors.Is(err, ErrUnknown):
		return w.fail(err)
	case path[0] == "row":
		node = w.apply(at, func(f *frame, _ []any) (any, error) { return int(f.rand.Row/stride + 1), nil })
		used = 1
	case path[0] == "now":
		node = w.now()
		used = 1
	default:
		return w.fail(w.unknownName(path[0]))
	}
	for i := used; i < len(path); i++ {
		node = w.apply(at, member(optional[i]), node, &ast.StringNode{Value: path[i]})
	}
	return node
}

// read returns a node that gives the value of an input.
func (w *rewriter) read(at ast.Node, slot int) ast.Node {
	if !slices.Contains(w.inputs, slot) {
		w.inputs = append(w.inputs, slot)
	}
	return w.apply(at, func(f *frame, _ []any) (any, error) { return f.load(f.input(slot)), nil })
}

func (w *rewriter) now() ast.Node { return &ast.ConstantNode{Value: w.Now.UTC().Truncate(time.Second)} }

func (w *rewriter) unknownName(name string) error {
	hint := message.Hint(name, append([]string{"row", "now"}, w.Names...))
	if w.Registry.Lookup(name) != nil {
		return fmt.Errorf("%q is not a column (the generator is %[1]s())%s", name, hint)
	}
	if hint == "" {
		hint = "; put quotes around text"
	}
	return fmt.Errorf("%q is not a column%s", name, hint)
}
