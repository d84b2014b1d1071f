package pgschema_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestTypes(t *testing.T) {
	testdb.NeedsPostgres(t, 15)
	db := testdb.Postgres(t)
	db.Admin(t, "CREATE EXTENSION citext")
	enginetest.Expect(t, enginetest.Read(t, pgschema.ReadCatalog, db, `
		CREATE TYPE mood AS ENUM ('low', 'it''s ok');
		ALTER TYPE mood ADD VALUE 'lowest' BEFORE 'low';
		CREATE TYPE pair AS (n int, m mood);
		CREATE TYPE span AS RANGE (subtype = float8);
		CREATE DOMAIN code AS varchar(5) NOT NULL DEFAULT 'abc' CHECK (VALUE <> '');
		CREATE DOMAIN short_code AS code CHECK (length(VALUE) < 4);
		CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
		CREATE TABLE other (x int);
		CREATE TABLE t (gone int, c short_code, p pair[], s span, login citext CHECK (login LIKE 'a%'), name text COLLATE blind,
			whole other, n int DEFAULT NULL, twice int GENERATED ALWAYS AS (n * 2) STORED, tree pg_lsn);
		ALTER TABLE t DROP gone;`), `
		t.c varchar domain=short_code length=5 check <>(VALUE::text, ''::text) check <(char_length(VALUE::text), 4) not-null default 'abc'::varchar
		t.p pair[] of(pair field(n int4) field(m mood ["lowest" "low" "it's ok"]))
		t.s span of(float8)
		t.login citext folds
		t check ilike(login, 'a%'::citext, '\')
		t.name text folds
		t.whole other field(x int4)
		t.n int4
		t.twice int4 generated *(n, 2)
		!t.gone`)
}

func TestKeysAndSequences(t *testing.T) {
	db := testdb.Postgres(t)
	db.Admin(t, "CREATE EXTENSION btree_gist")
	s := enginetest.Read(t, pgschema.ReadCatalog, db, `
		CREATE SEQUENCE ids START 100 INCREMENT 5;
		CREATE TABLE a (id int DEFAULT nextval('ids') PRIMARY KEY, x text, y text, during int4range, UNIQUE (x, y) INCLUDE (id),
			EXCLUDE USING gist (id WITH =, during WITH &&) WHERE (x <> ''));
		CREATE UNIQUE INDEX ON a (lower(x), id, (y || ',') DESC) WHERE id > 0;
		CREATE INDEX ON a ((y::int));
		CREATE TABLE b (id bigint DEFAULT nextval('ids'), own smallint GENERATED ALWAYS AS IDENTITY, by_trigger int, x text, y text);
		CREATE SEQUENCE drawn OWNED BY b.by_trigger;
		ALTER TABLE b ADD FOREIGN KEY (y, x) REFERENCES a (x, y) MATCH FULL DEFERRABLE NOT VALID, ADD CHECK (id > 1) NOT VALID;
		CREATE TABLE abstract (n int CHECK (n > 0), CHECK (false) NO INHERIT);
		CREATE TABLE concrete () INHERITS (abstract);
		CREATE VIEW v AS SELECT 1;`)
	enginetest.Expect(t, s, `
		a.id int4 not-null sequence(ids 100+5 to 9223372036854775807)
		a key(x, y)
		a key(id, during &&) where <>(x, ''::text)
		a key(lower(x), id, ||(y, ','::text)) where >(id, 0)
		a indexed y::int4
		b.own int2 not-null always sequence(b_own_seq 1+1 to 32767)
		b.by_trigger int4 sequence(drawn 1+1 to 9223372036854775807)
		b (y, x) -> a(x, y) full deferrable
		b check >(id, 1)
		table abstract unfillable(one of its CHECKs is always false)
		table concrete inherits(abstract)
		concrete check >(n, 0)
		!table v`)
	if s.Tables[0].Column("id").Sequence != s.Tables[2].Column("id").Sequence {
		t.Error("a and b do not share their sequence")
	}
}

func TestWhatVersion18Adds(t *testing.T) {
	db := testdb.PostgresNewest(t)
	db.Admin(t, "CREATE EXTENSION btree_gist")
	enginetest.Expect(t, enginetest.Read(t, pgschema.ReadCatalog, db, `
		CREATE TABLE rates (id int, valid daterange, n int NOT NULL CHECK (n > 0) NOT ENFORCED, half int GENERATED ALWAYS AS (n / 2),
			PRIMARY KEY (id, valid WITHOUT OVERLAPS), UNIQUE NULLS NOT DISTINCT (n));
		CREATE TABLE uses (id int, valid daterange, FOREIGN KEY (id, PERIOD valid) REFERENCES rates);`), `
		rates primary key(id, valid &&)
		rates key(n) nulls-not-distinct
		rates check >(n, 0)
		rates.half int4 generated /(n, 2)
		uses (id, valid) -> rates(id, valid) period`)
}

func TestFunctionsAndTriggers(t *testing.T) {
	s := enginetest.Read(t, pgschema.ReadCatalog, testdb.Postgres(t), `
		CREATE FUNCTION positive(int) RETURNS bool IMMUTABLE STRICT LANGUAGE sql AS 'SELECT coalesce($1, 0) > 0';
		CREATE FUNCTION small(n int) RETURNS bool IMMUTABLE LANGUAGE plpgsql AS 'BEGIN RETURN positive(n) AND n < 9; END';
		CREATE FUNCTION zone(name text) RETURNS bool LANGUAGE plpgsql AS $$
			BEGIN IF name <> 'UTC' AND NOT EXISTS (SELECT 1) THEN RAISE EXCEPTION 'no such zone'; END IF; RETURN true; END $$;
		CREATE TABLE t (a int NOT NULL CHECK (small(a)), b int CHECK (positive(b)), z text CHECK (zone(z)));
		CREATE TABLE log (n int); CREATE TABLE totals (n int); CREATE TABLE "Old" (n int); CREATE TABLE untouched (n int);
		CREATE FUNCTION note() RETURNS void LANGUAGE plpgsql AS $$ BEGIN EXECUTE 'DELETE FROM "Old"'; PERFORM note(); END $$;
		CREATE FUNCTION react() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
			PERFORM FROM untouched FOR UPDATE; -- DELETE FROM untouched
			INSERT INTO public.log (n) SELECT n FROM untouched; UPDATE ONLY totals SET n = 1 FROM untouched; PERFORM note(); RETURN NULL; END $$;
		CREATE TRIGGER busy AFTER INSERT OR TRUNCATE ON t EXECUTE FUNCTION react();
		CREATE TRIGGER idle AFTER INSERT ON t EXECUTE FUNCTION react();
		ALTER TABLE t DISABLE TRIGGER idle;
		CREATE RULE sweep AS ON DELETE TO log DO ALSO DELETE FROM totals;`)
	enginetest.Expect(t, s, `
		t check and(case(is null(a), NULL, >(coalesce(a, 0), 0)), <(a, 9))
		t check case(is null(b), NULL, >(coalesce(b, 0), 0))
		t check public.zone(z)
		t trigger busy on-insert on-truncate inserts(log) changes(Old, totals)
		!t trigger idle
		log trigger sweep on-delete changes(totals)`)
	if hints := s.Tables[2].Checks[2].Expr.Hints; !slices.Equal(hints, []string{"UTC"}) {
		t.Errorf("hints are %q", hints)
	}
}

func TestNamespaces(t *testing.T) {
	db := testdb.Postgres(t)
	enginetest.Expect(t, enginetest.Read(t, pgschema.ReadCatalog, db, `
		CREATE SCHEMA shop; CREATE SCHEMA audit; CREATE SCHEMA apart;
		CREATE TABLE users (id int PRIMARY KEY);
		CREATE TABLE unrelated (id int);
		CREATE TABLE shop.orders (id int PRIMARY KEY, user_id int REFERENCES users) PARTITION BY HASH (id);
		CREATE TABLE apart.slice PARTITION OF shop.orders (CHECK (id > 7)) FOR VALUES WITH (MODULUS 1, REMAINDER 0);
		CREATE TABLE audit.notes (order_id int REFERENCES shop.orders);`, "shop"), `
		table shop.orders partitions=1
		shop.orders check >(id, 7)
		shop.orders (user_id) -> users(id)
		table users unlisted
		table audit.notes unlisted
		audit.notes (order_id) -> shop.orders(id)
		!table unrelated`)
	_, err := pgschema.ReadCatalog(t.Context(), enginetest.Querier{DB: db.SQL}, []string{"shpo"})
	if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), `did you mean "shop"`) {
		t.Errorf("got %v", err)
	}
}

func TestWhatIsLeftAlone(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, "CREATE TABLE lent (n int)")
	db.Admin(t, `CREATE EXTENSION citext; ALTER EXTENSION citext ADD TABLE lent; CREATE SCHEMA vault; CREATE TABLE vault.keys (n int)`)
	enginetest.Expect(t, enginetest.Read(t, pgschema.ReadCatalog, db, `
		CREATE TABLE "SequelizeMeta" (name text);
		CREATE TABLE migrations (id serial, migration text, batch int);
		CREATE TABLE bird_migrations (id serial, species text, version int);
		CREATE TABLE changelog (id serial, version text, description text);
		CREATE TABLE guarded (n int); ALTER TABLE guarded ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;`), `
		table lent protected(part of the extension citext)
		table SequelizeMeta protected(migration history)
		table migrations protected(migration history)
		table bird_migrations
		table changelog
		table guarded row-security
		!table vault.keys
		warning schema vault is left out, as this role has no USAGE privilege on it`)
}

func TestSettingsNeitherLeakInNorOut(t *testing.T) {
	db := testdb.Postgres(t)
	db.SQL.SetMaxOpenConns(1)
	db.Exec(t, `CREATE SCHEMA app; SET search_path = app; SET DateStyle = 'German';
		CREATE FUNCTION ok(date) RETURNS bool LANGUAGE sql AS 'SELECT true';
		CREATE TABLE t (d date CHECK (ok(d) AND d > '2020-03-04'))`)
	after := &trailer{Querier: enginetest.Querier{DB: db.SQL}}
	s, err := pgschema.ReadCatalog(t.Context(), after, nil)
	if err != nil {
		t.Fatal(err)
	}
	if table := s.Tables[0]; table.Label != "t" || table.Checks[0].SQL != "(app.ok(d) AND (d > '2020-03-04'::date))" {
		t.Errorf("%s has the CHECK %s", table.Label, table.Checks[0].SQL)
	}
	if after.settings != "app German, DMY" {
		t.Errorf("the transaction goes on with %s", after.settings)
	}
}

// trailer looks at the settings in the transaction that the reader has used.
type trailer struct {
	schema.Querier
	settings string
}

func (q *trailer) Query(ctx context.Context, statements ...string) ([]schema.Result, error) {
	results, err := q.Querier.Query(ctx, append(statements, "SELECT current_setting('search_path') || ' ' || current_setting('DateStyle')")...)
	if err != nil {
		return nil, err
	}
	q.settings = *results[len(statements)].Rows[0][0]
	return results[:len(statements)], nil
}
