package daemon

import (
	"testing"

	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestTheFingerprintChangesWithWhatShapesRows(t *testing.T) {
	db := testdb.Postgres(t)
	read := func() string {
		seen, err := run.Inspect(t.Context(), agreed(db), false)
		if err != nil {
			t.Fatal(err)
		}
		return seen.Schema.Fingerprint()
	}
	last := read()
	for _, step := range []struct {
		sql     string
		changes bool
	}{
		{"CREATE TYPE mood AS ENUM ('ok'); CREATE TABLE t (id serial PRIMARY KEY, n int, m mood)", true},
		{"INSERT INTO t (n) VALUES (1)", false},
		{"CREATE INDEX ON t (n)", false},
		{"ALTER TYPE mood ADD VALUE 'sad'", true},
		{"ALTER TABLE t ALTER n SET NOT NULL", true},
		{"ALTER TABLE t ALTER n SET DEFAULT 1", true},
		{"ALTER TABLE t ALTER n TYPE bigint", true},
		{"ALTER TABLE t ADD CHECK (n > 0)", true},
		{"ALTER TABLE t ADD UNIQUE (n)", true},
		{"ALTER TABLE t ADD FOREIGN KEY (n) REFERENCES t", true},
		{"ALTER TABLE t DROP CONSTRAINT t_pkey CASCADE; ALTER TABLE t ADD PRIMARY KEY (id), ADD FOREIGN KEY (n) REFERENCES t (id)", false},
	} {
		db.Exec(t, step.sql)
		next := read()
		if changed := next != last; changed != step.changes {
			t.Errorf("%s: changed is %v", step.sql, changed)
		}
		last = next
	}
}
