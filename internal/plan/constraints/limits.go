package constraints

import (
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
)

// Limits sums up each column's constraints for a plan.Proposer.
func (t *Table) Limits() []schema.Limits {
	return collection.Map(t.Columns, func(c *Column) schema.Limits {
		limits := LimitsOf(c.Alternatives...)
		limits.NotNull, limits.Unique = c.Alternatives[0].NotNull, t.TellsRowsApart(c.Def)
		limits.Format, limits.Default = t.models[c.Def].Format, t.models[c.Def].Default
		return limits
	})
}

// LimitsOf sums up the widest of some alternatives. For an array or a range it describes one element.
func LimitsOf(alternatives ...*solve.Domain) schema.Limits {
	domain := solve.Largest(alternatives)
	if domain.Elem != nil {
		domain = domain.Elem
	}
	limits := schema.Limits{MinLength: domain.MinLength, Choices: domain.Choices, JSON: domain.JSON}
	if longest := min(domain.MaxLength, domain.MaxBytes); longest < solve.Unlimited {
		limits.MaxLength = longest
	}
	axis, ordered := solve.AxisOf(domain.Type)
	if !ordered || len(alternatives) > 1 || domain.Type.Kind == schema.Interval {
		return limits
	}
	ofType := solve.NewDomain(domain.Type)
	if domain.Low != ofType.Low {
		limits.Min = axis.Value(domain.Low)
	}
	if domain.High != ofType.High {
		limits.Max = axis.Value(domain.High)
	}
	return limits
}
