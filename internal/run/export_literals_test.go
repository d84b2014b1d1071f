package run_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAnOfflineExportAddsParentsBesideRowsThatItCannotRead(t *testing.T) {
	for name, c := range map[string]struct {
		dialect schema.Dialect
		ddl     string
		want    map[string]int64
	}{
		"a key that the server draws": {"postgres", `
			CREATE TABLE depots (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), size text NOT NULL UNIQUE CHECK (size IN ('s', 'm', 'l')));
			INSERT INTO depots (size) VALUES ('s'), ('l');
			CREATE TABLE vans (id serial PRIMARY KEY, depot_id uuid NOT NULL REFERENCES depots);`,
			map[string]int64{"depots": 3, "vans": 5}},
		"ids of rows from a query": {"postgres", `
			CREATE TABLE bays (id smallserial PRIMARY KEY, width int NOT NULL);
			INSERT INTO bays (width) SELECT n FROM generate_series(1, 40) n;
			CREATE TABLE vans (id serial PRIMARY KEY, bay_id int NOT NULL REFERENCES bays);`,
			map[string]int64{"bays": 45, "vans": 5}},
		"parents that such rows have taken": {"mysql", `
			CREATE TABLE drivers (id int AUTO_INCREMENT PRIMARY KEY);
			CREATE TABLE lockers (id int AUTO_INCREMENT PRIMARY KEY, driver_id int NOT NULL UNIQUE, FOREIGN KEY (driver_id) REFERENCES drivers (id));
			INSERT INTO drivers VALUES (1), (2), (3);
			INSERT INTO lockers (driver_id) SELECT id FROM drivers;
			CREATE TABLE repairs (locker_id int NOT NULL, FOREIGN KEY (locker_id) REFERENCES lockers (id));`,
			map[string]int64{"drivers": 8, "lockers": 8, "repairs JOIN lockers ON id = locker_id": 5}},
		"a random key": {"sqlite", `
			CREATE TABLE depots (id text PRIMARY KEY, name text);
			INSERT INTO depots VALUES (hex(randomblob(8)), 'first');
			CREATE TABLE vans (id integer PRIMARY KEY, depot_id text NOT NULL REFERENCES depots);`,
			map[string]int64{"depots": 6, "vans JOIN depots ON depots.id = depot_id": 5}},
		"nothing requires them": {"postgres", `
			CREATE TABLE depots (id uuid PRIMARY KEY DEFAULT gen_random_uuid());
			INSERT INTO depots DEFAULT VALUES;
			CREATE TABLE vans (id serial PRIMARY KEY, depot_id uuid REFERENCES depots);`,
			map[string]int64{"depots": 1, "vans": 5}},
	} {
		t.Run(name, func(t *testing.T) {
			db := testdb.New(t, c.dialect)
			db.Exec(t, c.ddl)
			o := options(db)
			o.DSN, o.DDL, o.Dialect = "", writeFile(t, c.ddl), c.dialect
			loadExport(t, o, db)
			for from, want := range c.want {
				wantRows(t, db, from, want)
			}
		})
	}
}

func TestAScriptFillsATableOnlyIfTheDDLsQueryLeftItEmpty(t *testing.T) {
	const ddl = `
		CREATE TABLE sites (id integer PRIMARY KEY);
		CREATE TABLE seeds (n integer PRIMARY KEY); INSERT INTO seeds VALUES (1), (2);
		CREATE TABLE twins (n integer PRIMARY KEY, site_id integer NOT NULL, FOREIGN KEY (site_id) REFERENCES sites (id));
		INSERT INTO twins SELECT a.n, b.n FROM seeds a JOIN seeds b ON a.n = b.n + 7;
		CREATE TABLE pairs (n integer PRIMARY KEY);
		INSERT INTO pairs SELECT a.n FROM seeds a JOIN seeds b ON a.n = b.n + 1;
		CREATE TABLE notes (id integer PRIMARY KEY, pair integer, FOREIGN KEY (pair) REFERENCES pairs (n));`
	for _, dialect := range []schema.Dialect{"postgres", "mysql"} {
		for _, shards := range []uint64{1, 3} {
			db := testdb.New(t, dialect)
			db.Exec(t, ddl)
			o := options(db)
			o.DSN, o.DDL, o.Dialect, o.ForScript = "", writeFile(t, ddl), dialect, true
			for index := range shards {
				var script strings.Builder
				how := export.Options{Format: sink.SQL, Shard: export.Shard{Index: index, Count: shards}}
				if err := export.Write(t.Context(), preview(t, o).Plan, how, &script); err != nil {
					t.Fatal(err)
				}
				db.Exec(t, script.String())
			}
			wantRows(t, db, "twins", 5)
			wantRows(t, db, "pairs", 1)
			wantRows(t, db, "notes WHERE pair IS NULL", 5)
		}
	}
}
