package postgres

import (
	"testing"

	"github.com/seeder/seeder/internal/guard"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

func TestOwnerSeesThroughForcedSecurity(t *testing.T) {
	db := newDB(t, `CREATE TABLE secrets (id serial PRIMARY KEY); INSERT INTO secrets VALUES (8), (9);
		CREATE TABLE notes (secret int REFERENCES secrets);
		ALTER TABLE secrets ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
		ALTER TABLE notes ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY`)
	defer keepsStructure(t, db)()
	for _, rows := range []int64{rebuildRows, 3} {
		seeding{dsn: db.DSN, fills: []fill{{table: "secrets", rows: rows, columns: "id"}, {table: "notes", rows: rows, columns: "secret"}}}.run(t)
	}
	want(t, db, "SELECT count(*), nextval('secrets_id_seq') FROM secrets", "0|4")

	s := begin(t, db.DSN, engine.Options{})
	defer s.Close()
	read := readSchema(t, s)
	if held, err := s.Lock(t.Context(), []*schema.Table{tableNamed(read, "secrets")}); err != nil || held[0] != 3 {
		t.Errorf("Lock counted %v, %v", held, err)
	}
	if referring, err := s.Referring(t.Context(), tableNamed(read, "notes").ForeignKeys); err != nil || referring[0] != 3 {
		t.Errorf("Referring counted %v, %v", referring, err)
	}
}

func TestPoliciesOnAnotherRole(t *testing.T) {
	db := newDB(t, `CREATE TABLE open (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY);
		CREATE TABLE blind (id serial, open int REFERENCES open); CREATE TABLE shut (id int);
		ALTER TABLE open ENABLE ROW LEVEL SECURITY; CREATE POLICY everyone ON open USING (true);
		ALTER TABLE blind ENABLE ROW LEVEL SECURITY; CREATE POLICY drop_box ON blind FOR INSERT WITH CHECK (true);
		ALTER TABLE shut ENABLE ROW LEVEL SECURITY`)
	dsn := writer(t, db)
	open, policiesHideRows := fill{table: "open", rows: 30_000, columns: "id"}, fill{table: "blind", rows: 4, columns: "id open"}
	seeding{dsn: dsn, fills: []fill{open}}.run(t)
	open.rows = 5
	seeding{dsn: dsn, fills: []fill{open, policiesHideRows}}.run(t)
	want(t, db, "SELECT (SELECT count(*) FROM open), count(*), nextval('blind_id_seq') FROM blind", "5|4|5")

	seeding{dsn: dsn, fills: []fill{policiesHideRows}}.isRefused(t, "row-level security may hide rows of blind")
	policiesHideRows.columns = "id"
	seeding{dsn: dsn, mode: plan.Fill, fills: []fill{policiesHideRows}}.run(t)
	want(t, db, "SELECT count(*) FROM blind", "8")
	seeding{dsn: dsn, fills: []fill{{table: "shut", rows: 1, columns: "id"}}}.fails(t, "shut", "connect as the table's owner")

	db.Exec(t, "ANALYZE blind")
	s := begin(t, dsn, engine.Options{})
	table := tableNamed(readSchema(t, s), "blind")
	if counts, err := s.Count(t.Context(), []*schema.Table{table}, 1); err != nil || counts[0] != 1 {
		t.Errorf("hidden rows were counted as %v, %v", counts, err)
	}
	if ids, err := s.Greatest(t.Context(), []plan.TableColumn{{Table: table, Column: table.Columns[0]}}); err != nil || ids[0].N < 5 {
		t.Errorf("the greatest hidden id is %v, %v", ids, err)
	}
	if counts, err := s.Referring(t.Context(), table.ForeignKeys); err != nil || counts[0] != guard.Uncounted {
		t.Errorf("hidden referring rows gave %v, %v", counts, err)
	}
}
