package ddl

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// function returns nil for a built-in. Of overloads that take as many arguments, none is inlined.
func (b *builder) function(namespace, name string, arguments int) *sqlexpr.Function {
	if b.MayBeUserFunction == nil || !b.MayBeUserFunction(Name{namespace, name}) {
		return nil
	}
	named := b.functions.all(Name{namespace, name}, "")
	if len(named) == 0 {
		return nil
	}
	fitting := slices.DeleteFunc(slices.Clone(named), func(f *Function) bool { return len(f.Parameters) != arguments })
	if len(fitting) == 1 {
		return b.callableFunction(fitting[0])
	}
	function := &sqlexpr.Function{Name: named[0].Namespace + "." + name}
	for _, overload := range named {
		function.Hints = append(function.Hints, b.hints(overload)...)
	}
	return function
}

func (b *builder) callableFunction(from *Function) *sqlexpr.Function {
	if function := b.callable[from]; function != nil {
		return function // with no Result yet if it calls itself
	}
	function := &sqlexpr.Function{Name: from.Namespace + "." + from.Name.Name, Strict: from.Strict, Hints: b.hints(from)}
	b.callable[from] = function
	if from.Pure {
		function.Parameters = b.columns(from.Parameters)
		for _, parameter := range function.Parameters {
			parameter.NotNull = from.Strict
		}
		function.Result = b.scope(function.Parameters).Inline(from.Body)
	}
	return function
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
