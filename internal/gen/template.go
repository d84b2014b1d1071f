package gen

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
)

// maxRendering bounds the bytes of one rendering.
const maxRendering = 64 << 20

// Syntax is a template language.
type Syntax string

// The template languages. With neither, a template is Go if it has {{ and no delimiters are given.
const (
	BraceSyntax Syntax = "brace"
	GoSyntax    Syntax = "go"
)

// TemplateOptions say how to read a template.
type TemplateOptions struct {
	// Name is what errors call the template, such as its file.
	Name   string
	Syntax Syntax
	// Open and Close replace the usual delimiters.
	Open, Close string
	Fields      []Field
	// Escape is applied to generated values, and not to the template's own text. It may be nil.
	Escape Escaper
}

// Template makes text from generators. It remembers counters and unique values, so one goroutine renders it, in order.
type Template struct {
	render func(b []byte, r *random.Rand, last bool) ([]byte, error)
}

// Render appends rendering number row, from 0, of so many rows.
func (t *Template) Render(b []byte, seed uint64, row, rows int64) ([]byte, error) {
	var r random.Rand
	startRow(&r, seed, row)
	return t.render(b, &r, row == rows-1)
}

func startRow(r *random.Rand, seed uint64, row int64) {
	r.Reset(random.Mix(seed, 0), row)
	r.Subject = r.Uint64()
}

// Template compiles a brace template or a Go template. Errors are message.Usage, and give a line and a column.
func (r *Registry) Template(text string, options TemplateOptions) (*Template, error) {
	options.Name = cmp.Or(options.Name, "template")
	if !utf8.ValidString(text) {
		return nil, message.Usage("%s is not UTF-8 text", options.Name)
	}
	c := newBraceCompiler(options.Fields)
	for i := range options.Fields {
		if err := c.declare(r.top(), i); err != nil {
			return nil, message.Usage("%w", err)
		}
	}
	looksLikeGo := options.Syntax == "" && options.Open == "" && strings.Contains(text, "{{")
	if options.Syntax == GoSyntax || looksLikeGo {
		return r.goTemplate(text, options, c)
	}
	marks := delimiters{cmp.Or(options.Open, "{"), cmp.Or(options.Close, "}")}
	pieces, err := c.pieces(r.top(), options.Name, text, marks)
	if err != nil {
		return nil, err
	}
	t := c.template(pieces)
	t.null, t.escape = nullText, options.Escape
	return &Template{render: func(b []byte, r *random.Rand, _ bool) ([]byte, error) { return t.append(b, r) }}, nil
}

// nullText is right in both SQL and JSON.
const nullText = "null"
