package planner

import (
	"errors"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// auditionRows is how many values of each generator the server is shown.
const auditionRows = 8

// commonFormats are what a function that validates text most often looks for.
var commonFormats = []string{
	"email", "url", "uuid", "timezone", "date", "ipv4", "int", "phone", "country.code", "currencyshort", "hexcolor", "md5", "sha256",
	"creditcardnumberluhn", "regex:[a-z]{8}", "regex:[A-Z]{8}", "regex:[0-9]{10}", "regex:[0-9]{13}", "regex:[1-9]\\.[0-9]\\.[0-9]",
	"regex:\\+1202555[0-9]{4}", "value:{}", "value:[]",
}

func formatsFor(t *schema.Type) []string {
	switch {
	case t.Kind == schema.Text:
		return commonFormats
	case t.Kind == schema.UUID:
		return []string{"uuidv7", "uuidv1", "uuidv6"}
	case t.Name == "inet":
		return []string{"ipv4", "ipv6"}
	}
	return nil
}

// audition finds another generator for each column whose own values a CHECK turns down, and that the solver could not read.
func (p *pass) audition(t *table) error {
	for _, c := range t.columns {
		if c.role != drawn || c.sure || formatsFor(c.def.Type) == nil || c.domain().Choices != nil {
			continue
		}
		found, known := p.auditioned[c.def]
		if !known {
			var err error
			if found, err = p.findGenerator(c); err != nil {
				return err
			}
			p.auditioned[c.def] = found
		}
		if found != nil {
			c.generator, c.drawers = found, nil
		}
	}
	return nil
}

func (p *pass) findGenerator(c *column) (*gen.Generator, error) {
	if own, err := p.passing(c, p.drawsOf(c, c.generator)); len(own) >= auditionRows/4 || err != nil {
		return nil, err
	}
	literals := p.hintsFor(c)
	var specs []string
	for _, hint := range literals {
		if expression, isPattern := asPattern(hint.String()); isPattern {
			specs = append(specs, gen.RegexSpec(expression))
		}
	}
	var best *gen.Generator
	most := 0
	for _, spec := range append(specs, formatsFor(c.def.Type)...) {
		generator, err := p.registry.Compile(spec)
		if err != nil {
			continue
		}
		passed, err := p.passing(c, p.drawsOf(c, generator))
		if err != nil || len(passed) == auditionRows {
			return generator, err
		}
		if len(passed) > most {
			best, most = generator, len(passed)
		}
	}
	if c.table.tellsApart(c.def) || c.def.Type.Kind != schema.Text {
		return best, nil
	}
	admits := c.domain().Admitter()
	passed, err := p.passing(c, filter(literals, func(v value.Value) bool { return v.Kind == value.Text && admits(&v) }))
	if len(passed) > 0 {
		best = gen.Pick(passed, gen.Uniform)
	}
	return best, err
}

// asPattern reads a literal from a function's body as a regular expression or a LIKE pattern, if it looks like one.
func asPattern(text string) (expression string, ok bool) {
	var err error
	switch {
	case strings.HasPrefix(text, "^") || strings.HasSuffix(text, "$") || strings.Contains(text, "]"):
		expression, err = pattern.FromPOSIX(text, pattern.Postgres)
	case strings.Contains(text, "%"):
		expression, err = pattern.FromLike(text, `\`)
	}
	return expression, expression != "" && err == nil
}

// drawsOf uses no seed, so that every run settles on the same generator.
func (p *pass) drawsOf(c *column, generator *gen.Generator) []value.Value {
	drawer := draw.New(draw.Spec{Domain: c.domain(), Gen: generator, Now: p.Now})
	var values []value.Value
	var r random.Rand
	for row := range int64(auditionRows) {
		var v value.Value
		r.Reset(0, row)
		if r.Subject = r.Uint64(); drawer.Draw(&r, 0, &v) {
			values = append(values, v)
		}
	}
	return values
}

// passing keeps the values that pass the column's CHECKs.
func (p *pass) passing(c *column, values []value.Value) ([]value.Value, error) {
	for _, k := range filter(c.checks, func(k *constraint) bool { return !k.test.OnlyErrors }) {
		run := eval.Compile(k.expr, eval.Only(c.def.Type))
		doubted := plan.Candidates{Table: c.table.def, Columns: []*schema.Column{c.def}}
		values = filter(values, func(v value.Value) bool {
			holds, err := run.Holds(eval.Cells{v})
			if errors.Is(err, eval.ErrUnknown) {
				doubted.Rows = append(doubted.Rows, []value.Value{v})
			}
			return holds
		})
		accepted := collect(doubted.Rows, func([]value.Value) bool { return true })
		if len(doubted.Rows) > 0 && !p.offline && k.test.SQL != "" && slices.Equal(k.reads, []string{c.def.Name}) {
			var err error
			if accepted, err = p.db.Accepts(p.ctx, k.test, doubted); err != nil {
				return nil, err
			}
		}
		for i, row := range doubted.Rows {
			if accepted[i] {
				values = append(values, row[0])
			}
		}
	}
	return values, nil
}
