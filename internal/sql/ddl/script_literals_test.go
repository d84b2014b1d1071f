package ddl_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

const changes = `
UPDATE roles SET name = 'root' WHERE id = 1 OR name IN ('nobody');
DELETE FROM roles WHERE name = 'temp';
ALTER TABLE roles ADD level int DEFAULT -1;
INSERT INTO roles (name) SELECT name FROM blank;
INSERT INTO roles (name, level) SELECT 'last', 3;
`

var literalCases = map[schema.Dialect]string{
	"postgres": `CREATE TABLE blank (name text); CREATE TABLE roles (id serial PRIMARY KEY, name text UNIQUE);
		INSERT INTO roles (name) VALUES ('admin'), (E'it\'s'), ('temp'), ('admin') ON CONFLICT DO NOTHING;
		INSERT INTO roles VALUES (50, 'fixed'), (DEFAULT, 'a' || 'b'::text), (nextval('roles_id_seq'), NULL);
		SELECT pg_catalog.setval('public.roles_id_seq', 70, false);` + changes,
	"mysql": `CREATE TABLE blank (name text); CREATE TABLE roles (id int AUTO_INCREMENT PRIMARY KEY, name varchar(9));
		INSERT INTO roles (name) VALUES ('admin'), ("it\'s"), ('temp');
		INSERT IGNORE roles VALUES (50, 'fixed'); INSERT roles VALUE (NULL, concat('a', 'b')); INSERT INTO roles SET name = NULL;
		ALTER TABLE roles AUTO_INCREMENT = 70;` + changes,
	"sqlite": `CREATE TABLE blank (name text); CREATE TABLE roles (id INTEGER PRIMARY KEY, name text);
		INSERT INTO roles (name) VALUES ('admin'), ('it''s'), ('temp'), (NULL);` + changes,
}

func TestLiteralRowsAreThoseThatTheServerEndsWith(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, literalCases[db.Dialect])
		s := read(t, db.Dialect, literalCases[db.Dialect])
		var got []string
		for _, row := range s.Tables[1].Literals.Rows {
			if row[0].Kind != value.Int {
				t.Errorf("the id %v is of kind %d", row[0], row[0].Kind)
			}
			got = append(got, row[0].String()+"|"+row[1].String()+"|"+row[2].String())
		}
		want := db.Strings(t, "SELECT * FROM roles")
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("got %q\nwant %q", got, want)
		}
		if s.Tables[0].Literals != nil || s.Tables[1].Literals.Unreadable != "" {
			t.Errorf("unexpected: %q", enginetest.Facts(s))
		}
	})
}

func TestCopiedRows(t *testing.T) {
	enginetest.Expect(t, read(t, "postgres", `CREATE TABLE t (id int, ok bool, data bytea, day date, note text) PARTITION BY LIST (id);
CREATE TABLE t1 PARTITION OF t DEFAULT;
COPY public.t1 (note, id, ok, data, day) FROM stdin;
a\\b;	1	t	\\x00ff	2020-01-31
\N	2	f	\N	\N
\.
COPY t (id, note) FROM stdin WITH (FORMAT csv, HEADER);
id,note
3,"x,y"
\.
`), `
		t row [1 true 00ff 2020-01-31 a\b;]
		t row [2 false NULL NULL NULL]
		t row [3 NULL NULL NULL x,y]`)
}

func TestRowsThatCannotServeSayWhy(t *testing.T) {
	const child = "; CREATE TABLE z (p_id text REFERENCES p (id))"
	for _, c := range []struct {
		dialect   schema.Dialect
		sql, want string
	}{
		{"postgres", "CREATE TABLE p (id text PRIMARY KEY, at date DEFAULT now()); INSERT INTO p (id) VALUES ('a')", ""},
		{"postgres", "CREATE TABLE p (id text PRIMARY KEY DEFAULT gen_random_uuid()); INSERT INTO p DEFAULT VALUES", "the server computes their id"},
		{"postgres", "CREATE TABLE p (id text PRIMARY KEY); INSERT INTO p SELECT generate_series(1, 3)", "INSERT ... SELECT"},
		{"postgres", "CREATE TABLE p (id text PRIMARY KEY); DO $$ BEGIN FOR i IN 1..3 LOOP INSERT INTO p VALUES (i); END LOOP; END $$", "a loop"},
		{"postgres", "CREATE TABLE p (id text PRIMARY KEY); INSERT INTO p VALUES ('a'); DELETE FROM p WHERE odd(id)", "may be deleted"},
		{"mysql", "CREATE TABLE p (id int PRIMARY KEY); LOAD DATA INFILE 'p.csv' INTO TABLE p", "another file"},
		{"mysql", `CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE q (id int);
			CREATE TRIGGER copy AFTER INSERT ON q FOR EACH ROW INSERT INTO p VALUES (NEW.id); INSERT INTO q VALUES (1)`, "the trigger copy"},
		{"sqlite", "CREATE TABLE p (id PRIMARY KEY DEFAULT (hex(randomblob(16)))); INSERT INTO p DEFAULT VALUES", "differs each time"},
		{"sqlite", "CREATE TABLE p (id PRIMARY KEY DEFAULT CURRENT_TIMESTAMP); INSERT INTO p DEFAULT VALUES", "differs each time"},
	} {
		got := read(t, c.dialect, c.sql+child).Tables[0].Literals.Unreadable
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s\n got %q\nwant %q", c.sql, got, c.want)
		}
	}
}
