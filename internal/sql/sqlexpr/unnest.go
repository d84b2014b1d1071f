package sqlexpr

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// queryOfElements reads the queries by which a function tests each element of an array, and returns nil for any other:
//
//	EXISTS (SELECT ... FROM unnest(array) e WHERE test)
//	SELECT bool_and(test) FROM unnest(array) e, and likewise every and bool_or
func (p *Parser) queryOfElements(c sqltext.Cursor, underExists bool) *schema.Expr {
	if !c.Take("select") {
		return nil
	}
	output := c.Until("from")
	if !c.Take("from", "unnest") || !c.At("(") {
		return nil
	}
	array := p.Whole(c.Group())
	name, t := takeElementName(&c), p.TypeOf(array)
	if name == "" || t == nil || t.Kind != schema.Array || t.Elem == nil {
		return nil
	}
	element := &schema.Column{Name: name, Type: t.Elem}
	if underExists {
		// An aggregate would give a row even for no elements.
		if output.Has("(") || !c.Take("where") {
			return nil
		}
		return Call(schema.SomeElement, array, p.testOfElement(&c, element))
	}
	aggregate, inside := output.Next(), output.Group()
	if !aggregate.Is("bool_and", "every", "bool_or") || inside == nil || !output.Done() || !c.Done() {
		return nil
	}
	test := p.testOfElement(inside, element)
	allNull := Not(Call(schema.SomeElement, array, Not(Call("is null", test))))
	if aggregate.Is("bool_or") {
		return Call("case", allNull, Null(), Call(schema.SomeElement, array, test))
	}
	return Call("case", allNull, Null(), Not(Call(schema.SomeElement, array, Not(test))))
}

// takeElementName reads the alias of unnest, or that of its one column.
func takeElementName(c *sqltext.Cursor) string {
	if c.Done() || c.At("where") {
		return "unnest"
	}
	c.Take("as")
	alias := c.Name()
	if columns := c.Names(); len(columns) == 1 {
		return columns[0]
	}
	return alias
}

// testOfElement returns nil for a test that has such a query inside it too, as the two elements could not be told apart.
func (p *Parser) testOfElement(c *sqltext.Cursor, element *schema.Column) *schema.Expr {
	if p.Column(element.Name) != nil {
		return nil
	}
	inner := *p
	inner.Columns = append(slices.Clip(p.Columns), element)
	test, isSimple := inner.Whole(c), true
	test.Walk(func(e *schema.Expr) { isSimple = isSimple && e.Op != schema.Opaque && !e.Is(schema.SomeElement) })
	if !isSimple {
		return nil
	}
	return test.Substitute(func(name string) *schema.Expr {
		if name != element.Name {
			return nil
		}
		return &schema.Expr{Op: schema.Call, Name: schema.Element, Type: element.Type}
	})
}
