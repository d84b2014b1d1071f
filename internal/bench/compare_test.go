package main

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestMeasurementsGiveMediansAndRatios(t *testing.T) {
	m := measurements{
		seeder:    []time.Duration{9 * time.Second, 3 * time.Second, time.Second},
		live:      []time.Duration{6 * time.Second},
		restore:   []time.Duration{2 * time.Second},
		peakBytes: 40 << 20,
	}
	const want = "seeder 3.00 s, copy 6.00 s, restore 2.00 s; seeder/copy 0.50, seeder/restore 1.50; peak 40 MiB"
	if got := m.String(); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

var pets = example{
	ddl:    "CREATE TABLE pets (id integer PRIMARY KEY, name text, mother int REFERENCES pets);\nCREATE INDEX by_name ON pets (name);\n",
	tables: []string{"pets"},
}

const twoPets = "INSERT INTO pets VALUES (1, 'Rex, Sr', NULL), (2, 'Rex', 1);"

func startedSQLite(t *testing.T) *engine {
	t.Helper()
	db, err := startSQLite(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return db
}

func TestOnlyALoadOfEveryRowIsTimed(t *testing.T) {
	db := startedSQLite(t)
	for script, want := range map[string]string{
		twoPets:                             "<nil>",
		"INSERT INTO pets (id) VALUES (1);": "left [1] rows in the tables, not 2 in each",
		"INSERT INTO cats VALUES (1);":      "no such table: cats",
	} {
		_, err := bench{rows: 2}.measure(t.Context(), db, pets, pets.ddl, db.script(t.Context(), script))
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", script, err, want)
		}
	}
}

func TestTheStockClientLoadsTheSameRowsAndIndexes(t *testing.T) {
	ctx, db, b := t.Context(), startedSQLite(t), bench{rows: 2}
	loadAndRead := func(l load, query string) string {
		t.Helper()
		_, loadErr := b.measure(ctx, db, pets, l.setup, db.script(ctx, l.script))
		text, readErr := output(db.script(ctx, query))
		if err := errors.Join(loadErr, readErr); err != nil {
			t.Fatal(err)
		}
		return text
	}
	const rows = "SELECT id, name, quote(mother) FROM pets ORDER BY id;"
	original := loadAndRead(load{pets.ddl, twoPets}, rows)
	live, restore, err := db.dump(ctx, pets)
	if err != nil {
		t.Fatal(err)
	}
	if got := loadAndRead(live, rows); got != original {
		t.Errorf("the live load gave %q, not %q", got, original)
	}
	names := loadAndRead(restore, "SELECT name FROM pets INDEXED BY by_name ORDER BY name;")
	if names != "Rex\nRex, Sr\n" || strings.Contains(restore.setup, "by_name") {
		t.Errorf("the restore gave %q after %q", names, restore.setup)
	}
}
