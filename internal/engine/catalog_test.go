package engine_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/testdb"
)

func TestCatalogRowsGiveTheirCellsInOrder(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		var got []string
		read := func(r *engine.CatalogRow) {
			got = append(got, fmt.Sprintf("%t %q %d %t", r.Null(), r.Text(), r.Int(), r.Bool()))
		}
		querier := et.Querier{DB: db.SQL}
		et.Check(t, engine.QueryCatalog(t.Context(), querier,
			engine.CatalogQuery{SQL: "SELECT 'a', -7, 1 = 1", Each: read},
			engine.CatalogQuery{SQL: "SELECT 'unread'"},
			engine.CatalogQuery{SQL: "SELECT NULL, NULL, NULL", Each: read},
			engine.CatalogQuery{SQL: "SELECT 'short'", Each: read},
		))
		et.Equal(t, got, `[false "a" -7 true true "" 0 false false "short" 0 false]`)
		et.Fails(t, engine.QueryCatalog(t.Context(), querier, engine.CatalogQuery{SQL: "SELECT * FROM nowhere"}), "reading the schema: ")
	})
}

func TestAnUnknownNamespaceComesWithAHint(t *testing.T) {
	known := []string{"public", "billing"}
	et.Check(t, engine.CheckNamespaces([]string{"billing"}, known))
	for name, hint := range map[string]string{"biling": "did you mean", "zzzzzzzzzz": "choose from public, billing"} {
		err := engine.CheckNamespaces([]string{"public", name}, known)
		et.Fails(t, err, hint)
		if !errors.Is(err, message.ErrUsage) {
			t.Errorf("%v is no usage error", err)
		}
	}
}
