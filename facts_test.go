package seeder_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder"
	"github.com/seeder/seeder/internal/testdb"
)

func TestFactsCanBeWrittenInCode(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE a (id int PRIMARY KEY, k int NOT NULL, p int NOT NULL, q int, s bigint NOT NULL, newest int, b_count int NOT NULL);
			CREATE TABLE b (id int PRIMARY KEY, owner int NOT NULL, peer int NOT NULL, v smallint NOT NULL,
			  FOREIGN KEY (owner) REFERENCES a (id), FOREIGN KEY (peer) REFERENCES a (id));`)
		s := mustNew(t, seeder.Config{Seed: 1, Facts: map[string]bool{"totals": false}, Tables: map[string]seeder.Table{
			"a": {
				Checks: []string{"k IN (2, 4)", "p > 0"}, Unique: [][]string{{"k", "p"}}, Same: [][]string{{"id", "newest.owner"}},
				Columns: map[string]seeder.Rule{
					"s": seeder.Expr(`sum(b.v, "owner")`), "q": seeder.Rule{}.When("k", 2).Before("p"), "newest": seeder.Ref("b.id").Choose("last"),
				},
			},
			"b": {Per: "owner", Min: 1, Max: 9, Dist: "zipf", Columns: map[string]seeder.Rule{"peer": seeder.Rule{}.DistinctFrom("owner")}},
		}})
		for _, load := range []func(context.Context, string) (*seeder.Result, error){s.Refill, s.Fill} {
			if _, err := load(t.Context(), db.DSN); err != nil {
				t.Fatal(err)
			}
			for _, wrong := range []string{
				"a WHERE k NOT IN (2, 4) OR (k = 2) <> (q IS NOT NULL) OR q > p",
				"(SELECT k FROM a GROUP BY k, p HAVING count(*) > 1) x",
				"a WHERE s <> (SELECT sum(v) FROM b WHERE owner = a.id) OR coalesce(newest, 0) <> (SELECT max(id) FROM b WHERE owner = a.id)",
				"b WHERE owner = peer",
			} {
				expectRows(t, db, "SELECT count(*) FROM "+wrong, "0")
			}
		}
	})
}

func TestMistakesInFactsAreErrConfig(t *testing.T) {
	for want, c := range map[string]seeder.Config{
		`no kind "total"`: {Facts: map[string]bool{"total": false}},
		"needs a column":  {Tables: map[string]seeder.Table{"t": {Unique: [][]string{{}}}}},
		"two names":       {Tables: map[string]seeder.Table{"t": {Same: [][]string{{"a"}}}}},
		`not "best"`:      {Columns: map[string]seeder.Rule{"c": seeder.Rule{}.Choose("best")}},
		"a plain Gen":     {Generators: map[string]seeder.Rule{"g": seeder.Gen("int").Cover(true)}},
	} {
		if _, err := seeder.New(c); !errors.Is(err, seeder.ErrConfig) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
