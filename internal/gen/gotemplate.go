package gen

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"text/template/parse"

	"github.com/seeder/seeder/internal/message"
)

// goName is what text/template calls the template in its errors.
const goName = "seeder"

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
		c.tree.Root.Nodes = slices.Concat(c.action(hookCall, c.tree.Root), c.tree.Root.Nodes, c.action(hookReturn, c.tree.Root))
		if _, err := t.AddParseTree(name, c.tree); err != nil || c.err != nil {
			return nil, errors.Join(err, c.err)
		}
	}
	c.template, c.explain = t.Funcs(c.funcs), c.locateRunError
	return &Template{render: c.render}, nil
}

func (c *goCompiler) parse(text string) (map[string]*parse.Tree, error) {
	tree, trees := parse.New(goName), map[string]*parse.Tree{}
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
			loop.List.Nodes = append(c.action(hookTurn, loop), loop.List.Nodes...)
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
	switch {
	case c.err != nil || c.funcs[name] != nil && !strings.HasPrefix(name, hookPrefix) || slices.Contains(goBuiltins(), name):
	case c.fields.ready[name] != nil:
		c.funcs[name] = func() any { return c.dot[name] }
	case c.registry.Lookup(name) != nil:
		c.funcs[name] = func(args ...any) (any, error) { return c.generate(name, args) }
	default:
		known := slices.Concat(goBuiltins(), []string{"Loop", "Odd", "Even", "First", "Last", "Gen", "printf"}, slices.Collect(maps.Keys(c.fields.ready)))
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

func (c *goCompiler) lineStart(line string) int {
	number, _ := strconv.Atoi(line)
	start := 0
	for range number - 1 {
		start += strings.IndexByte(c.text[start:], '\n') + 1
	}
	return start
}

// locateParseError adds the column that the parser leaves out: that of the
// line's first action at which the text so far fails in the same way.
func (c *goCompiler) locateParseError(err error) error {
	const mostTries = 100
	parts := regexp.MustCompile(`(?s)^template: ` + goName + `:(\d+): (.*?)(?: started at ` + goName + `:(\d+))?$`).FindStringSubmatch(err.Error())
	if parts == nil {
		return atOffset(c.options.Name, c.text, 0, err)
	}
	message, open := parts[2], cmp.Or(c.options.Open, "{{")
	if message == "unexpected EOF" {
		return atOffset(c.options.Name, c.text, len(strings.TrimRight(c.text, "\n")), errors.New("a range, if, with or define has no end"))
	}
	at := c.lineStart(cmp.Or(parts[3], parts[1]))
	at += max(strings.Index(c.text[at:], open), 0)
	for range mostTries {
		after := min(at+len(open), len(c.text))
		next := strings.Index(c.text[after:], open)
		if next < 0 || strings.Contains(c.text[at:after+next], "\n") {
			break
		}
		if _, partial := c.parse(c.text[:after+next]); partial != nil && (partial.Error() == err.Error() || !strings.HasSuffix(partial.Error(), "unexpected EOF")) {
			break
		}
		at = after + next
	}
	return atOffset(c.options.Name, c.text, at, errors.New(message))
}

func (c *goCompiler) locateRunError(err error) error {
	parts := regexp.MustCompile(`(?s)^template: ` + goName + `:(\d+):(\d+): executing ".*?" at <.*?>: (?:error calling \S+: )?(.*)$`).FindStringSubmatch(err.Error())
	if parts == nil {
		return atOffset(c.options.Name, c.text, 0, err)
	}
	column, _ := strconv.Atoi(parts[2])
	return atOffset(c.options.Name, c.text, c.lineStart(parts[1])+column, errors.New(parts[3]))
}
