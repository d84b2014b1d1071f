package sqlexpr

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// field reads a field of a composite value. It is nil if the value's type is not known to have one of that name.
func (p *Parser) field(composite *schema.Expr, name string) *schema.Expr {
	if composite == nil {
		return nil
	}
	t := p.TypeOf(composite)
	if t == nil {
		return nil
	}
	position := slices.IndexFunc(t.Fields, func(field *schema.Column) bool { return field.Name == name })
	if position < 0 {
		return nil
	}
	e := schema.NewCall(schema.Field, composite, schema.NewLiteral(value.OfInt(int64(position))))
	e.Type = t.Fields[position].Type
	return resolveFields(e)
}

// fields reads any field names that follow an operand.
func (p *Parser) fields(c *sqltext.Cursor, e *schema.Expr) *schema.Expr {
	for c.Take(".") {
		e = p.field(e, c.Next().Name(p.Dialect))
	}
	return e
}

// resolveFields replaces each field of a ROW(...) with the expression that gives it.
func resolveFields(e *schema.Expr) *schema.Expr {
	if len(e.Args) == 0 {
		return e
	}
	clone := *e
	clone.Args = Each(e.Args, resolveFields)
	if !e.Is(schema.Field) {
		return &clone
	}
	if row, position := Uncast(clone.Args[0]), int(e.Args[1].Value.N); row.Is("row") && position < len(row.Args) {
		return Cast(row.Args[position], e.Type)
	}
	return &clone
}
