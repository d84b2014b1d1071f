package domains

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// formatSampleSize is how many values of each generator are tested.
const formatSampleSize = 8

// textFormats are what a function that validates text most often looks for.
var textFormats = []string{
	"email", "url", "uuid", "timezone", "date", "ipv4", "int", "phone", "country.code", "currencyshort", "hexcolor", "md5", "sha256",
	"creditcardnumberluhn", "regex:[a-z]{8}", "regex:[A-Z]{8}", "regex:[0-9]{10}", "regex:[0-9]{13}", "regex:[1-9]\\.[0-9]\\.[0-9]",
	"regex:\\+1202555[0-9]{4}", "value:{}", "value:[]",
}

func formatsFor(t *schema.Type) []string {
	switch {
	case t.Kind == schema.Text:
		return textFormats
	case t.Kind == schema.UUID:
		return []string{"uuidv7", "uuidv1", "uuidv6"}
	case t.Name == "inet":
		return []string{"ipv4", "ipv6"}
	}
	return nil
}

// findFormats looks for another generator for each column whose own values fail a CHECK that the solver could not read.
func (r *Resolver) findFormats(ctx context.Context, t *Table) error {
	for _, c := range t.Columns {
		if c.Source != tables.FromGenerator || c.Solved || formatsFor(c.Def.Type) == nil || c.Widest().Choices != nil {
			continue
		}
		if _, known := r.formats[c.Def]; !known {
			found, err := c.findFormat(ctx)
			if err != nil {
				return err
			}
			r.formats[c.Def] = found
		}
		c.Generator = cmp.Or(r.formats[c.Def], c.Generator)
	}
	return nil
}

// findFormat returns nil if the column's own generator passes often enough, or if no other does at all.
func (c *Column) findFormat(ctx context.Context) (*gen.Generator, error) {
	const enough = formatSampleSize / 4
	if passed, err := c.keepPassing(ctx, c.sampleValues(c.Generator)); len(passed) >= enough || err != nil {
		return nil, err
	}
	hints := c.hints()
	best, alwaysPasses, err := c.bestGenerator(ctx, append(patternSpecs(hints), formatsFor(c.Def.Type)...))
	if alwaysPasses || err != nil {
		return best, err
	}
	if c.Def.Type.Kind != schema.Text || c.Table.Constraints.TellsRowsApart(c.Def) {
		return best, nil
	}
	// The function may hold a list of the values that it allows.
	admits := c.Widest().MembershipTest()
	passed, err := c.keepPassing(ctx, collection.Filter(hints, func(v value.Value) bool { return v.Kind == value.Text && admits(&v) }))
	if len(passed) > 0 {
		best = gen.Pick(passed, gen.Uniform)
	}
	return best, err
}

// bestGenerator returns the first of some specs with the most values that pass, or nil if none has any.
func (c *Column) bestGenerator(ctx context.Context, specs []string) (best *gen.Generator, alwaysPasses bool, err error) {
	most := 0
	for _, spec := range specs {
		generator, err := c.Table.inputs.Registry.Compile(spec)
		if err != nil {
			continue
		}
		passed, err := c.keepPassing(ctx, c.sampleValues(generator))
		if err != nil || len(passed) == formatSampleSize {
			return generator, true, err
		}
		if len(passed) > most {
			best, most = generator, len(passed)
		}
	}
	return best, false, nil
}

// patternSpecs makes a generator's spec of each literal that looks like a regular expression or a LIKE pattern.
func patternSpecs(literals []value.Value) []string {
	var specs []string
	for _, literal := range literals {
		var expression string
		var err error
		switch text := literal.String(); {
		case strings.HasPrefix(text, "^") || strings.HasSuffix(text, "$") || strings.Contains(text, "]"):
			expression, err = pattern.FromPOSIX(text, pattern.Postgres)
		case strings.Contains(text, "%"):
			expression, err = pattern.FromLike(text, `\`)
		}
		if expression != "" && err == nil {
			specs = append(specs, gen.RegexSpec(expression))
		}
	}
	return specs
}

// sampleValues uses no seed, so that every run settles on the same generator.
func (c *Column) sampleValues(generator *gen.Generator) []value.Value {
	source := draw.New(draw.Spec{Domain: c.Widest(), Gen: generator, Now: c.Table.inputs.Now})
	var sample []value.Value
	var r random.Rand
	for row := range int64(formatSampleSize) {
		var v value.Value
		r.Reset(0, row)
		r.Subject = r.Uint64()
		if source.Draw(&r, 0, &v) {
			sample = append(sample, v)
		}
	}
	return sample
}

// keepPassing keeps the values that pass the column's CHECKs.
func (c *Column) keepPassing(ctx context.Context, values []value.Value) ([]value.Value, error) {
	for _, check := range constraints.Conditions(c.Checks) {
		run := eval.Compile(check.Expr, eval.SingleColumn(c.Def.Type))
		var passed, undecided []value.Value
		for _, v := range values {
			holds, err := run.Holds(eval.Cells{v})
			if holds {
				passed = append(passed, v)
			}
			if errors.Is(err, eval.ErrUnknown) {
				undecided = append(undecided, v)
			}
		}
		accepted, err := c.keepAcceptedByServer(ctx, check, undecided)
		if err != nil {
			return nil, err
		}
		values = slices.Concat(passed, accepted)
	}
	return values, nil
}

// keepAcceptedByServer keeps every value if the server cannot be asked.
func (c *Column) keepAcceptedByServer(ctx context.Context, check *constraints.Check, values []value.Value) ([]value.Value, error) {
	inputs := c.Table.inputs
	readsOnlyColumn := slices.Equal(check.Reads, []string{c.Def.Name})
	if len(values) == 0 || inputs.Offline || check.Test.SQL == "" || !readsOnlyColumn {
		return values, nil
	}
	candidates := plan.Candidates{Table: c.Table.Def, Columns: []*schema.Column{c.Def}}
	for _, v := range values {
		candidates.Rows = append(candidates.Rows, []value.Value{v})
	}
	answers, err := inputs.Database.Accepts(ctx, check.Test, candidates)
	var accepted []value.Value
	for i, accepts := range answers {
		if accepts {
			accepted = append(accepted, values[i])
		}
	}
	return accepted, err
}
