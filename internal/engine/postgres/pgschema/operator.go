package pgschema

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// operatorFunction describes an operator as a function that is named by its symbol. A prefix operator has no left type.
func operatorFunction(name, implementation ddl.Name, left, right string) *ddl.Function {
	if left == "" {
		return wrapper(name, implementation, "($1)", right)
	}
	return wrapper(name, implementation, "($1, $2)", left, right)
}

// castName is what every cast is listed under.
var castName = ddl.Name{Name: sqlexpr.CastFunction}

func castFunction(implementation ddl.Name, source, target string) *ddl.Function {
	return wrapper(castName, implementation, "($1)", source, target)
}

func wrapper(name, implementation ddl.Name, arguments string, types ...string) *ddl.Function {
	return &ddl.Function{Name: name, Parameters: parametersOf(types...), Body: selectOf(implementation) + arguments, Scalar: true}
}

func selectOf(function ddl.Name) string {
	return "SELECT " + Dialect.Qualified(function.Namespace, function.Name)
}

func parametersOf(types ...string) []*ddl.Column {
	var parameters []*ddl.Column
	for _, t := range types {
		parameters = append(parameters, &ddl.Column{Type: t})
	}
	return parameters
}

func takeOperatorName(c *sqltext.Cursor) ddl.Name {
	var name ddl.Name
	if c.Ahead(1).Is(".") {
		name.Namespace = c.Name()
		c.Next()
	}
	_, name.Name = sqlexpr.SplitOperator(c.Next().Text)
	return name
}

// createOperator passes over an operator class or family.
func (r *ddlReader) createOperator(c *sqltext.Cursor) {
	name := r.Qualify(takeOperatorName(c))
	var implementation ddl.Name
	var left, right string
	for _, option := range c.Group().Items() {
		switch {
		case option.Take("function", "="), option.Take("procedure", "="):
			implementation = r.implementation(ddl.TakeName(option))
		case option.Take("leftarg", "="):
			left = option.Text()
		case option.Take("rightarg", "="):
			right = option.Text()
		}
	}
	if implementation.Name != "" && right != "" {
		r.Functions = append(r.Functions, operatorFunction(name, implementation, left, right))
	}
}

// createCast passes over a cast that has no function, which converts as a built-in one does.
func (r *ddlReader) createCast(c *sqltext.Cursor) {
	if source, target := takeCastTypes(c); c.Take("with", "function") {
		r.Functions = append(r.Functions, castFunction(r.implementation(ddl.TakeName(c)), source, target))
	}
}

// implementation gives a function of the user's its namespace.
func (r *ddlReader) implementation(name ddl.Name) ddl.Name {
	if f := r.Routine(name); f != nil {
		return f.Name
	}
	return name
}

func takeCastTypes(c *sqltext.Cursor) (source, target string) {
	inside := c.Group()
	if inside == nil {
		return "", ""
	}
	source = inside.Until("as").Text()
	inside.Next()
	return source, inside.Text()
}

func (r *ddlReader) dropCast(c *sqltext.Cursor) {
	c.Take("if", "exists")
	r.dropFunctions(castName, parametersOf(takeCastTypes(c)), true)
}

func (r *ddlReader) dropOperators(c *sqltext.Cursor) {
	c.Take("if", "exists")
	for _, item := range c.Items() {
		operator := r.Routine(takeOperatorName(item))
		operands, _ := takeParameters(item.Group())
		if operator != nil {
			isNone := func(operand *ddl.Column) bool { return sqltext.NewCursor(Dialect, operand.Type).At("none") }
			r.dropFunctions(operator.Name, slices.DeleteFunc(operands, isNone), true)
		}
	}
}
