package registry

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

func TestAnOpenPoolLeadsWhereItsDSNDoes(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		want := mustParse(t, db.DSN)
		got, err := TargetOf(t.Context(), db.SQL, "")
		if err != nil {
			t.Fatal(err)
		}
		if got.Engine != want.Engine || got.Database != want.Database || !slices.Equal(got.Hosts, want.Hosts) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	})
}
