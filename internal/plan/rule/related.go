package rule

import (
	"fmt"
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"
)

// Aggregate is a call such as sum(lines.price * lines.quantity), or count(follows, "followee_id").
type Aggregate struct {
	// Function is count, sum, min or max.
	Function string
	// Argument is the text of the first argument, and Paths are the dotted names in it.
	Argument string
	Paths    [][]string
	// Key is the child's column that refers to the row, if the call names one.
	Key string
}

// The functions that look at the other rows of the same table.
const (
	RowNumber    = "row_number"
	SiblingCount = "sibling_count"
	Lead         = "lead"
	TreeLeft     = "tree_left"
	TreeRight    = "tree_right"
)

// Window is a call of one of those.
type Window struct {
	Function string
	// Key is the column that refers to the parent. Order is the one that sorts its children, if any.
	Key, Order string
}

// windowForms show how each function is called.
func windowForms() map[string]string {
	return map[string]string{
		RowNumber:    "row_number(order_id) or row_number(topic_id, created_at)",
		SiblingCount: "sibling_count(order_id)",
		Lead:         "lead(meter_id, valid_from)",
		TreeLeft:     "tree_left(parent_id)",
		TreeRight:    "tree_right(parent_id)",
	}
}

// relatedInput returns the input that a call on other rows stands for, or ErrUnknown if the node is no such call.
func (w *rewriter) relatedInput(node ast.Node) (int, error) {
	if call, ok := w.aggregateOf(node); ok && w.Aggregate != nil {
		return w.Aggregate(call)
	}
	call, ok := node.(*ast.CallNode)
	if !ok || w.Window == nil {
		return 0, ErrUnknown
	}
	name := call.Callee.String()
	// A generator of the user's keeps its name.
	if windowForms()[name] == "" || w.Registry.Lookup(name) != nil {
		return 0, ErrUnknown
	}
	window, ok := w.windowOf(name, call.Arguments)
	if !ok {
		return 0, fmt.Errorf("%s takes columns of the row, as in %s", name, windowForms()[name])
	}
	return w.Window(window)
}

func (w *rewriter) windowOf(name string, arguments []ast.Node) (window Window, ok bool) {
	var columns []string
	for _, argument := range arguments {
		path, _ := w.pathOf(argument)
		if len(path) != 1 {
			return window, false
		}
		columns = append(columns, path[0])
	}
	switch {
	case len(columns) == 1 && name != Lead:
		return Window{Function: name, Key: columns[0]}, true
	case len(columns) == 2 && (name == Lead || name == RowNumber):
		return Window{Function: name, Key: columns[0], Order: columns[1]}, true
	}
	return window, false
}

// aggregateOf reads a node that has the form of an aggregate. It may yet be the sum of a list.
func (w *rewriter) aggregateOf(node ast.Node) (call Aggregate, ok bool) {
	n, ok := node.(*ast.BuiltinNode)
	if !ok || !slices.Contains([]string{"count", "sum", "min", "max"}, n.Name) || len(n.Arguments) == 0 || len(n.Arguments) > 2 {
		return call, false
	}
	if len(n.Arguments) == 2 {
		second := n.Arguments[1]
		if predicate, wrapped := second.(*ast.PredicateNode); wrapped {
			second = predicate.Node
		}
		key, isText := second.(*ast.StringNode)
		if !isText {
			return call, false
		}
		call.Key = key.Value
	}
	call.Function, call.Argument, call.Paths = n.Name, n.Arguments[0].String(), w.pathsIn(n.Arguments[0])
	return call, true
}

// visitor makes an ast.Visitor of a function. It sees a node after those below it.
type visitor func(ast.Node)

func (v visitor) Visit(node *ast.Node) { v(*node) }

// pathsIn lists the whole dotted names in an expression, but not those of functions.
func (w *rewriter) pathsIn(root ast.Node) (paths [][]string) {
	var named []ast.Node
	isPart := map[ast.Node]bool{}
	ast.Walk(&root, visitor(func(node ast.Node) {
		if call, ok := node.(*ast.CallNode); ok {
			isPart[call.Callee] = !is[*ast.MemberNode](call.Callee)
		}
		if path, _ := w.pathOf(node); path == nil {
			return
		}
		if member, ok := node.(*ast.MemberNode); ok {
			isPart[member.Node] = true
		}
		named = append(named, node)
	}))
	for _, node := range named {
		if !isPart[node] {
			path, _ := w.pathOf(node)
			paths = append(paths, path)
		}
	}
	return paths
}

// Aggregates lists the calls in an expression that have the form of an aggregate. A malformed expression has none.
func Aggregates(expression string) (calls []Aggregate) {
	tree, err := parser.Parse(expression)
	if err != nil {
		return nil
	}
	var w rewriter
	ast.Walk(&tree.Node, visitor(func(node ast.Node) {
		if call, ok := w.aggregateOf(node); ok {
			calls = append(calls, call)
		}
	}))
	return calls
}
