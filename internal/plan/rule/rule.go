// Package rule compiles the rule of one column into a source of its values:
// generators, lists, datasets, expressions, and JSON objects and arrays of these.
//
// References, uniqueness and a column's share of NULLs need the whole table, so they are the planner's.
//
// Start at Compile. Each kind of rule has a file: generator.go, pick.go,
// nested.go and expression.go. Calls that read other rows are in related.go. An expression is parsed by expr-lang, and
// rewrite.go then replaces its names, operators and functions with ours, which
// know NULL, exact decimals and dates. cell.go lists the types that they work on, and fixed.go is a short cut for plain arithmetic.
package rule

import (
	"errors"
	"fmt"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// ErrUnknown is what Env.Resolve returns for a name that is not a column.
var ErrUnknown = errors.New("unknown name")

// Env is what a rule may refer to.
type Env struct {
	Registry *gen.Registry
	Datasets map[string]*config.Dataset
	Now      time.Time
	// Resolve says which input a dotted name stands for, and how many of its
	// parts that took. The others are fields of the input, a JSON object.
	Resolve func(path []string) (input, used int, err error)
	// Names are those that Resolve knows, for suggestions.
	Names []string
	// Aggregate and Window say which input holds a value that is worked out from other rows.
	// They may be nil. Aggregate returns ErrUnknown if the call is about no child table.
	Aggregate func(Aggregate) (input int, err error)
	Window    func(Window) (input int, err error)
}

// Source makes the values of one column. It is safe for concurrent use.
type Source struct {
	// Generator describes the values. Its Draw is set only if they need no inputs and cannot fail.
	Generator gen.Generator
	// Inputs are the slots that Eval may read, each listed once.
	Inputs []int
	// Verbatim means that the value is that of the only input.
	Verbatim bool
	Eval     func(r *random.Rand, input func(slot int) *value.Value, out *value.Value) error
}

// Compile returns the source of a rule. Errors, its own and Eval's, are message.Usage and start with the rule's position.
func Compile(r config.Rule, env Env) (*Source, error) {
	return compiler{Env: env, stride: 1}.compile(&r)
}

type compiler struct {
	Env
	at config.Position
	// stride is how many values of random.Rand.Row one row of the table takes up, inside arrays.
	stride int64
	// depth counts the objects around the rule.
	depth int
}

func (c compiler) compile(r *config.Rule) (*Source, error) {
	if r.At != (config.Position{}) {
		c.at = r.At
	}
	source, err := c.source(r)
	return source, c.withPosition(err)
}

func (c compiler) source(r *config.Rule) (*Source, error) {
	switch {
	case r.Gen != "":
		return c.generator(r)
	case len(r.Options) > 0:
		return nil, fmt.Errorf("%q is an option of a generator, but the rule has no gen", r.Options[0].Name)
	case r.Pick != "":
		return c.pick(r)
	case r.Dist != "":
		return nil, errors.New("dist goes with gen, pick or ref")
	case r.Value != nil:
		return fromGenerator(gen.Pick([]value.Value{*r.Value}, gen.Uniform)), nil
	case r.Each != nil:
		return each(r.Each)
	case r.Expr != "":
		return c.expressionSource(r.Expr)
	case r.Object != nil:
		return c.object(r.Object)
	case r.Array != nil:
		return c.array(r.Array)
	case r.Func != nil:
		return fromGenerator(&gen.Generator{Draw: r.Func}), nil
	}
	return nil, errors.New("give one of gen, value, each, pick, expr, object or array here; to use a ref, put it in a hidden column and name that in an expr")
}

// positionedError is an error that already says where in the file it is.
type positionedError struct{ error }

func (p positionedError) Unwrap() error { return p.error }

// withPosition makes an error a message.Usage that starts with the place of the innermost rule.
func (c compiler) withPosition(err error) error {
	switch {
	case err == nil || errors.As(err, new(positionedError)):
		return err
	case c.at == config.Position{}:
		return message.Usage("%w", err)
	}
	return positionedError{message.Usage("%s: %w", c.at, err)}
}

func fromGenerator(g *gen.Generator) *Source {
	draw := g.Draw
	return &Source{Generator: *g, Eval: func(r *random.Rand, _ func(int) *value.Value, out *value.Value) error {
		draw(r, out)
		return nil
	}}
}

func each(values []value.Value) (*Source, error) {
	if len(values) == 0 {
		return nil, errors.New("each needs at least one value")
	}
	g := gen.Describe(values)
	g.Draw = func(r *random.Rand, out *value.Value) {
		position := uint64(r.Row) % uint64(len(values))
		out.Set(&values[position])
	}
	return fromGenerator(g), nil
}
