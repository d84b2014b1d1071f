package rule

import (
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// computedOption is an option that is worked out for each row.
type computedOption struct {
	*gen.Option
	*expression
}

func (c compiler) generator(r *config.Rule) (*Source, error) {
	if len(r.Options) == 0 && r.Dist == "" {
		g, err := c.Registry.Compile(r.Gen)
		if err != nil {
			return nil, err
		}
		return fromGenerator(g), nil
	}
	spec, computed, err := c.spec(r)
	if err != nil {
		return nil, err
	}
	if computed != nil {
		return c.computedGenerator(spec, computed), nil
	}
	g, err := spec.Build()
	if err != nil {
		return nil, err
	}
	return fromGenerator(g), nil
}

// spec applies a rule's fixed options, and compiles the others.
func (c compiler) spec(r *config.Rule) (spec *gen.Spec, computed []computedOption, err error) {
	if spec, err = c.Registry.Parse(r.Gen); err != nil {
		return nil, nil, err
	}
	if r.Dist != "" {
		if spec, err = spec.With("dist", r.Dist); err != nil {
			return nil, nil, err
		}
	}
	for _, given := range r.Options {
		if given.Expr == "" {
			spec, err = spec.With(given.Name, given.Text)
		} else {
			var option computedOption
			option, err = c.computedOption(spec, given)
			computed = append(computed, option)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return spec, computed, nil
}

func (c compiler) computedOption(spec *gen.Spec, given config.Option) (computedOption, error) {
	option, err := spec.Option(given.Name)
	if err != nil {
		return computedOption{}, err
	}
	if option.Name == "nulls" || option.Name == "unique" {
		return computedOption{}, fmt.Errorf("%s concerns the whole column, so it cannot be an expression", option.Name)
	}
	e, err := c.expression(given.Expr)
	return computedOption{option, e}, err
}

// kindWithAnyBounds is the kind of a generator's values, or value.Null if its min and max may change that.
func kindWithAnyBounds(spec *gen.Spec) value.Kind {
	g, err := spec.Build()
	if err != nil || spec.Definition().Name == "time" || g.Kind == value.Decimal {
		return value.Null
	}
	return g.Kind
}

// computedGenerator builds the generator anew for each row. An option that is NULL makes the value NULL.
func (c compiler) computedGenerator(spec *gen.Spec, computed []computedOption) *Source {
	source := &Source{}
	onlyBounds := true
	for _, option := range computed {
		source.addInputs(option.inputs)
		onlyBounds = onlyBounds && (option.Name == "min" || option.Name == "max")
	}
	source.Generator.Nulls, source.Generator.Unique = spec.Modifiers()
	if onlyBounds {
		source.Generator.Kind = kindWithAnyBounds(spec)
	}
	source.Eval = func(r *random.Rand, input func(int) *value.Value, out *value.Value) error {
		full := spec
		for _, option := range computed {
			result, err := option.run(r, input)
			if err != nil || result == nil {
				out.SetNull()
				return c.withPosition(err)
			}
			if full, err = full.With(option.Name, optionText(option.Option, result)); err != nil {
				return c.withPosition(err)
			}
		}
		g, err := full.Build()
		if err != nil {
			return c.withPosition(fmt.Errorf("in row %d: %w", r.Row/c.stride+1, err))
		}
		g.Draw(r, out)
		return nil
	}
	return source
}

// optionText spells a computed value as an option. A bound of whole numbers is rounded inward.
func optionText(option *gen.Option, v any) string {
	if list, ok := v.([]any); ok && option.Type == gen.ListOption {
		items := make([]string, len(list))
		for i, item := range list {
			items[i] = gen.Escape(textOf(item))
		}
		return strings.Join(items, ",")
	}
	if number, ok := decimalOf(v); ok && option.Type == gen.IntOption {
		if strings.Contains(option.Name, "min") {
			return number.ceil().String()
		}
		return number.floor().String()
	}
	return textOf(v)
}
