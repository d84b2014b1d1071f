package sqltext_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestTheServerReadsQuotedNamesUnchanged(t *testing.T) {
	names := []string{"select", "Mixed Case", `a"b`, "a`b", "a'b", `a\`, "a.b", "[a]", "a;--", "é中"}
	var columns []*schema.Column
	for _, name := range names {
		columns = append(columns, &schema.Column{Name: name})
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		dialect := enginetest.Engine(t, db.Dialect).Dialect
		table := dialect.Table(&schema.Table{Name: "t\"`t"})
		db.Exec(t, "CREATE TABLE "+table+" (id int)")
		for _, name := range names {
			db.Exec(t, "ALTER TABLE "+table+" ADD "+dialect.Ident(name)+" int")
		}
		results, err := enginetest.Querier{DB: db.SQL}.Query(t.Context(), "SELECT "+dialect.Columns(columns)+" FROM "+table)
		if err != nil {
			t.Fatal(err)
		}
		if got := results[0].Columns; !slices.Equal(got, names) {
			t.Errorf("got %q, want %q", got, names)
		}
	})
}
