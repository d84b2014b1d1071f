package seeder

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// Rule says where a column's values come from. Its methods return a changed copy.
// The zero Rule keeps what was inferred, so Rule{}.Nulls(0) only does away with NULLs.
type Rule struct {
	rule config.Rule
	// err waits for New to report it.
	err error
}

// Gen uses a generator, by a spec such as "email" or "int:1,100".
func Gen(spec string) Rule { return Rule{config.Rule{Gen: spec}, required("Gen", spec)} }

// Template uses a brace template, such as "{firstname}-###".
func Template(text string) Rule {
	options := []config.Option{{Name: "template", Text: text}}
	return Rule{config.Rule{Gen: config.TemplateGenerator, Options: options}, required("Template", text)}
}

// Expr works a value out from the row's other columns and its parents', as in "price * quantity".
func Expr(expression string) Rule {
	return Rule{config.Rule{Expr: expression}, required("Expr", expression)}
}

// Ref uses the value in some row of a column, named as "table.column".
func Ref(column string) Rule { return Rule{config.Rule{Ref: column}, required("Ref", column)} }

// Pick uses a random row of one of [Config].Datasets.
func Pick(dataset string) Rule { return Rule{config.Rule{Pick: dataset}, required("Pick", dataset)} }

// Default leaves a column to the database.
func Default() Rule { return Rule{rule: config.Rule{Default: true}} }

// Value uses a constant: nil, anything that database/sql takes as an argument,
// an [encoding.TextMarshaler], or else a value to store as JSON.
func Value(constant any) Rule {
	converted, err := toValue(constant)
	return Rule{config.Rule{Value: &converted}, err}
}

// Each uses the values in order, cycling.
func Each[T any](values ...T) Rule {
	r := Rule{rule: config.Rule{Each: make([]value.Value, len(values))}}
	if len(values) == 0 {
		r.err = errors.New("Each needs at least one value")
	}
	for i, v := range values {
		converted, err := toValue(v)
		r.rule.Each[i] = converted
		r.err = errors.Join(r.err, err)
	}
	return r
}

// Object makes a JSON object, with a rule for each field.
func Object(fields map[string]Rule) Rule {
	columns, err := columnsOf(fields, "Object")
	return Rule{config.Rule{Object: columns}, err}
}

// Array makes a list of shortest to longest elements.
func Array(of Rule, shortest, longest int) Rule {
	if shortest < 0 || longest < shortest || longest > config.MaxArrayLength {
		of.err = fmt.Errorf("an Array cannot have %d to %d elements; the limit is %d", shortest, longest, config.MaxArrayLength)
	}
	return Rule{config.Rule{Array: &config.Array{Of: of.rule, Min: shortest, Max: longest}}, of.err}
}

// Func calls a Go function for each value. Rows count from 0.
//
// It is called from several goroutines, in any order, and again for the same
// row whenever another row needs that value. So its result must depend only on r
// and row. A result that [Value] would refuse causes a panic.
func Func[T any](generate func(r *rand.Rand, row int64) T) Rule {
	if generate == nil {
		return Rule{err: errors.New("Func needs a function")}
	}
	return Rule{rule: config.Rule{Func: func(r *random.Rand, out *value.Value) {
		converted, err := toValue(generate(rand.New(r), r.Row))
		if err != nil {
			panic("seeder.Func: " + err.Error())
		}
		out.Set(&converted)
	}}}
}

// Nulls makes a share of the values, from 0 to 1, NULL.
func (r Rule) Nulls(share float64) Rule {
	if inRange := share >= 0 && share <= 1; !inRange {
		r.err = fmt.Errorf("Nulls is a share from 0 to 1, not %v", share)
	}
	r.rule.Nulls = &share
	return r
}

// Unique gives no two rows the same value.
func (r Rule) Unique() Rule {
	r.rule.Unique = true
	return r
}

// Dist spreads picks by a distribution: uniform, normal, lognormal, exponential or zipf.
func (r Rule) Dist(name string) Rule {
	_, err := gen.ParseDist(name)
	r.rule.Dist = name
	r.err = errors.Join(r.err, err)
	return r
}

// After keeps a date or a number from being below other columns: "created_at", or a parent's, as "customer_id.created_at".
func (r Rule) After(columns ...string) Rule {
	r.rule.After = slices.Concat(r.rule.After, columns)
	return r
}

// Option works out an option of a [Gen] for each row, as in Gen("date").Option("min", "born + years(18)").
func (r Rule) Option(name, expression string) Rule {
	r.rule.Options = append(slices.Clone(r.rule.Options), config.Option{Name: name, Expr: expression})
	r.err = errors.Join(r.err, required("Option", expression))
	return r
}

func required(function, text string) error {
	if text == "" {
		return fmt.Errorf("%s was given an empty string", function)
	}
	return nil
}

// columnsOf sorts by name, since the order of a map must not show in the data.
func columnsOf(rules map[string]Rule, field string) ([]config.Column, error) {
	columns := []config.Column{}
	for _, name := range slices.Sorted(maps.Keys(rules)) {
		r := rules[name]
		r.rule.At = positionOf(field, name)
		if r.err != nil {
			return nil, message.Usage("%s: %w", r.rule.At, r.err)
		}
		columns = append(columns, config.Column{Name: name, Rule: r.rule})
	}
	return columns, nil
}

func (r Rule) custom(name string, at config.Position) (gen.Custom, error) {
	custom, rule := gen.Custom{Name: name, At: at.String()}, r.rule
	modified := rule.Nulls != nil || rule.Unique || rule.Dist != "" || rule.After != nil || rule.StatesFacts()
	isGenOrFunc := rule.Options == nil && (rule.Gen != "" || rule.Func != nil)
	isTemplate := len(rule.Options) == 1 && rule.Options[0].Expr == ""
	switch {
	case r.err != nil:
		return custom, message.Usage("%s: %w", at, r.err)
	case isGenOrFunc && !modified:
		custom.Spec, custom.Func = rule.Gen, rule.Func
	case isTemplate && !modified:
		custom.Template = rule.Options[0].Text
	default:
		return custom, message.Usage("%s: a generator is a plain Gen, Template or Func; any other rule belongs to a column", at)
	}
	return custom, nil
}
