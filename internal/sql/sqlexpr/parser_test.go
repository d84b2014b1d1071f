package sqlexpr_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/testdb"
)

// parenthesize writes a tree back as SQL in which precedence plays no part.
func parenthesize(t *testing.T, e *schema.Expr) string {
	if e.Op == schema.Literal {
		return "(" + e.Value.String() + ")"
	}
	if e.Op != schema.Call {
		t.Fatalf("not understood: %s", sqlexpr.Format(e))
	}
	var operands []string
	for _, arg := range e.Args {
		operands = append(operands, parenthesize(t, arg))
	}
	if e.Is("not") {
		return "(NOT " + operands[0] + ")"
	}
	return "(" + strings.Join(operands, " "+e.Name+" ") + ")"
}

func TestOperatorsBindAsOnTheServer(t *testing.T) {
	grammars := map[schema.Dialect]*sqlexpr.Grammar{"postgres": postgres, "mysql": mysql, "sqlite": sqlite}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		random := rand.New(rand.NewPCG(1, 2))
		pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
		number := func() string {
			sql := pick("2", "3", "5")
			for range 3 {
				// Without a minus nothing is negative, which MySQL's bit operators would wrap.
				sql += pick(" + ", " * ", " % ", " & ", " | ", " >> ") + pick("1", "2", "3", "5")
			}
			return sql
		}
		comparison := func() string { return pick("", "NOT ") + number() + pick(" = ", " < ", " >= ", " <> ") + number() }
		for range 100 {
			condition := comparison() + pick(" AND ", " OR ") + comparison() + pick(" AND ", " OR ") + comparison()
			for _, sql := range []string{number(), condition} {
				explicit := parenthesize(t, sqlexpr.Parse(grammars[db.Dialect], sql))
				asWritten, asParsed, _ := strings.Cut(db.Strings(t, "SELECT "+sql+", "+explicit)[0], "|")
				if asWritten != asParsed {
					t.Errorf("%s is %s, but was read as %s, which is %s", sql, asWritten, explicit, asParsed)
				}
			}
		}
	})
}
