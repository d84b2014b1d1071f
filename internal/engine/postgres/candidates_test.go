package postgres

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// candidates reads "NULL" as NULL, and anything else as text for the server to parse.
func candidates(table *schema.Table, columns []string, rows ...[]string) plan.Candidates {
	c := plan.Candidates{Table: table}
	for _, name := range columns {
		c.Columns = append(c.Columns, table.Column(name))
	}
	for _, row := range rows {
		cells := make([]value.Value, len(row))
		for i, text := range row {
			if text != "NULL" {
				cells[i] = value.OfText(text)
			}
		}
		c.Rows = append(c.Rows, cells)
	}
	return c
}

func TestAccepts(t *testing.T) {
	db := newDB(t, `CREATE DOMAIN required AS int NOT NULL; CREATE TABLE t (n required); CREATE SEQUENCE s;
		CREATE FUNCTION even(n int) RETURNS bool LANGUAGE plpgsql AS $$ BEGIN
			IF n % 7 = 0 THEN RAISE 'no'; END IF; RETURN n % 2 = 0; END $$`)
	for _, readOnly := range []bool{true, false} {
		s := begin(t, db.DSN, engine.Options{ReadOnly: readOnly})
		rows := candidates(tableNamed(readSchema(t, s), "t"), []string{"n"})
		for n := range int64(600) {
			rows.Rows = append(rows.Rows, []value.Value{value.OfInt(n - 5)})
		}
		_, err := s.Accepts(t.Context(), plan.Test{SQL: "nosuch(n)"}, rows)
		wantError(t, err, "nosuch")

		for test, accepted := range map[plan.Test]func(n int) bool{
			{SQL: "even(n)"}:                      func(n int) bool { return n%7 != 0 && n%2 == 0 },
			{SQL: "even(n)", OnlyErrors: true}:    func(n int) bool { return n%7 != 0 },
			{SQL: "10 / n", OnlyErrors: true}:     func(n int) bool { return n != 0 },
			{SQL: "VALUE > 3", Domain: true}:      func(n int) bool { return n > 3 },
			{SQL: "nullif(n, 1) = 2"}:             func(n int) bool { return n == 1 || n == 2 },
			{SQL: "n <> 4 OR nextval('s') > -99"}: func(n int) bool { return n != 4 },
		} {
			got, err := s.Accepts(t.Context(), test, rows)
			if err != nil {
				t.Fatal(err)
			}
			for i := range rows.Rows {
				if got[i] != accepted(i-5) {
					t.Fatalf("%+v gave %t for %d", test, got[i], i-5)
				}
			}
		}
		_ = s.Close()
	}
}

func TestCollides(t *testing.T) {
	db := newDB(t, `CREATE TABLE t (id int, email text, live bool, during int4range, a int, b int, code text,
			twice int GENERATED ALWAYS AS (id * 2) STORED, kind text DEFAULT 'x',
			CONSTRAINT by_id PRIMARY KEY (id), CONSTRAINT by_twice UNIQUE (twice), CONSTRAINT by_kind UNIQUE (kind, id),
			CONSTRAINT by_during EXCLUDE USING gist (during WITH &&));
		CREATE UNIQUE INDEX by_email ON t (lower(email) COLLATE "C") WHERE live;
		CREATE UNIQUE INDEX by_code ON t ((code::int));
		CREATE UNIQUE INDEX by_pair ON t (a, b);
		INSERT INTO t VALUES (1, 'Ann', true, '[1,5)', 1, NULL, '07'), (2, 'Bo', false, NULL, 1, 1, NULL);
		INSERT INTO t (id, a) SELECT n, n FROM generate_series(100, 5000) n`)
	s := begin(t, db.DSN, engine.Options{ReadOnly: true})
	table := tableNamed(readSchema(t, s), "t")
	for _, c := range []struct {
		key           string
		nullsCollide  bool
		columns       []string
		collide, free [][]string
	}{
		{"by_id", false, []string{"id"}, [][]string{{"1"}, {"5000"}}, [][]string{{"3"}}},
		{"by_twice", false, []string{"id"}, [][]string{{"2"}}, [][]string{{"4"}}},
		{"by_kind", false, []string{"id"}, [][]string{{"2"}}, [][]string{{"4"}}},
		{"by_during", false, []string{"during"}, [][]string{{"[4,9)"}}, [][]string{{"[5,9)"}, {"NULL"}}},
		{"by_email", false, []string{"email", "live"}, [][]string{{"ANN", "t"}}, [][]string{{"ann", "f"}, {"ann", "NULL"}, {"bo", "t"}}},
		{"by_code", false, []string{"code"}, [][]string{{"7"}, {"no number"}}, [][]string{{"8"}}},
		{"by_pair", false, []string{"a", "b"}, [][]string{{"1", "1"}}, [][]string{{"1", "NULL"}}},
		{"by_pair", true, []string{"a", "b"}, [][]string{{"1", "1"}, {"1", "NULL"}}, [][]string{{"2", "NULL"}, {"NULL", "NULL"}}},
	} {
		key := *table.Uniques[slices.IndexFunc(table.Uniques, func(u *schema.Unique) bool { return u.Name == c.key })]
		key.NullsNotDistinct = c.nullsCollide
		got, err := s.Collides(t.Context(), &key, candidates(table, c.columns, slices.Concat(c.collide, c.free)...))
		expected := slices.Concat(slices.Repeat([]bool{true}, len(c.collide)), make([]bool, len(c.free)))
		if err != nil || !slices.Equal(got, expected) {
			t.Errorf("%s: got %v, want %v; error %v", c.key, got, expected, err)
		}
	}
	read, err := s.Query(t.Context(), `SELECT sum(pg_stat_get_xact_tuples_returned(oid)) BETWEEN 1 AND 50 FROM pg_class
		WHERE relnamespace = 'public'::regnamespace`)
	if err != nil || *read[0].Rows[0][0] != "t" {
		t.Errorf("the table was scanned rather than its indexes probed; error %v", err)
	}
}
