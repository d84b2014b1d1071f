package ddl

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// The words that stand for a number or a time, and how a catalog spells each.
var (
	specialNumbers = map[string]string{"nan": "NaN", "infinity": "Infinity", "inf": "Infinity", "-infinity": "-Infinity", "-inf": "-Infinity"}
	specialTimes   = map[string]string{"infinity": "infinity", "-infinity": "-infinity", "epoch": "1970-01-01"}
)

// check parses a CHECK, and gives a word such as 'NaN' the type of what it is compared with, as the server would.
func (b *builder) check(scope sqlexpr.Scope, from *Check) *schema.Check {
	check := scope.Check(from.Name, from.SQL)
	if !b.ExpressionsHaveColumnTypes {
		return check
	}
	check.Expr.Walk(func(e *schema.Expr) {
		if !e.Is(eval.Comparisons...) && !e.Is("in", "is distinct") {
			return
		}
		typed := slices.IndexFunc(e.Args, func(arg *schema.Expr) bool { return sqlexpr.Uncast(arg).Op != schema.Literal })
		if typed < 0 {
			return
		}
		of := scope.TypeOf(e.Args[typed])
		for i, arg := range e.Args {
			if spelled := specialValue(arg, of); spelled != "" {
				e.Args[i] = sqlexpr.Cast(schema.NewLiteral(value.OfText(spelled)), of)
			}
		}
	})
	return check
}

// specialValue is empty unless e is a word for a value of the type, which is nil if it is not known.
func specialValue(e *schema.Expr, of *schema.Type) string {
	text, isText := sqlexpr.TextOf(e)
	if !isText || of == nil {
		return ""
	}
	word := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(text)), "+")
	switch of.Kind {
	case schema.Decimal, schema.Float:
		return specialNumbers[word]
	case schema.Date, schema.Timestamp:
		return specialTimes[word]
	default:
		return ""
	}
}
