package eval_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/postgres"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// samples are the values of each column, apart from NULL.
var samples = []struct {
	definition string
	values     []string
}{
	{"a smallint", []string{"0", "1", "-7", "200", "32767"}},
	{"b smallint", []string{"0", "2", "3", "-2", "200"}},
	{"n numeric(8,2)", []string{"0", "0.5", "-2.5", "199.99", "3"}},
	{"s text", []string{"", "abc", " Abc ", "12", "a%c", "né"}},
	{"u text", []string{"abc", "b", "abd", "a_c"}},
	{"d date", []string{"2024-01-31", "2024-02-29", "2023-12-31", "2024-03-01"}},
	{"at timestamptz", []string{"2024-02-29 00:00:00", "2024-02-29 13:30:00", "2024-01-31 23:59:59"}},
	{"i interval", []string{"01:00:00", "2 days", "1 mon"}},
	{"j jsonb", []string{`{"k": 1}`, `{"k": "x", "l": [1, 2]}`, `[1, 2]`, `{}`, `{"k": null}`}},
	{"l integer[]", []string{"{}", "{1}", "{1,2,3}", "{200, -1}"}},
	{"r int4range", []string{"[1,3)", "[3,300)", "[0,1)"}},
}

var expressions = strings.Split(strings.TrimSpace(`
a * b > 100
a / b = 0
a % b = -1
n / 2 >= 0.25 AND -n < a
round(n) = 3 OR floor(n) = -3
abs(a) BETWEEN b AND 200
a IN (1, b)
a NOT IN (0, 1) IS TRUE
(a > 0) = (b IS NULL)
a IS DISTINCT FROM b
coalesce(nullif(a, 0), b) > 1
CASE WHEN a > 1 THEN b > 2 WHEN a < 0 THEN false END
num_nonnulls(a, b, s) = 2
greatest(a, b) = 200
s::integer > 5
length(btrim(s)) = 3
octet_length(s) = char_length(s)
lower(s) LIKE '%ab_%'
s ILIKE 'A\%%'
s LIKE u
s ~ '^[[:alpha:]]+$'
s SIMILAR TO '(a|1)%'
s < u
left(s, 1) || right(u, 2) = 'abc'
substr(s, 2, 1) = 'b' OR strpos(u, 'd') = 3
split_part(s, '%', 2) = 'c'
d + 1 = '2024-03-01'
d + interval '1 month' = '2024-02-29'
at - d > interval '12 hours'
at + i > '2024-03-01'
i > '36 hours'
extract(isodow FROM d) = 4
date_trunc('month', at) = '2024-02-01'
at::date = d
j ? 'k'
j ->> 'k' IS NULL
jsonb_typeof(j -> 'l') = 'array' AND j @> '{"l": [2]}'
cardinality(l) = 1
array_length(l, 1) > 1
l <@ ARRAY[1, 2, 3]
a = ANY (l)
0 < ALL (l) AND l[2] = 2
upper(r) - lower(r) > 1
r @> a::integer
r && int4range(a, b)`), "\n")

// TestAgreesWithPostgres evaluates each expression on many rows, here and on the server.
// We may not know an answer, but we must know some and never give a wrong one.
func TestAgreesWithPostgres(t *testing.T) {
	db := testdb.Postgres(t)
	var definitions []string
	for _, sample := range samples {
		definitions = append(definitions, sample.definition)
	}
	for _, expression := range expressions {
		definitions = append(definitions, "CHECK ("+expression+")")
	}
	db.Exec(t, "SET TIME ZONE 'UTC'; CREATE TABLE t ("+strings.Join(definitions, ", ")+")")
	session, table := open(t, db)
	rows := randomRows(t, table)
	for _, check := range table.Checks {
		accepted, err := session.Accepts(t.Context(), plan.Test{SQL: check.SQL}, plan.Candidates{Table: table, Columns: table.Columns, Rows: rows})
		if err != nil {
			t.Fatal(err)
		}
		run := eval.Compile(check.Expr, func(name string) (int, *schema.Type) {
			return slices.Index(table.Columns, table.Column(name)), table.Column(name).Type
		})
		verdicts := map[bool]int{}
		for i, row := range rows {
			if holds, err := run.Holds(eval.Cells(row)); errors.Is(err, eval.ErrUnknown) {
				continue
			} else if verdicts[holds]++; holds != accepted[i] {
				t.Errorf("%s on %s: we say %v (%v), the server %v", check.SQL, fmt.Sprint(row), holds, err, accepted[i])
				break
			}
		}
		if len(verdicts) < 2 {
			t.Errorf("%s: our only verdicts were %v", check.SQL, verdicts)
		}
	}
}

func open(t *testing.T, db *testdb.DB) (engine.Session, *schema.Table) {
	config, err := pgconn.ParseConfig(db.DriverDSN)
	if err != nil {
		t.Fatal(err)
	}
	session, err := postgres.Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = session.Close() })
	if err := session.Begin(t.Context(), engine.Options{ReadOnly: true}); err != nil {
		t.Fatal(err)
	}
	s, err := session.ReadSchema(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return session, s.Tables[0]
}

func randomRows(t *testing.T, table *schema.Table) [][]value.Value {
	var r random.Rand
	rows := make([][]value.Value, 80)
	for i := range rows {
		rows[i] = make([]value.Value, len(samples))
		for j, sample := range samples {
			if pick := r.IntN(len(sample.values) + 1); pick < len(sample.values) {
				rows[i][j] = value.OfText(sample.values[pick])
			}
			if err := convert.To(table.Columns[j].Type, &rows[i][j]); err != nil {
				t.Fatal(err)
			}
		}
	}
	return rows
}
