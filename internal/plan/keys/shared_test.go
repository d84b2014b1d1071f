package keys_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/schema"
)

func TestSharedValuesAgreeAcrossTablesInEachLayout(t *testing.T) {
	const ddl = `CREATE TABLE a (k text, id int, PRIMARY KEY (k, id)); CREATE TABLE b (k varchar(4), id int, PRIMARY KEY (k, id));
		CREATE TABLE t (k text NOT NULL, x int NOT NULL, y int NOT NULL, FOREIGN KEY (k, x) REFERENCES a, FOREIGN KEY (k, y) REFERENCES b);`
	for layout, distinct := range map[keys.Layout]int{keys.Clustered: 4, keys.OneRowEach: 20, keys.AllInOne: 1} {
		p := planWith(t, plantest.Case{DDL: ddl, Options: plan.Options{Rows: 20}}, func(run *domains.Run) keys.Remedies {
			return keys.Remedies{Layouts: map[*schema.Table]keys.Layout{plantest.Column(t, run, "t.k").Table.Def: layout}}
		})
		inA, inB := p.numbered("a.k"), p.numbered("b.k")
		fitsBoth := collection.Every(inA, func(cell string) bool { return len(cell) <= 4 })
		if !slices.Equal(inA, inB) || !fitsBoth || countDistinct(inA) != distinct || p.supplier("t.k").RoundRobin != int64(distinct) {
			t.Errorf("layout %d: got %q and %q", layout, inA, inB)
		}
	}
}
