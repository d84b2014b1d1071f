package solve

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// Alternatives solves checks on one column, and joins the alternatives that one domain can express.
// sure means that every value of the result passes.
func Alternatives(column string, start *Domain, checks []*schema.Expr) (options []*Domain, sure bool) {
	if len(checks) == 0 {
		return []*Domain{start}, true
	}
	sure = true
	notNull := true
	for _, branch := range Branches(Domains{column: start}, checks) {
		d := branch.Domains[column]
		sure = sure && !slices.Contains(branch.Unsure, true)
		notNull = notNull && d.NotNull
		options = addAlternative(options, d)
	}
	for i := range options {
		options[i] = options[i].Clone()
		options[i].NotNull = notNull
	}
	return options, sure
}

// addAlternative puts d last, joined with every option that it can be joined with.
func addAlternative(options []*Domain, d *Domain) []*Domain {
	for i, option := range options {
		if joined := join(option, d); joined != nil {
			return addAlternative(slices.Delete(options, i, i+1), joined)
		}
	}
	return append(options, d)
}

// join returns the union of two alternatives, or nil if no one domain is that.
func join(a, b *Domain) *Domain {
	switch {
	case a.Empty:
		return b
	case b.Empty:
		return a
	case a.Choices != nil && b.Choices != nil:
		return joinChoices(a, b)
	case a.Choices == nil && b.Choices == nil:
		return joinRanges(a, b)
	}
	return nil
}

func joinChoices(a, b *Domain) *Domain {
	joined := NewDomain(a.Type)
	joined.Choices = slices.Clone(a.Choices)
	for i := range b.Choices {
		if !Has(a.Choices, &b.Choices[i], false) {
			joined.Choices = append(joined.Choices, b.Choices[i])
		}
	}
	return joined
}

func joinRanges(a, b *Domain) *Domain {
	_, ordered := AxisOf(a.Type)
	alike := a.Step == b.Step && len(a.Normalizers) == len(b.Normalizers)
	touching := max(a.Low, b.Low)-a.Step <= min(a.High, b.High)
	if !ordered || !alike || !touching {
		return nil
	}
	joined := a.Clone()
	joined.Low = min(a.Low, b.Low)
	joined.High = max(a.High, b.High)
	joined.Avoid = append(joined.Avoid, b.Avoid...)
	return joined
}

// OfType returns the alternatives that the CHECKs of a SQL domain leave. There is always at least one.
func OfType(t *schema.Type) []*Domain {
	checks := make([]*schema.Expr, len(t.Checks))
	for i, check := range t.Checks {
		checks[i] = check.Expr
	}
	options, _ := Alternatives(schema.DomainValue, NewDomain(t), checks)
	if len(options) == 0 {
		return []*Domain{{Type: t, Empty: true}}
	}
	return options
}

// Largest returns the first of the alternatives that hold the most values.
func Largest(options []*Domain) *Domain {
	best := options[0]
	for _, option := range options[1:] {
		if option.Size() > best.Size() {
			best = option
		}
	}
	return best
}
