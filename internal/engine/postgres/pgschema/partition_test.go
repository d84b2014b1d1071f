package pgschema_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/testdb"
)

// The server's own routing is the reference: a row must pass the Checks exactly if some partition takes it.
func TestBoundsAgreeWithRouting(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, `CREATE FUNCTION fits(a int, b int) RETURNS bool LANGUAGE plpgsql AS $$
		BEGIN INSERT INTO t VALUES (a, b); RETURN true; EXCEPTION WHEN check_violation THEN RETURN false; END $$`)
	for _, layout := range []string{
		"RANGE (a); t1 t FOR VALUES FROM (MINVALUE) TO (-1); t2 t FOR VALUES FROM (1) TO (3); t3 t FOR VALUES FROM (3) TO (4)",
		"RANGE (a, b); t1 t FOR VALUES FROM (0, 2) TO (2, 1); t2 t FOR VALUES FROM (3, 0) TO (3, 3); t3 t FOR VALUES FROM (4, MAXVALUE) TO (MAXVALUE, MAXVALUE)",
		"RANGE (a, b); t1 t FOR VALUES FROM (0, MINVALUE) TO (1, MAXVALUE); t2 t FOR VALUES FROM (3, 1) TO (4, MINVALUE)",
		"RANGE ((a + b)); t1 t FOR VALUES FROM (-2) TO (2)",
		"LIST (a); t1 t FOR VALUES IN (1, NULL); t2 t FOR VALUES IN (-2, 3)",
		"LIST (a); t1 t FOR VALUES IN (1) PARTITION BY LIST (b); t2 t DEFAULT",
		"LIST (a); t1 t FOR VALUES IN (1, 2); t2 t DEFAULT PARTITION BY RANGE (b); t3 t2 FOR VALUES FROM (0) TO (2)",
		"RANGE (a); t1 t (CHECK (b > 1)) FOR VALUES FROM (0) TO (2); t2 t (CHECK (b < 1)) DEFAULT",
		"HASH (a); t1 t FOR VALUES WITH (MODULUS 4, REMAINDER 1); t2 t FOR VALUES WITH (MODULUS 2, REMAINDER 0)",
	} {
		parts := strings.Split(layout, "; ")
		script := "DROP TABLE IF EXISTS t; CREATE TABLE t (a int, b int) PARTITION BY " + parts[0]
		for _, part := range parts[1:] {
			script += "; CREATE TABLE " + strings.Replace(part, " ", " PARTITION OF ", 1)
		}
		passes := "true"
		for _, check := range enginetest.Read(t, pgschema.ReadCatalog, db, script).Tables[0].Checks {
			passes += fmt.Sprintf(" AND (%s) IS NOT FALSE", check.SQL)
		}
		const grid = "(SELECT generate_series(-3, 6) UNION SELECT NULL)"
		if wrong := db.Strings(t, fmt.Sprintf("SELECT a, b FROM %[1]s x (a), %[1]s y (b) WHERE fits(a, b) <> (%s)", grid, passes)); wrong != nil {
			t.Errorf("%s\ngives %s\nwhich is wrong for %v", layout, passes, wrong)
		}
	}
}

func TestPartitionsFoldIntoTheirRoot(t *testing.T) {
	enginetest.Expect(t, enginetest.Read(t, pgschema.ReadCatalog, testdb.Postgres(t), `
		CREATE TABLE users (id int PRIMARY KEY);
		CREATE TABLE t (id int, day date NOT NULL, owner int) PARTITION BY RANGE (day);
		CREATE TABLE t1 PARTITION OF t (PRIMARY KEY (id), owner NOT NULL REFERENCES users, CHECK (id > 0)) FOR VALUES FROM ('2020-01-01') TO ('2020-02-01');
		CREATE TABLE t2 PARTITION OF t (PRIMARY KEY (id), owner REFERENCES users, CHECK (id > 0)) FOR VALUES FROM ('2020-02-01') TO ('2020-03-01');
		CREATE TABLE child (id int REFERENCES t2);
		CREATE TABLE notes (kind int NOT NULL, about int) PARTITION BY LIST (kind);
		CREATE TABLE notes1 PARTITION OF notes (about REFERENCES users) FOR VALUES IN (1);
		CREATE TABLE notes2 PARTITION OF notes FOR VALUES IN (2);
		CREATE TABLE notes3 PARTITION OF notes (about REFERENCES users) FOR VALUES IN (3);
		CREATE TABLE hashed (id int) PARTITION BY HASH (id);
		CREATE TABLE h0 PARTITION OF hashed FOR VALUES WITH (MODULUS 2, REMAINDER 0);
		CREATE TABLE h1 PARTITION OF hashed FOR VALUES WITH (MODULUS 2, REMAINDER 1);
		CREATE TABLE bare (id int) PARTITION BY LIST (id);
		CREATE TABLE bare1 PARTITION OF bare DEFAULT PARTITION BY LIST (id);`), `
		table t partitions=2
		t.owner int4 not-null
		t primary key(id)
		!t key
		t (owner) -> users(id)
		t check >(id, 0)
		t check and(>=(day, '2020-01-01'::date), <(day, '2020-03-01'::date))
		child (id) -> t(id) where and(>=(day, '2020-02-01'::date), <(day, '2020-03-01'::date))
		notes (about) -> users(id) within in(kind, 1) within in(kind, 3)
		!hashed check
		table bare unfillable(it has no partitions) partitions=1
		!table t1`)
}
