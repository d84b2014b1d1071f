package pgschema_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/testdb"
)

// expectSameAsCatalog fails unless ReadDDL finds in a script what ReadCatalog does once the server has run it.
func expectSameAsCatalog(t *testing.T, script string) {
	t.Helper()
	t.Parallel()
	casts := regexp.MustCompile(`::\w+`) // a server adds its own
	live := enginetest.Facts(enginetest.Read(t, pgschema.ReadCatalog, testdb.New(t, "postgres"), script))
	offline := enginetest.Facts(enginetest.ReadDDL(t, "postgres", script))
	if !slices.EqualFunc(offline, live, func(a, b string) bool { return casts.ReplaceAllString(a, "") == casts.ReplaceAllString(b, "") }) {
		t.Errorf("offline:\n%s\n\non the server:\n%s", strings.Join(offline, "\n"), strings.Join(live, "\n"))
	}
}

func TestSchemasAndTheSearchPath(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE SCHEMA a CREATE TABLE t (id serial PRIMARY KEY) CREATE TABLE u (t_id int REFERENCES t);
		CREATE SCHEMA doomed; CREATE TYPE doomed.e AS ENUM ('x'); CREATE TABLE doomed.t (id int PRIMARY KEY);
		SET search_path TO a, public;
		CREATE TYPE mood AS ENUM ('ok');
		CREATE TABLE v (m mood, e doomed.e, d int REFERENCES doomed.t);
		SELECT pg_catalog.set_config('search_path', 'public', false);
		CREATE TABLE t (m a.mood);
		ALTER SCHEMA a RENAME TO b;
		ALTER TABLE t RENAME TO w; ALTER TABLE b.t SET SCHEMA public;
		DROP SCHEMA doomed CASCADE;
		RESET search_path`)
}

func TestASearchPathEndsWithItsScript(t *testing.T) {
	s, err := pgschema.ReadDDL([]sqltext.Statement{
		{SQL: "SET search_path TO audit", File: "1.sql"},
		{SQL: "CREATE TABLE events (id int)", File: "events.sql", IncludedBy: "1.sql"},
		{SQL: "CREATE TABLE users (id int)", File: "2.sql"},
	})
	if err != nil {
		t.Fatal(err)
	}
	var labels []string
	for _, table := range s.Tables {
		labels = append(labels, table.Label)
	}
	if slices.Sort(labels); !slices.Equal(labels, []string{"audit.events", "users"}) {
		t.Errorf("the tables are %v", labels)
	}
}

func TestColumnDefinitions(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE t (
			a smallserial, b serial8, c float(24), d float(25), e national character varying(3), f char, g bit varying(4),
			h time(2) with time zone, i interval day to second(1), j int ARRAY, k dec(5), "exclude" text COLLATE "C" NULL,
			l int CONSTRAINT named NOT NULL DEFAULT CASE WHEN 1 > 2 THEN NULL ELSE 1 END CHECK (l > 0),
			m int GENERATED ALWAYS AS (l * 2) STORED, n int GENERATED ALWAYS AS (l * 3) STORED
		);
		ALTER TABLE t ADD COLUMN IF NOT EXISTS a text, DROP COLUMN IF EXISTS absent, ALTER n DROP EXPRESSION,
			ALTER c SET DATA TYPE numeric(4, 1), ALTER d SET NOT NULL, ALTER l DROP NOT NULL, ALTER e SET STATISTICS 10`)
}

func TestConstraintsAreDroppedByTheirDefaultNames(t *testing.T) {
	const long = "a_table_whose_name_takes_up_nearly_all_of_the_room_for_one"
	expectSameAsCatalog(t, `
		CREATE TABLE t (id int PRIMARY KEY, a int UNIQUE CHECK (a > 0) CHECK (a < 9), b int REFERENCES t (a), s text, CHECK (a < b));
		CREATE UNIQUE INDEX ON t (lower(s)); CREATE UNIQUE INDEX ON t ((a + b)); CREATE UNIQUE INDEX ON t (a, b);
		ALTER TABLE t DROP CONSTRAINT t_a_check1, DROP CONSTRAINT t_check, DROP CONSTRAINT t_b_fkey, DROP CONSTRAINT t_pkey;
		DROP INDEX t_lower_idx, t_expr_idx;
		ALTER INDEX t_a_b_idx RENAME TO pair; DROP INDEX pair;
		ALTER TABLE t RENAME CONSTRAINT t_a_key TO one; ALTER TABLE t DROP CONSTRAINT one;
		CREATE TABLE `+long+` (a_long_column_name int UNIQUE);
		ALTER TABLE `+long+` DROP CONSTRAINT a_table_whose_name_takes_up_nearly_all_o_a_long_column_name_key`)
}

func TestKeyOptions(t *testing.T) {
	testdb.NeedsPostgres(t, 15)
	expectSameAsCatalog(t, `
		CREATE TABLE p (id int, code int, period int, during int4range, UNIQUE NULLS NOT DISTINCT (period),
			EXCLUDE USING gist (during WITH &&) WHERE (code > 0));
		CREATE UNIQUE INDEX by_id ON p (id) INCLUDE (code); ALTER TABLE p ADD PRIMARY KEY USING INDEX by_id;
		CREATE UNIQUE INDEX by_code ON p (code);
		CREATE TABLE c (
			a int REFERENCES p MATCH FULL ON DELETE SET NULL NOT NULL, b int REFERENCES p INITIALLY DEFERRED,
			c int REFERENCES p NOT DEFERRABLE, d int REFERENCES p DEFERRABLE, e int REFERENCES p (code));
		ALTER TABLE c ALTER CONSTRAINT c_c_fkey DEFERRABLE, ALTER CONSTRAINT c_d_fkey NOT DEFERRABLE;
		DROP INDEX by_code CASCADE`)
}

func TestUserTypesFollowTheirChanges(t *testing.T) {
	testdb.NeedsPostgres(t, 14)
	expectSameAsCatalog(t, `
		CREATE TYPE e AS ENUM ('b', 'd');
		ALTER TYPE e ADD VALUE 'a' BEFORE 'b'; ALTER TYPE e ADD VALUE 'c' AFTER 'b'; ALTER TYPE e ADD VALUE IF NOT EXISTS 'd';
		CREATE TYPE pair AS (x int, y int, z int);
		ALTER TYPE pair ADD ATTRIBUTE w text, DROP ATTRIBUTE x, ALTER ATTRIBUTE y TYPE bigint; ALTER TYPE pair RENAME ATTRIBUTE z TO v;
		CREATE DOMAIN d AS int NOT NULL DEFAULT 1 CHECK (VALUE > 0) CHECK (VALUE < 9);
		ALTER DOMAIN d DROP CONSTRAINT d_check1; ALTER DOMAIN d DROP NOT NULL; ALTER DOMAIN d SET DEFAULT 2;
		ALTER DOMAIN d ADD CONSTRAINT odd CHECK (VALUE <> 4); ALTER DOMAIN d RENAME CONSTRAINT odd TO a_first;
		CREATE TYPE floatrange AS RANGE (subtype = float8);
		CREATE TYPE gone AS ENUM ('x');
		CREATE TABLE t (a e DEFAULT 'b' CHECK (a <> 'd'::e), b e[], c pair, d d, e floatrange, f floatmultirange, g gone);
		CREATE TABLE typed OF pair (y NOT NULL);
		ALTER TYPE e RENAME VALUE 'b' TO 'bee'; ALTER TYPE e RENAME TO letter;
		DROP TYPE gone CASCADE`)
}

func TestInheritanceAndLike(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE p (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, a int DEFAULT 1 CHECK (a > 0), CHECK (a < 9) NO INHERIT);
		CREATE TABLE child (a int NOT NULL, b text) INHERITS (p);
		CREATE TABLE former () INHERITS (p); ALTER TABLE former NO INHERIT p;
		CREATE TABLE bare (LIKE p); CREATE TABLE most (LIKE p INCLUDING ALL EXCLUDING CONSTRAINTS);
		ALTER TABLE p ADD c int CHECK (c <> 0); ALTER TABLE p RENAME a TO z; ALTER TABLE ONLY p ALTER c SET DEFAULT 5`)
}

func TestPartitionsAreAttachedAndDetached(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE t (n int NOT NULL CHECK (n <> 5), UNIQUE (n)) PARTITION BY RANGE (n);
		CREATE TABLE t1 PARTITION OF t FOR VALUES FROM (0) TO (10);
		CREATE TABLE t2 PARTITION OF t FOR VALUES FROM (10) TO (20);
		CREATE TABLE t3 (LIKE t INCLUDING CONSTRAINTS); ALTER TABLE t ATTACH PARTITION t3 FOR VALUES FROM (20) TO (MAXVALUE);
		ALTER TABLE t DETACH PARTITION t1;
		CREATE TABLE empty (n int) PARTITION BY LIST (n)`)
}

func TestTriggersFollowTheirFunctions(t *testing.T) {
	testdb.NeedsPostgres(t, 14)
	expectSameAsCatalog(t, `
		CREATE TABLE t (n int); CREATE TABLE log (n int);
		CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO log VALUES (1); RETURN NULL; END';
		CREATE FUNCTION g() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
		CREATE TRIGGER kept AFTER INSERT OR TRUNCATE ON t EXECUTE FUNCTION f();
		CREATE TRIGGER off AFTER DELETE ON t EXECUTE FUNCTION f();
		CREATE TRIGGER dropped AFTER DELETE ON t EXECUTE FUNCTION f();
		CREATE TRIGGER cascaded AFTER DELETE ON t EXECUTE PROCEDURE g();
		ALTER TABLE t DISABLE TRIGGER USER; ALTER TABLE t ENABLE TRIGGER kept, ENABLE TRIGGER dropped, ENABLE TRIGGER cascaded;
		ALTER TRIGGER kept ON t RENAME TO renamed; ALTER FUNCTION f() RENAME TO h;
		DROP TRIGGER dropped ON t; DROP FUNCTION g CASCADE;
		CREATE FUNCTION positive(x int) RETURNS bool IMMUTABLE STRICT RETURN x > 0;
		CREATE FUNCTION small(int) RETURNS bool IMMUTABLE LANGUAGE sql AS 'SELECT $1 < 9';
		ALTER TABLE t ADD CHECK (positive(n)), ADD CHECK (small(n)); DROP FUNCTION small(integer) CASCADE`)
}

func TestSequencesFollowTheirChanges(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE SEQUENCE s AS smallint START WITH 5; CREATE SEQUENCE gone;
		CREATE TABLE t (a int DEFAULT nextval('s'), b int DEFAULT nextval('gone'), c int NOT NULL,
			d int GENERATED ALWAYS AS IDENTITY, e smallint GENERATED ALWAYS AS IDENTITY, f int);
		ALTER SEQUENCE s INCREMENT BY 2 MAXVALUE 99; ALTER TABLE s RENAME TO renamed; DROP SEQUENCE gone CASCADE;
		CREATE SEQUENCE owned OWNED BY t.f;
		ALTER TABLE t ALTER c ADD GENERATED BY DEFAULT AS IDENTITY (SEQUENCE NAME chosen), ALTER d DROP IDENTITY;
		ALTER TABLE t ALTER e SET GENERATED BY DEFAULT; ALTER TABLE t ALTER e TYPE bigint`)
}

func TestDDLThatAFunctionJoinsFromItsArguments(t *testing.T) {
	expectSameAsCatalog(t, `CREATE TABLE "Odd" (n int); CREATE TABLE plain (n int);
		CREATE FUNCTION add_stamp(target text, label text) RETURNS void LANGUAGE plpgsql AS $$ BEGIN
			EXECUTE format('ALTER TABLE %I ADD stamp text CHECK (stamp IN (%L, %1$L))', target, label);
			EXECUTE 'ALTER TABLE ' || quote_ident(target) || ' ALTER n SET NOT NULL';
			EXECUTE format('ALTER TABLE %I ADD author text NOT NULL DEFAULT %L', target, current_user);
			EXECUTE format('ALTER TABLE %I ALTER author DROP DEFAULT', target);
		END $$;
		SELECT add_stamp('Odd', 'it''s'); SELECT add_stamp('plain', 'new')`)
}
