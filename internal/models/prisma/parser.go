package prisma

import (
	"slices"
	"text/scanner"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
)

// block is a model, a view, an enum, a composite type, a datasource or a generator.
type block struct {
	keyword, name string
	at            config.Position
	// fields are a model's, or an enum's values. settings are those of a datasource or a generator.
	fields     []*field
	settings   map[string]*expression
	attributes attributes
}

type field struct {
	name, typeName string
	at             config.Position
	optional, list bool
	attributes     attributes
}

// expression is a constant, a name, a call or a list. An attribute is a call too.
type expression struct {
	// label is the name that it has as an argument, if any.
	label  string
	text   string
	isCall bool
	items  []*expression
}

type attributes []*expression

func (list attributes) find(name string) *expression {
	return collection.Find(list, func(attribute *expression) bool { return attribute.text == name })
}

// argument returns a call's argument by its label, or else the first if that has none and may do without. It takes and may return nil.
func (e *expression) argument(label string, mayBeFirst bool) *expression {
	if e == nil {
		return nil
	}
	if mayBeFirst && len(e.items) > 0 && e.items[0].label == "" {
		return e.items[0]
	}
	return collection.Find(e.items, func(item *expression) bool { return item.label == label })
}

// texts returns those of a list, or the one of any other expression. It takes nil.
func (e *expression) texts() []string {
	switch {
	case e == nil:
		return nil
	case e.text == "" && !e.isCall:
		return collection.Map(e.items, func(item *expression) string { return item.text })
	}
	return []string{e.text}
}

// mostNesting keeps a hostile file from using up the stack.
const mostNesting = 64

// parser stops at the first mistake, after which every token reads as the end of the file.
type parser struct {
	tokens []token
	err    error
}

func parse(path, text string) (blocks []*block, err error) {
	p := &parser{}
	if p.tokens, err = tokenize(path, text); err != nil {
		return nil, err
	}
	for p.skipLines(); p.peek().kind != scanner.EOF; p.skipLines() {
		blocks = append(blocks, p.block())
	}
	return blocks, p.err
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take() token {
	next := p.peek()
	if next.kind != scanner.EOF {
		p.tokens = p.tokens[1:]
	}
	return next
}

func (p *parser) accept(kind rune) bool {
	found := p.peek().kind == kind
	if found {
		p.take()
	}
	return found
}

func (p *parser) skipLines() {
	for p.peek().kind == '\n' {
		p.take()
	}
}

func (p *parser) fail(at config.Position, format string, args ...any) {
	if p.err == nil {
		p.err, p.tokens = at.Errorf(format, args...), p.tokens[len(p.tokens)-1:]
	}
}

func (p *parser) expect(kind rune, what string) token {
	if next := p.peek(); next.kind != kind {
		p.fail(next.at, "expected %s, but found %s", what, next)
	}
	return p.take()
}

// name reads one that may have dashes or dots in it.
func (p *parser) name(what string) string {
	name := p.expect(scanner.Ident, what).text
	for p.peek().kind == '.' || p.peek().kind == '-' {
		name += p.take().text + p.expect(scanner.Ident, what).text
	}
	return name
}

func (p *parser) block() *block {
	keywords := []string{"model", "enum", "view", "type", "datasource", "generator"}
	keyword := p.expect(scanner.Ident, "model, enum, datasource or generator")
	if !slices.Contains(keywords, keyword.text) {
		p.fail(keyword.at, "%s begins no block of a Prisma schema%s", keyword, message.Hint(keyword.text, keywords))
	}
	b := &block{keyword: keyword.text, at: keyword.at, name: p.name("a name"), settings: map[string]*expression{}}
	p.expect('{', "{")
	for p.skipLines(); p.err == nil && !p.accept('}'); p.skipLines() {
		// The name and the brace of another block show that this one was left open.
		if beginsBlock := len(p.tokens) > 2 && p.tokens[2].kind == '{'; beginsBlock || p.peek().kind == scanner.EOF {
			p.fail(b.at, "the %s %s is not closed; end it with }", b.keyword, b.name)
		}
		p.line(b)
	}
	return b
}

func (p *parser) line(b *block) {
	switch {
	case p.accept('@'):
		p.expect('@', "a field, or an attribute that begins with @@")
		b.attributes = append(b.attributes, p.call(p.name("an attribute"), 0))
	case b.keyword == "datasource" || b.keyword == "generator":
		key := p.name("a setting")
		p.expect('=', "=")
		b.settings[key] = p.expression(0)
	default:
		b.fields = append(b.fields, p.field(b.keyword != "enum"))
	}
	if p.peek().kind != '}' && p.peek().kind != scanner.EOF {
		p.expect('\n', "the end of the line")
	}
}

func (p *parser) field(hasType bool) *field {
	f := &field{at: p.peek().at}
	f.name = p.name("a field")
	if hasType {
		f.typeName = p.call(p.name("the type of "+f.name), 0).text
		if f.list = p.accept('['); f.list {
			p.expect(']', "]")
		}
		f.optional = p.accept('?')
	}
	for p.accept('@') {
		f.attributes = append(f.attributes, p.call(p.name("an attribute"), 0))
	}
	return f
}

// call reads the arguments after a name, if it has any.
func (p *parser) call(name string, depth int) *expression {
	e := &expression{text: name}
	if e.isCall = p.accept('('); e.isCall {
		e.items = p.items(')', depth)
	}
	return e
}

func (p *parser) items(closing rune, depth int) (items []*expression) {
	for p.skipLines(); p.err == nil && !p.accept(closing); p.skipLines() {
		label := ""
		if len(p.tokens) > 1 && p.tokens[1].kind == ':' {
			label = p.take().text
			p.take()
		}
		items = append(items, p.expression(depth+1))
		items[len(items)-1].label = label
		line := p.peek()
		if p.skipLines(); !p.accept(',') && p.peek().kind != closing {
			p.fail(line.at, "expected a comma or %c, but found %s", closing, line)
		}
	}
	return items
}

func (p *parser) expression(depth int) *expression {
	switch next := p.peek(); {
	case depth > mostNesting:
		p.fail(next.at, "this is nested over %d deep", mostNesting)
		return &expression{}
	case p.accept('['):
		return &expression{items: p.items(']', depth)}
	case p.accept('-'):
		return &expression{text: "-" + p.take().text}
	case next.kind == scanner.String || next.kind == scanner.Int || next.kind == scanner.Float:
		return &expression{text: p.take().text}
	}
	return p.call(p.name("a value"), depth)
}
