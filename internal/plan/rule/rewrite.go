package rule

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/conf"

	"github.com/seeder/seeder/internal/message"
)

// function is an operation that stands in for one of expr-lang's, which know nothing of NULL, decimals or dates.
type function func(f *frame, args []any) (any, error)

// rewriter turns the syntax tree of an expression into calls of functions.
type rewriter struct {
	compiler
	*expression
	functions conf.FunctionsTable
	// variables are those that a let has declared.
	variables []string
	err       error
}

func (w *rewriter) fail(err error) ast.Node {
	w.err = cmp.Or(w.err, err)
	return &ast.NilNode{}
}

// apply returns a call of do, in the place of the node at.
func (w *rewriter) apply(at ast.Node, do function, args ...ast.Node) ast.Node {
	name := "$" + strconv.Itoa(len(w.functions))
	w.functions[name] = &builtin.Function{Name: name, Func: func(args ...any) (any, error) { return do(args[0].(*frame), args[1:]) }}
	call := &ast.CallNode{Callee: &ast.IdentifierNode{Value: name}, Arguments: append([]ast.Node{&ast.IdentifierNode{Value: "$env"}}, args...)}
	call.SetLocation(at.Location())
	return call
}

func (w *rewriter) rewriteAll(nodes []ast.Node) []ast.Node {
	rewritten := make([]ast.Node, len(nodes))
	for i, node := range nodes {
		rewritten[i] = w.rewrite(node)
	}
	return rewritten
}

func (w *rewriter) rewrite(node ast.Node) ast.Node {
	if path, optional := w.pathOf(node); path != nil {
		return w.name(node, path, optional)
	}
	switch n := node.(type) {
	case *ast.FloatNode:
		if size := math.Abs(n.Value); size < 1e21 && (size >= 1e-18 || size == 0) {
			return &ast.ConstantNode{Value: parseExact(strconv.FormatFloat(n.Value, 'f', -1, 64))}
		}
	case *ast.UnaryNode:
		return w.apply(n, unary(n.Operator), w.rewrite(n.Node))
	case *ast.BinaryNode:
		return w.binary(n)
	case *ast.ChainNode:
		return w.rewrite(n.Node)
	case *ast.MemberNode:
		return w.apply(n, member(n.Optional), w.rewrite(n.Node), w.rewrite(n.Property))
	case *ast.SliceNode:
		return w.apply(n, slice, w.rewriteAll([]ast.Node{n.Node, cmp.Or[ast.Node](n.From, &ast.NilNode{}), cmp.Or[ast.Node](n.To, &ast.NilNode{})})...)
	case *ast.CallNode:
		return w.call(n)
	case *ast.BuiltinNode:
		return w.builtin(n)
	case *ast.ConditionalNode:
		n.Cond, n.Exp1, n.Exp2 = w.condition(n.Cond), w.rewrite(n.Exp1), w.rewrite(n.Exp2)
	case *ast.VariableDeclaratorNode:
		n.Value = w.rewrite(n.Value)
		w.variables = append(w.variables, n.Name)
		n.Expr = w.rewrite(n.Expr)
		w.variables = w.variables[:len(w.variables)-1]
		if n.Name[0] == '$' {
			return w.fail(errors.New("the name of a variable cannot start with $"))
		}
	case *ast.SequenceNode:
		n.Nodes = w.rewriteAll(n.Nodes)
	case *ast.ArrayNode:
		n.Nodes = w.rewriteAll(n.Nodes)
	case *ast.MapNode:
		n.Pairs = w.rewriteAll(n.Pairs)
	case *ast.PairNode:
		n.Key, n.Value = w.apply(n, toText, w.rewrite(n.Key)), w.rewrite(n.Value)
	}
	return node
}

func (w *rewriter) condition(node ast.Node) ast.Node { return w.apply(node, truth, w.rewrite(node)) }

func (w *rewriter) binary(n *ast.BinaryNode) ast.Node {
	switch n.Operator {
	case "and", "&&", "or", "||":
		n.Left, n.Right = w.condition(n.Left), w.condition(n.Right)
		return n
	case "??":
		n.Left, n.Right = w.rewrite(n.Left), w.rewrite(n.Right)
		return n
	}
	return w.apply(n, binary(n.Operator), w.rewrite(n.Left), w.rewrite(n.Right))
}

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
		if path, optional = w.pathOf(n.Node); slices.Equal(path, []string{"$env"}) {
			return []string{property.Value}, []bool{false}
		} else if path != nil {
			return append(path, property.Value), append(optional, n.Optional)
		}
	}
	return nil, nil
}

func (w *rewriter) onlyInput(node ast.Node) *int {
	if path, _ := w.pathOf(node); path != nil {
		if slot, used, err := w.resolve(path); err == nil && used == len(path) {
			return &slot
		}
	}
	return nil
}

func (w *rewriter) name(at ast.Node, path []string, optional []bool) ast.Node {
	var node ast.Node
	slot, used, err := w.resolve(path)
	switch stride := w.stride; {
	case err == nil:
		if !slices.Contains(w.inputs, slot) {
			w.inputs = append(w.inputs, slot)
		}
		node = w.apply(at, func(f *frame, _ []any) (any, error) { return f.load(f.input(slot)), nil })
	case !errors.Is(err, ErrUnknown):
		return w.fail(err)
	case path[0] == "row":
		node, used = w.apply(at, func(f *frame, _ []any) (any, error) { return int(f.rand.Row/stride + 1), nil }), 1
	case path[0] == "now":
		node, used = w.now(), 1
	default:
		return w.fail(w.unknownName(path[0]))
	}
	for i := used; i < len(path); i++ {
		node = w.apply(at, member(optional[i]), node, &ast.StringNode{Value: path[i]})
	}
	return node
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
