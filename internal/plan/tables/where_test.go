package tables_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/plantest"
)

const labelled = "CREATE TABLE labels (id int PRIMARY KEY, kind text, rank int); CREATE TABLE t (label int REFERENCES labels, n int);"

func TestWhereNarrowsACopyOfTheKey(t *testing.T) {
	table := tableCalled(mustSelect(t, plantest.Case{DDL: labelled, Config: `tables: {t: {columns: {label: {where: {kind: ["it's", b], rank: 2}}}}}`}), "t")
	const want = `"kind" IN ('it''s', 'b') AND "rank" IN (2)`
	if got := table.References[0].Key.ParentWhere.SQL; got != want || table.Def.ForeignKeys[0].ParentWhere != nil {
		t.Errorf("got %s, want %s; the schema's key has %v", got, want, table.Def.ForeignKeys[0].ParentWhere)
	}
}

func TestAWhereThatDoesNotFitIsAMistakeUnlessItIsAGuess(t *testing.T) {
	for rule, want := range map[string]string{
		"label: {where: {knid: a}}":         `"knid"`,
		"label: {where: {rank: high}}":      "where does not fit labels.rank",
		"label: {where: {kind: [a, null]}}": "where cannot ask for NULL",
		"n: {where: {kind: a}}":             "refers to no one table",
	} {
		t.Run(rule, func(t *testing.T) {
			section := "t: {columns: {" + rule + "}}"
			_, err := trySelect(t, plantest.Case{DDL: labelled, Config: "tables: {" + section + "}"}, nil)
			plantest.WantUsageError(t, err, want)
			if where := tableCalled(selectWithProfile(t, plantest.Case{DDL: labelled}, section), "t").References[0].Key.ParentWhere; where != nil {
				t.Errorf("as a guess it gives %s", where.SQL)
			}
		})
	}
}
