package gen

import (
	"fmt"
	"maps"
	"strings"
	"text/template"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// Limits on one rendering of a Go template.
const (
	maxSteps     = 1_000_000
	maxCallDepth = 1000
)

var errTooManySteps = fmt.Errorf("one rendering passed the limit of %d loop turns and template calls; for more, render it more times with --rows", maxSteps)

// The functions that goCompiler adds calls of.
const (
	hookPrefix  = "seeder_"
	hookEnter   = hookPrefix + "enter"
	hookIterate = hookPrefix + "turn"
	hookLeave   = hookPrefix + "leave"
	hookCall    = hookPrefix + "call"
	hookReturn  = hookPrefix + "return"
)

// goRun is the state behind the functions of a Go template.
type goRun struct {
	registry    *Registry
	template    *template.Template
	locateError func(error) error
	escape      Escaper
	fields      *braceCompiler
	values      *rendering
	calls       map[string]*goCall
	indexes     []int

	rand *random.Rand
	dot  map[string]any
	// loops are the open ones, after one that stands for the renderings.
	loops               []goLoop
	steps, depth, bytes int
	out                 []byte
	scratch             value.Value
}

// goCall is a generator with its arguments. Its draws are its rows, so a counter goes up at each.
type goCall struct {
	spec   *Spec
	series *Series
	draws  int64
}

func newGoRun(registry *Registry, fields *braceCompiler, escape Escaper) *goRun {
	return &goRun{
		registry: registry,
		fields:   fields,
		values:   newRendering(fields.slots),
		escape:   escape,
		calls:    map[string]*goCall{},
		dot:      map[string]any{},
	}
}

func (g *goRun) render(b []byte, r *random.Rand, last bool) ([]byte, error) {
	// The renderings count as a loop, whose length is not known until the last.
	whole := goLoop{index: r.Row, length: r.Row + 2, subject: r.Subject, subjects: maps.Clone(g.fields.subjects)}
	if last {
		whole.length--
	}
	g.rand = r
	g.out = b
	g.loops = append(g.loops[:0], whole)
	g.steps = -1 // the call of the template itself is free
	g.depth = 0
	g.bytes = 0
	g.values.begin(r)
	for _, field := range g.fields.fields {
		v, err := g.values.value(g.fields.fieldSlots[field.Name])
		if err != nil {
			return b, err
		}
		g.dot[field.Name] = g.result(v)
	}
	if err := g.template.Execute(g, g.dot); err != nil {
		return b, g.locateError(err)
	}
	return g.out, nil
}

func (g *goRun) Write(p []byte) (int, error) {
	g.out = append(g.out, p...)
	return len(p), g.countBytes(len(p))
}

// countBytes counts text that was made, whether or not it is written.
func (g *goRun) countBytes(size int) error {
	g.bytes += size
	if g.bytes > 2*maxRendering || size > maxRendering {
		return errTooLong
	}
	return nil
}

func (g *goRun) functions() template.FuncMap {
	metered := func(text func(...any) string) any {
		return func(args ...any) (string, error) {
			result := text(args...)
			return result, g.countBytes(len(result))
		}
	}
	return template.FuncMap{
		"Loop":  g.loop,
		"Odd":   func(i int) bool { return i%2 != 0 },
		"Even":  func(i int) bool { return i%2 == 0 },
		"First": func() bool { return g.innermost().index == 0 },
		"Last":  func() bool { return g.innermost().index == g.innermost().length-1 },
		"Gen":   func(spec string, args ...any) (any, error) { return g.generate(spec, args) },

		// These replace text/template's own, so that the text they make is counted.
		"print":    metered(fmt.Sprint),
		"println":  metered(fmt.Sprintln),
		"printf":   g.printf,
		"html":     metered(template.HTMLEscaper),
		"js":       metered(template.JSEscaper),
		"urlquery": metered(template.URLQueryEscaper),

		hookEnter:   g.enter,
		hookIterate: g.nextIteration,
		hookCall:    g.call,
		hookLeave:   func() string { g.loops = g.loops[:len(g.loops)-1]; return "" },
		hookReturn:  func() string { g.depth--; return "" },
	}
}

func (g *goRun) printf(format string, args ...any) (string, error) {
	const mostVerbs = 200 // each may be padded to a megabyte
	if strings.Count(format, "%") > mostVerbs {
		return "", fmt.Errorf("printf takes %d verbs at most", mostVerbs)
	}
	result := fmt.Sprintf(format, args...)
	return result, g.countBytes(len(result))
}

func (g *goRun) generate(name string, args []any) (any, error) {
	call, err := g.compiled(name, args)
	if err != nil {
		return nil, err
	}
	loop := g.innermost()
	g.rand.Row = call.draws
	g.rand.Subject = Subject(loop.subject, loop.subjects.Next(call.spec))
	call.draws++
	if err := call.series.Draw(g.rand, &g.scratch); err != nil {
		return nil, err
	}
	if g.scratch.Buffered() {
		err = g.countBytes(len(g.scratch.B))
	}
	return g.result(&g.scratch), err
}

func (g *goRun) compiled(name string, args []any) (call *goCall, err error) {
	const mostKept = 10_000
	values := make([]string, len(args))
	for i, arg := range args {
		values[i] = fmt.Sprint(arg)
	}
	key := strings.Join(append(values[:len(values):len(values)], name), "\x00")
	if kept := g.calls[key]; kept != nil {
		return kept, nil
	}
	call = &goCall{}
	if call.spec, err = g.registry.Parse(name); err != nil {
		return nil, err
	}
	if call.spec, err = call.spec.WithValues(values); err != nil {
		return nil, err
	}
	if call.series, err = NewSeries(call.spec); err == nil && len(g.calls) < mostKept {
		g.calls[key] = call
	}
	return call, err
}
