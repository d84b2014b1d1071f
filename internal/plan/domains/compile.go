package domains

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/value"
)

// compileRules compiles each column's rule and works out which other values it reads.
func (t *Table) compileRules() error {
	// Reading a parent's column adds a hidden one, which needs no rule.
	columns := t.Columns
	for _, c := range columns {
		if err := c.compileRule(); err != nil {
			return err
		}
	}
	for _, c := range columns {
		if c.Inputs != nil && slices.ContainsFunc(c.Needs(), c.isNeededBy) {
			return c.Rule.At.Errorf("the rule of %s depends on itself, through %s; break the loop", c, c.Inputs[0].ShownName())
		}
	}
	for _, c := range columns {
		if err := c.resolveAfter(); err != nil {
			return err
		}
	}
	return nil
}

func (c *Column) isNeededBy(other *Column) bool { return collection.Reaches(other, c, (*Column).Needs) }

func (c *Column) usesRule() bool {
	return c.Source == tables.FromGenerator || c.Source == tables.FromRule
}

func (c *Column) compileRule() error {
	t := c.Table
	if c.Source == tables.FromDatabase && c.Predictable() {
		c.Inputs = t.ColumnsOf(c.DatabaseExpr())
	}
	if !c.usesRule() {
		return nil
	}
	source, err := c.takePlannerOptions()
	if err != nil || !source.HasSource() {
		return err
	}
	env := c.ruleEnv(false)
	if c.Source == tables.FromRule {
		// A proposed rule cannot be mistyped, so it needs no names to suggest.
		env.Names = t.columnNames()
		if describesSubject(t.inputs.Registry, &source) {
			// The user's email still matches the proposed name, but two cities in a row are two places.
			source.Options = append(source.Options, config.Option{Name: "of", Text: cmp.Or(c.Proposal.Subject, gen.OfAny)})
		}
	}
	if c.Compiled, err = rule.Compile(source, env); err != nil {
		return err
	}
	c.Generator = &c.Compiled.Generator
	c.Inputs = t.columnsAt(c.Compiled.Inputs)
	if nulls := c.Generator.Nulls; nulls != nil {
		if c.NotNull() && *nulls > 0 {
			return c.Rule.At.Errorf("%s cannot be NULL; remove nulls from its rule", c)
		}
		c.Rule.Nulls, c.NullsConfigured = nulls, true
	}
	switch {
	case c.Source == tables.FromRule:
		return c.checkRule()
	case c.Proposal.At != (config.Position{}) && c.Rule.At == c.Proposal.At && c.checkRule() != nil:
		return c.inferInstead()
	}
	return nil
}

// inferInstead gives up a guess that was written in a file, as a profile's is, for one that is made to fit.
func (c *Column) inferInstead() error {
	t, unnamed := c.Table, *c.Def // the Proposer knows the column itself as the one that the guess is for
	inferred := t.inputs.Proposer.ProposeField(t.Def, &unnamed, constraints.LimitsOf(c.Alternatives...))
	inferred.Reason += "; the rule at " + c.Proposal.At.String() + " does not fit"
	c.Rule, c.Proposal = inferred.WithFactsOf(c.Rule), inferred
	return c.compileRule()
}

// ruleEnv is what an expression in the column's rule may refer to.
func (c *Column) ruleEnv(isGuess bool) rule.Env {
	t := c.Table
	position := func(input *Column, err error) (int, error) { return slices.Index(t.Columns, input), err }
	return rule.Env{
		Registry: t.inputs.Registry, Datasets: t.inputs.Rules.Datasets, Now: t.inputs.Now, Resolve: c.resolveInput,
		Aggregate: func(call rule.Aggregate) (int, error) { return position(c.resolveAggregate(call, isGuess)) },
		Window:    func(call rule.Window) (int, error) { return position(c.resolveWindow(call, isGuess)) },
	}
}

// takePlannerOptions reads the options that are the planner's rather than the generator's, and returns the rule without them.
func (c *Column) takePlannerOptions() (config.Rule, error) {
	rest := c.Rule
	rest.Ref, rest.RefBy, rest.Auto, rest.Options = "", nil, false, nil
	if rest.Guess {
		rest.Expr = "" // it is a fact, and is compiled with those
	}
	for _, option := range c.Rule.Options {
		var err error
		switch option.Name {
		case "unit":
			var isKnown bool
			if c.Unit, isKnown = value.ParseTimeUnit(option.Text); !isKnown {
				err = fmt.Errorf("%q is none of %s", option.Text, strings.Join(value.TimeUnitNames(), ", "))
			}
		case "rising":
			c.Rising, err = strconv.ParseBool(option.Text)
		case "within":
			c.Within, err = time.ParseDuration(option.Text)
		default:
			rest.Options = append(rest.Options, option)
		}
		if err != nil {
			return rest, c.Rule.At.Errorf("option %s of %s: %v", option.Name, c, err)
		}
	}
	return rest, nil
}

// describesSubject reports whether a rule's generator would describe the row's own person or place, for want of an `of` option.
func describesSubject(registry *gen.Registry, r *config.Rule) bool {
	if r.Gen == "" || slices.ContainsFunc(r.Options, func(option config.Option) bool { return option.Name == "of" }) {
		return false
	}
	spec, err := registry.Parse(r.Gen)
	if err != nil || spec.Has("of") {
		return false
	}
	option, err := spec.Option("of")
	return err == nil && option.Default != gen.OfAny
}
