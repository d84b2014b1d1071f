package sqlexpr

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// TypeOf returns the type of an expression where that is plain to see, and otherwise nil.
func (s Scope) TypeOf(e *schema.Expr) *schema.Type {
	for len(e.Args) > 0 && e.Is("coalesce", "nullif", "greatest", "least", "lower", "upper", "btrim", "ltrim", "rtrim",
		"substr", "left", "right", "replace", "||", "abs", "neg", "%", "*", "/", "div", "+") {
		e = e.Args[0]
	}
	switch {
	case e.Op == schema.Cast, e.Is(schema.Field, schema.Element):
		return e.Type
	case e.Op == schema.Ref && s.Column(e.Name) != nil:
		if t := s.Column(e.Name).Type; t != nil && t.Kind != schema.Range { // lower and upper leave a range
			return t
		}
	case e.Is("extract", "char_length", "octet_length", "floor", "ceil", "round"):
		return NumericType()
	case e.Is("date_trunc", "timezone"):
		return timestampType()
	}
	return nil
}

// Numeric returns what e is where a number is wanted. An ENUM may then be its label's position, from 1.
func (s Scope) Numeric(e *schema.Expr) *schema.Expr {
	if !s.EnumsAreNumbers || e.Op != schema.Ref {
		return e
	}
	t := s.TypeOf(e)
	if t == nil || t.Name != "enum" || len(t.Labels) == 0 {
		return e
	}
	var args []*schema.Expr
	for i, label := range t.Labels {
		args = append(args, Call("=", e, Text(label)), schema.NewLiteral(value.OfInt(int64(i+1))))
	}
	return Call("case", append(args, Null())...)
}

// Collate records that COLLATE or BINARY decides how e compares.
func (p *Parser) Collate(e *schema.Expr, folds bool) *schema.Expr {
	if p.collated == nil {
		p.collated = map[*schema.Expr]bool{}
	}
	p.collated[e] = folds
	return e
}

// IgnoresCase reports whether matching subject against pattern ignores case.
func (p *Parser) IgnoresCase(subject, pattern *schema.Expr) bool {
	for _, e := range [...]*schema.Expr{subject, pattern} {
		if folds, decided := p.collated[e]; decided {
			return folds
		}
	}
	t := p.TypeOf(subject)
	return t != nil && t.Folds
}
