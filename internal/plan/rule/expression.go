package rule

import (
	"errors"
	"fmt"
	"sync"

	exprcompiler "github.com/expr-lang/expr/compiler"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// maxSteps bounds one evaluation. A step is a turn of a loop, an item of a list, or a few bytes of text.
const (
	maxSteps     = 1_000_000
	bytesPerStep = 16
)

var errTooCostly = fmt.Errorf("it takes more than %d steps for one value; make its lists or texts smaller", maxSteps)

// expression is a compiled expr-lang program whose names, operators and functions were rewritten to ours.
type expression struct {
	text    string
	program *vm.Program
	inputs  []int
	// only is the slot that the expression is no more than the name of.
	only *int
	// fixed, if set, works out the rows that it can without the machine.
	fixed  fixedFunc
	frames sync.Pool
}

// frame is the state of one evaluation.
type frame struct {
	machine  vm.VM
	rand     *random.Rand
	input    func(int) *value.Value
	steps    int
	subjects gen.Subjects
	scratch  value.Value
	// documents remembers decoded JSON, as picked records come again and again.
	documents map[string]any
}

// charge counts steps. At the limit it stops the evaluation by a panic, which the machine reports as an error.
func (f *frame) charge(steps int) {
	f.steps += steps
	if f.steps > maxSteps {
		panic(errTooCostly)
	}
}

// chargeFor charges a step for everything in v, which may hold the same list many times over.
func (f *frame) chargeFor(v any) {
	switch v := v.(type) {
	case string:
		f.charge(len(v) / bytesPerStep)
	case []any:
		for _, item := range v {
			f.charge(1)
			f.chargeFor(item)
		}
	case map[string]any:
		for _, item := range v {
			f.charge(1)
			f.chargeFor(item)
		}
	}
}

func (c compiler) expression(text string) (*expression, error) {
	e := &expression{text: text}
	settings := conf.CreateNew()
	tree, err := parser.ParseWithConfig(text, settings)
	if err != nil {
		return nil, e.explain(err)
	}
	w := &rewriter{compiler: c, expression: e, functions: settings.Functions}
	e.only, e.fixed = w.onlyInput(tree.Node), w.compileFixed(tree.Node)
	tree.Node = w.apply(tree.Node, chargeForResult, w.rewrite(tree.Node))
	if w.err != nil {
		return nil, e.explain(w.err)
	}
	if e.program, err = exprcompiler.Compile(tree, settings); err != nil {
		return nil, e.explain(err)
	}
	e.frames.New = func() any { return &frame{subjects: gen.Subjects{}, documents: map[string]any{}} }
	return e, nil
}

func chargeForResult(f *frame, args []any) (any, error) {
	f.chargeFor(args[0])
	return args[0], nil
}

func (e *expression) explain(err error) error {
	if located, ok := errors.AsType[*file.Error](err); ok {
		return fmt.Errorf("expr %q, at character %d: %s", e.text, located.From+1, located.Message)
	}
	return fmt.Errorf("expr %q: %w", e.text, err)
}

func (e *expression) run(r *random.Rand, input func(int) *value.Value) (any, error) {
	f := e.frames.Get().(*frame)
	defer e.frames.Put(f)
	f.rand = r
	f.input = input
	f.steps = 0
	clear(f.subjects)
	result, err := f.machine.Run(e.program, f)
	if err != nil {
		return nil, e.explain(err)
	}
	return result, nil
}

func (c compiler) expressionSource(text string) (*Source, error) {
	e, err := c.expression(text)
	if err != nil {
		return nil, err
	}
	source := &Source{Inputs: e.inputs, Verbatim: e.only != nil}
	source.Eval = func(r *random.Rand, input func(int) *value.Value, out *value.Value) error {
		if e.only != nil {
			out.Set(input(*e.only))
			return nil
		}
		if e.fixed != nil {
			if number, ok := e.fixed(input); ok {
				number.store(out)
				return nil
			}
		}
		result, err := e.run(r, input)
		if err != nil {
			return c.withPosition(err)
		}
		if err := store(out, result); err != nil {
			return c.withPosition(e.explain(err))
		}
		return nil
	}
	return source, nil
}
