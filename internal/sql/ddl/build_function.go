package ddl

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// function lists the overloads of a function, an operator or the casts, and returns nil if the user has none.
func (b *builder) function(namespace, name string, _ int) *sqlexpr.Function {
	named := b.functions.all(Name{namespace, name}, "")
	if b.MayBeUserFunction == nil || len(named) == 0 {
		return nil
	}
	function := &sqlexpr.Function{Name: named[0].Namespace + "." + name, BehindBuiltin: !b.MayBeUserFunction(Name{namespace, name})}
	for _, from := range named {
		overload := sqlexpr.Overload{Variadic: from.Variadic, Function: func() *sqlexpr.Function { return b.callableFunction(from) }}
		for i, parameter := range from.Parameters {
			overload.Parameters = append(overload.Parameters, &schema.Column{Name: parameter.Name, Type: b.ColumnType(b.Database, parameter, nil)})
			if parameter.Default == "" {
				overload.Required = i + 1
			}
		}
		function.Overloads = append(function.Overloads, overload)
	}
	return function
}

func (b *builder) callableFunction(from *Function) *sqlexpr.Function {
	if function := b.callable[from]; function != nil {
		return function // with no Result yet if it calls itself
	}
	function := &sqlexpr.Function{Name: from.Namespace + "." + from.Name.Name, Strict: from.Strict, Hints: b.hints(from)}
	b.callable[from] = function
	if !from.Scalar {
		return function
	}
	function.Parameters = b.parameters(from.Parameters)
	for _, parameter := range function.Parameters {
		parameter.NotNull = from.Strict
	}
	scope := b.scope(function.Parameters)
	result := scope.Inline(from.Body)
	if result == nil {
		return function
	}
	// A function that makes ids or reads a setting is better known by its name.
	if _, constant := eval.Constant(result); !constant && len(result.Refs()) == 0 {
		return function
	}
	if from.Returns != "" {
		result = scope.Coerce(result, b.parameters([]*Column{{Type: from.Returns}})[0].Type)
	}
	function.Result = result
	return function
}

// parameters have no length or precision but that of a domain, whatever they declare.
func (b *builder) parameters(from []*Column) []*schema.Column {
	parameters := b.columns(from)
	for i, parameter := range parameters {
		if t := parameter.Type; t.Domain == "" {
			t.Length, t.Fixed, t.Precision = 0, false, 0
		}
		if sql := from[i].Default; sql != "" {
			parameter.Default = b.scope(nil).Parse(sql)
		}
	}
	return parameters
}

// hints include those of the functions that it calls.
func (b *builder) hints(from *Function) []string {
	var hints []string
	for _, body := range b.reachableBodies(from.Body, from.Namespace) {
		hints = append(hints, sqlexpr.Hints(b.Dialect, body)...)
	}
	return hints
}

// reachableBodies lists a body and those of all the functions that it leads to.
func (b *builder) reachableBodies(body, home string) []string {
	bodies := []string{body}
	seen := map[string]bool{body: true}
	for i := 0; i < len(bodies); i++ {
		for _, name := range b.effectsOf(bodies[i]).calls {
			for _, function := range b.functions.all(name, home) {
				if !seen[function.Body] {
					seen[function.Body] = true
					bodies = append(bodies, function.Body)
				}
			}
		}
	}
	return bodies
}
