package gen

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"text/template"
	"text/template/parse"

	"github.com/seeder/seeder/internal/message"
)

// goName is what text/template calls the template in its errors.
const goName = "seeder"

// maxBlocks bounds the recursion of text/template's parser, which has no limit of its own for blocks.
const maxBlocks = 100_000

var blockKeyword = regexp.MustCompile(`\b(if|range|with|block)\b`)

// goCompiler prepares the syntax trees of a Go template: it finds the generators
// that they call, and adds calls that follow and limit loops and recursion.
type goCompiler struct {
	*goRun
	text    string
	options TemplateOptions
	tree    *parse.Tree
	funcs   template.FuncMap
	err     error
}

func (r *Registry) goTemplate(text string, options TemplateOptions, fields *braceCompiler) (*Template, error) {
	c := &goCompiler{text: text, options: options, goRun: newGoRun(r, fields, options.Escape)}
	c.funcs = c.functions()
	trees, err := c.parse(text)
	if err != nil {
		return nil, c.locateParseError(err)
	}
	t := template.New(goName).Option("missingkey=error")
	for _, name := range slices.Sorted(maps.Keys(trees)) {
		c.tree = trees[name]
		c.walk(c.tree.Root)
		root := c.tree.Root
		root.Nodes = slices.Concat(c.action(hookCall, root), root.Nodes, c.action(hookReturn, root))
		if _, err := t.AddParseTree(name, c.tree); err != nil || c.err != nil {
			return nil, errors.Join(err, c.err)
		}
	}
	c.template = t.Funcs(c.funcs)
	c.locateError = c.locateRunError
	return &Template{render: c.render}, nil
}

func (c *goCompiler) parse(text string) (map[string]*parse.Tree, error) {
	if len(blockKeyword.FindAllStringIndex(text, maxBlocks+1)) > maxBlocks {
		return nil, fmt.Errorf("the template has more than %s of if, range, with and block; split it into several", message.Number(maxBlocks))
	}
	tree := parse.New(goName)
	trees := map[string]*parse.Tree{}
	tree.Mode = parse.SkipFuncCheck
	_, err := tree.Parse(text, c.options.Open, c.options.Close, trees)
	return trees, err
}

func (c *goCompiler) walk(nodes ...parse.Node) {
	for _, node := range nodes {
		switch n := node.(type) {
		case *parse.ListNode:
			c.walkList(n)
		case *parse.ActionNode:
			c.walk(n.Pipe)
		case *parse.TemplateNode:
			c.walk(n.Pipe)
		case *parse.IfNode:
			c.walk(n.Pipe, n.List, n.ElseList)
		case *parse.WithNode:
			c.walk(n.Pipe, n.List, n.ElseList)
		case *parse.RangeNode:
			c.walk(n.Pipe, n.List, n.ElseList)
		case *parse.ChainNode:
			c.walk(n.Node)
		case *parse.PipeNode:
			for i := 0; n != nil && i < len(n.Cmds); i++ {
				c.walk(n.Cmds[i].Args...)
			}
		case *parse.IdentifierNode:
			c.define(n)
		}
	}
}

func (c *goCompiler) walkList(list *parse.ListNode) {
	if list == nil {
		return
	}
	c.walk(list.Nodes...)
	var nodes []parse.Node
	for _, node := range list.Nodes {
		nodes = append(nodes, node)
		if loop, ok := node.(*parse.RangeNode); ok {
			loop.Pipe.Cmds = append(loop.Pipe.Cmds, c.command(hookEnter, loop))
			loop.List.Nodes = append(c.action(hookIterate, loop), loop.List.Nodes...)
			nodes = append(nodes, c.action(hookLeave, loop)...)
		}
	}
	list.Nodes = nodes
}

func (c *goCompiler) command(hook string, at parse.Node) *parse.CommandNode {
	name := parse.NewIdentifier(hook).SetTree(c.tree).SetPos(at.Position())
	return &parse.CommandNode{NodeType: parse.NodeCommand, Pos: at.Position(), Args: []parse.Node{name}}
}

func (c *goCompiler) action(hook string, at parse.Node) []parse.Node {
	pipe := &parse.PipeNode{NodeType: parse.NodePipe, Pos: at.Position(), Cmds: []*parse.CommandNode{c.command(hook, at)}}
	return []parse.Node{&parse.ActionNode{NodeType: parse.NodeAction, Pos: at.Position(), Pipe: pipe}}
}

func goBuiltins() []string {
	return []string{"and", "or", "not", "call", "index", "slice", "len", "eq", "ne", "lt", "le", "gt", "ge"}
}

// define gives a meaning to a function that the template calls.
func (c *goCompiler) define(node *parse.IdentifierNode) {
	name := node.Ident
	defined := c.funcs[name] != nil && !strings.HasPrefix(name, hookPrefix) // a template may not call the hooks itself
	switch {
	case c.err != nil, defined, slices.Contains(goBuiltins(), name):
		return
	case c.fields.fieldSlots[name] != nil:
		c.funcs[name] = func() any { return c.dot[name] }
	case c.registry.Lookup(name) != nil:
		c.funcs[name] = func(args ...any) (any, error) { return c.generate(name, args) }
	default:
		known := slices.Concat(goBuiltins(), []string{"Loop", "Odd", "Even", "First", "Last", "Gen", "printf"}, slices.Collect(maps.Keys(c.fields.fieldSlots)))
		for _, generator := range c.registry.Names() {
			known = append(known, functionName(generator))
		}
		c.err = atOffset(c.options.Name, c.text, int(node.Pos), fmt.Errorf("unknown function %q%s", name, message.Hint(name, known)))
	}
}

// functionName spells name.first as NameFirst.
func functionName(generator string) string {
	var name strings.Builder
	for part := range strings.FieldsFuncSeq(generator, func(c rune) bool { return c == '.' || c == '_' }) {
		name.WriteString(strings.ToUpper(part[:1]) + part[1:])
	}
	return name.String()
}
