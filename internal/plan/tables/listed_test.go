package tables_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
)

func TestProposedFirstCellsFillOnlyTheUsersGaps(t *testing.T) {
	for _, c := range []struct {
		name, section string
		continuing    bool
		want          string
	}{
		{"with none of the user's", "{}", false, "[guess guess]"},
		{"where a record leaves the column out", "{first: [{a: 1}, {b: 2}]}", false, "[user guess]"},
		{"not over a rule", "{columns: {a: {value: 1}}}", false, "[]"},
		{"not over data", "{data: [{b: 1}]}", false, "[]"},
		{"not in a later run of a stream", "{first: [{a: 1}]}", true, "[]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := plantest.Case{DDL: "CREATE TABLE t (a int, b int);", Config: "tables: {t: " + c.section + "}", Options: plan.Options{Continuing: c.continuing}}
			first := selectWithProfile(t, in, "t: {first: [{a: 8}, {a: 9}]}").Tables[0].Column("a").First
			got := fmt.Sprint(collection.Map(first, func(cell *tables.FirstCell) string { return map[bool]string{true: "guess", false: "user"}[cell.Guess] }))
			if got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestFirstCannotGiveAColumnThatIsLeftToTheDatabase(t *testing.T) {
	_, err := trySelect(t, plantest.Case{DDL: "CREATE TABLE t (a int DEFAULT 3);", Config: "tables: {t: {first: [{a: 1}], columns: {a: {default: true}}}}"}, nil)
	plantest.WantUsageError(t, err, "is left to the database, so first cannot give it a value")
}
