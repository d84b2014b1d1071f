package rule

import (
	"cmp"
	"errors"
	"math"
	"strconv"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/conf"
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
	run := func(args ...any) (any, error) { return do(args[0].(*frame), args[1:]) }
	w.functions[name] = &builtin.Function{Name: name, Func: run}
	// The frame is the program's environment, and goes before the other arguments.
	frameNode := &ast.IdentifierNode{Value: "$env"}
	args = append([]ast.Node{frameNode}, args...)
	call := &ast.CallNode{Callee: &ast.IdentifierNode{Value: name}, Arguments: args}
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
	if input, err := w.relatedInput(node); err == nil {
		return w.read(node, input)
	} else if !errors.Is(err, ErrUnknown) {
		return w.fail(err)
	}
	switch n := node.(type) {
	case *ast.FloatNode:
		return decimalLiteral(n)
	case *ast.UnaryNode:
		return w.apply(n, unary(n.Operator), w.rewrite(n.Node))
	case *ast.BinaryNode:
		return w.binary(n)
	case *ast.ChainNode:
		return w.rewrite(n.Node)
	case *ast.MemberNode:
		return w.apply(n, member(n.Optional), w.rewrite(n.Node), w.rewrite(n.Property))
	case *ast.SliceNode:
		from := cmp.Or[ast.Node](n.From, &ast.NilNode{})
		to := cmp.Or[ast.Node](n.To, &ast.NilNode{})
		return w.apply(n, slice, w.rewrite(n.Node), w.rewrite(from), w.rewrite(to))
	case *ast.CallNode:
		return w.call(n)
	case *ast.BuiltinNode:
		return w.builtin(n)
	case *ast.ConditionalNode:
		n.Cond = w.condition(n.Cond)
		n.Exp1 = w.rewrite(n.Exp1)
		n.Exp2 = w.rewrite(n.Exp2)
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
		n.Key = w.apply(n, toText, w.rewrite(n.Key))
		n.Value = w.rewrite(n.Value)
	}
	return node
}

// decimalLiteral makes a literal such as 0.1 exact. One that is very large or very small stays a float.
func decimalLiteral(n *ast.FloatNode) ast.Node {
	const smallest, largest = 1e-18, 1e21
	size := math.Abs(n.Value)
	if size != 0 && (size < smallest || size >= largest) {
		return n
	}
	number, _ := decimalOf(n.Value)
	return &ast.ConstantNode{Value: number}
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
