package sqlexpr

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Format prints a tree in prefix form, such as and(>=(n, 1), in(state, 'a'::text)), to compare or inspect it.
func Format(e *schema.Expr) string {
	switch {
	case e == nil:
		return ""
	case e.Op == schema.Ref && e.Name == schema.DomainValue:
		return "VALUE"
	case e.Op == schema.Ref:
		return e.Name
	case e.Op == schema.Literal && e.Value.Kind == value.Text:
		return "'" + e.Value.String() + "'"
	case e.Op == schema.Literal:
		return e.Value.String()
	case e.Op == schema.Cast:
		return Format(e.Args[0]) + "::" + e.Type.Name
	}
	args := make([]string, len(e.Args))
	for i, arg := range e.Args {
		args[i] = Format(arg)
	}
	name := e.Name
	if e.Op == schema.Opaque {
		name = "opaque{" + name + "}"
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}
