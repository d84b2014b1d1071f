package draw_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// The solver is not sure of these CHECKs, and yet the first value drawn should pass each of them.
const constrainedColumns = `
	tags text[] CHECK (cardinality(tags) BETWEEN 2 AND 4 AND tags <@ ARRAY['a b', 'c,d', 'NULL', 'e"f']),
	scores int[] CHECK (7 = ANY (scores) AND 0 < ALL (scores) AND scores[3] < 50),
	prices numeric(4,2)[] CHECK (NOT prices && ARRAY[1.00]),
	stay daterange CHECK (lower(stay) >= '2030-01-01' AND NOT isempty(stay)),
	valid tstzrange CHECK (upper_inf(valid)),
	slots int4multirange CHECK (NOT isempty(slots)),
	home address CHECK ((home).street <> ''),
	profile jsonb CHECK (profile ?& ARRAY['id', 'name'] AND NOT profile ? 'password'),
	person jsonb CHECK ((person ->> 'age')::int BETWEEN 18 AND 20 AND person #>> '{role,name}' IN ('a"b', '<c>')),
	items jsonb CHECK (jsonb_typeof(items) = 'array' AND jsonb_array_length(items) = 5),
	flags jsonb CHECK (flags @> '{"on": true, "sizes": [1, 2]}'),
	digits text CHECK (digits::int BETWEEN -5 AND 5),
	code text CHECK (left(code, 2) = 'X-' AND length(code) = 6 AND code = upper(code)),
	path text CHECK (strpos(path, '/') = 1 AND right(path, 1) <> '/'),
	leap date CHECK (extract(year FROM leap) = 2028),
	quarter_hours int CHECK (quarter_hours % 15 = 0 AND quarter_hours * 2 BETWEEN 30 AND 200),
	wait interval CHECK (wait BETWEEN interval '2 days' AND interval '1 month')`

func TestPostgresAcceptsWhatIsDrawnForCompoundTypes(t *testing.T) {
	testdb.NeedsPostgres(t, 14)
	const script = "CREATE TYPE address AS (street text, floor smallint, since date); CREATE TABLE t (" + constrainedColumns + ");"
	db := testdb.Postgres(t)
	db.Exec(t, script)
	table := enginetest.ReadDDL(t, "postgres", script).Tables[0]
	for _, column := range table.Columns {
		t.Run(column.Name, func(t *testing.T) {
			var checks []*schema.Expr
			for _, check := range table.Checks {
				if slices.Contains(check.Expr.Refs(), column.Name) {
					checks = append(checks, check.Expr)
				}
			}
			options, _ := solve.Alternatives(column.Name, solve.NewDomain(column.Type), checks)
			source := draw.New(draw.Spec{Domain: solve.Largest(options), Now: time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)})
			var texts []string
			var r random.Rand
			var v value.Value
			for row := range int64(100) {
				r.Reset(1, row)
				if source.Draw(&r, 0, &v) {
					texts = append(texts, v.String())
				}
			}
			if len(texts) < 90 {
				t.Errorf("only %d of 100 draws gave a value", len(texts))
			}
			insert := fmt.Sprintf("INSERT INTO t (%s) SELECT drawn::%s FROM unnest($1::text[]) AS drawn", column.Name, column.Type.SQL)
			if _, err := db.SQL.Exec(insert, texts); err != nil {
				t.Errorf("%v\nin: %.300s", err, fmt.Sprint(texts))
			}
		})
	}
}
