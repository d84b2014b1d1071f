package domains

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// ValueSpec says how to draw the column's values within one of its domains.
// What depends on the table's keys and final size, Short and Rising, is left to the caller.
func (c *Column) ValueSpec(domain *solve.Domain) draw.Spec {
	inputs := c.Table.inputs
	spec := draw.Spec{Domain: domain, Now: inputs.Now, Unit: c.Unit, Within: c.Within, Propose: c.proposePart}
	// An installer's rows are as new as the database, and rows that followed them would all lie in the future.
	spec.IgnoresFuture = inputs.Mode == plan.Prime && slices.ContainsFunc(c.After, func(earlier *Column) bool { return earlier.Source == tables.FromParentColumn })
	if c.Generator != nil && c.Generator.Draw != nil {
		spec.Gen = c.Generator
	}
	if domain.Type.Kind == schema.Geometry && domain.Type != c.Def.Type {
		spec.Gen = c.geometryFor(domain)
	}
	if domain.Type.Kind == schema.Text && len(domain.Avoid)+len(domain.Reject) > 0 {
		spec.Word, _ = inputs.Registry.Compile("word") // a user's generator of that name may be broken, and is then not needed
	}
	if !c.Solved || c.Compared {
		spec.Hints = c.hints()
	}
	return spec
}

// proposePart finds a generator for a named part of the column's value, or returns nil.
func (c *Column) proposePart(name string, domain *solve.Domain) *gen.Generator {
	inputs := c.Table.inputs
	if inputs.Proposer == nil {
		return nil
	}
	field := &schema.Column{Name: cmp.Or(name, c.Def.Name), Type: domain.Type, NotNull: true}
	proposed := inputs.Proposer.ProposeField(c.Table.Def, field, constraints.LimitsOf(domain))
	source, err := rule.Compile(config.Rule{Gen: proposed.Gen}, rule.Env{Registry: inputs.Registry, Now: inputs.Now})
	if err != nil {
		return nil
	}
	return &source.Generator
}

// geometryFor is the generator of a geometry whose shape or SRID is set by a CHECK, which the encoders know nothing of.
func (c *Column) geometryFor(domain *solve.Domain) *gen.Generator {
	shapes := c.proposePart("", domain)
	if shapes == nil || domain.Type.SRID == c.Def.Type.SRID {
		return shapes
	}
	prefix := fmt.Appendf(nil, "SRID=%d;", domain.Type.SRID)
	return &gen.Generator{Kind: value.Text, Draw: func(r *random.Rand, out *value.Value) {
		shapes.Draw(r, out)
		out.B = slices.Insert(out.B, 0, prefix...)
	}}
}

// hints are values that a CHECK which the solver cannot read may well be looking for: its constants, and the column's default.
func (c *Column) hints() []value.Value {
	const mostLiterals = 64
	related := collection.Filter(c.Table.Constraints.Checks, func(check *constraints.Check) bool {
		return slices.Contains(check.Expr.Refs(), c.Def.Name)
	})
	var found []value.Value
	for _, check := range slices.Concat(c.Checks, related) {
		check.Expr.Walk(func(node *schema.Expr) {
			if node.Op == schema.Literal && !node.Value.IsNull() && len(found) < mostLiterals {
				found = append(found, node.Value)
			}
			found = append(found, collection.Map(node.Hints, value.OfText)...)
		})
	}
	if c.Def.Default != nil {
		if v, constant := eval.Constant(c.Def.Default); constant && !v.IsNull() {
			found = append(found, v)
		}
	}
	return found
}
