package planner

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

func (p *pass) drawer(c *column, domain *solve.Domain) *draw.ValueSource {
	if c.drawers[domain] == nil {
		spec := draw.Spec{Domain: domain, Now: p.Now, Millis: c.millis, Within: c.within, Short: c.short}
		if c.generator != nil && c.generator.Draw != nil {
			spec.Gen = c.generator
		}
		if domain.Type.Kind == schema.Geometry && domain.Type != c.def.Type {
			spec.Gen = p.reshaped(c, domain)
		}
		if c.rising && c.table.recipe != nil {
			spec.Rising = c.table.recipe.Offset + c.table.recipe.Rows
		}
		spec.Propose = func(name string, part *solve.Domain) *gen.Generator { return p.propose(c, name, part) }
		if len(domain.Avoid)+len(domain.Reject) > 0 && domain.Type.Kind == schema.Text {
			spec.Word, _ = p.registry.Compile("word") // a user's generator of that name may be broken, and is then not needed
		}
		if !c.sure || c.compared {
			spec.Hints = p.hintsFor(c)
		}
		if c.drawers == nil {
			c.drawers = map[*solve.Domain]*draw.ValueSource{}
		}
		c.drawers[domain] = draw.New(spec)
	}
	return c.drawers[domain]
}

// propose infers a generator for a part of a column's value.
func (p *pass) propose(c *column, name string, part *solve.Domain) *gen.Generator {
	field := &schema.Column{Name: name, Type: part.Type, NotNull: true}
	if name == "" {
		field.Name = c.def.Name
	}
	proposal := p.Proposer.ProposeField(c.table.def, field, limits([]*solve.Domain{part}, false))
	source, err := rule.Compile(config.Rule{Gen: proposal.Gen}, rule.Env{Registry: p.registry, Now: p.Now})
	if proposal.Gen == "" || err != nil {
		return nil
	}
	return &source.Generator
}

// reshaped is the generator of a geometry whose shape or SRID is set by a CHECK, which the sinks know nothing of.
func (p *pass) reshaped(c *column, domain *solve.Domain) *gen.Generator {
	shapes := p.propose(c, "", domain)
	if shapes == nil || domain.Type.SRID == c.def.Type.SRID {
		return shapes
	}
	prefix := fmt.Appendf(nil, "SRID=%d;", domain.Type.SRID)
	return &gen.Generator{Kind: value.Text, Draw: func(r *random.Rand, out *value.Value) {
		shapes.Draw(r, out)
		out.B = slices.Insert(out.B, 0, prefix...)
	}}
}

// hintsFor lists values that a CHECK which cannot be inverted may well be looking for.
func (p *pass) hintsFor(c *column) []value.Value {
	related := filter(c.table.constraints, func(k *constraint) bool { return slices.Contains(k.expr.Refs(), c.def.Name) })
	found := hints(slices.Concat(c.checks, related))
	if c.def.Default != nil {
		if v, constant := eval.Constant(c.def.Default); constant && !v.IsNull() {
			found = append(found, v)
		}
	}
	return found
}
