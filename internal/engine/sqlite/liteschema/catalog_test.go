package liteschema_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestWhatOnlyTheStatementSays(t *testing.T) {
	enginetest.Expect(t, enginetest.Read(t, liteschema.ReadCatalog, testdb.SQLite(t), `
		CREATE TABLE "a (b" (id integer, [the name] VARCHAR(9) COLLATE NOCASE /* CHECK (0) */ CONSTRAINT filled CHECK ("THE NAME" <> '') UNIQUE,
			state DEFAULT draft, size INT GENERATED ALWAYS AS (length([the name])) STORED, tiny TINYINT, PRIMARY KEY (id DESC) CHECK (id > 0));
		CREATE TABLE b (id INTEGER PRIMARY KEY DESC, a REFERENCES "A (B" DEFERRABLE INITIALLY DEFERRED, x TEXT, y TEXT,
			CONSTRAINT named FOREIGN KEY (X) REFERENCES "a (b" ("The Name") NOT DEFERRABLE, UNIQUE (x COLLATE NOCASE, y));
		CREATE UNIQUE INDEX expression ON b (x || ',' COLLATE NOCASE DESC, Y) WHERE id > 1;
		CREATE TABLE c (a TEXT, b ANY, PRIMARY KEY (a)) STRICT, WITHOUT ROWID;
		CREATE TRIGGER sweep AFTER DELETE ON C BEGIN UPDATE OR IGNORE B SET x = replace(x, 'a', 'b'); REPLACE INTO c VALUES (1, 2); END;`), `
		a (b.id integer not-null sequence( 1+1 to 9223372036854775807)
		a (b.the name varchar length=9 folds
		a (b.state  any default 'draft'
		a (b.size int generated char_length(the name)
		table a (b
		a (b check <>(the name, '')
		a (b check >(id, 0)
		a (b key(the name)
		b.id integer not-null
		b (a) -> a (b(id) deferrable
		b (x) -> a (b(the name)
		b key(x folds, y)
		b key(||(x, ',') folds, y) where >(id, 1)
		table c without-rowid
		c trigger sweep on-delete inserts(c) changes(b, c)`)
}

func TestSizesGiveWayToWhatIsEnforced(t *testing.T) {
	enginetest.Expect(t, enginetest.Read(t, liteschema.ReadCatalog, testdb.SQLite(t), `CREATE TABLE t (
		state CHAR(3) CHECK (state IN ('new', 'closed')), code CHAR(3) CHECK (length(code) = 5), kept CHAR(3) CHECK (kept > 'ab'),
		price DECIMAL(3, 2) CHECK (price >= 100), stars TINYINT(1) DEFAULT 3, flag TINYINT(1) CHECK (flag IN (0, 1)))`), `
		t.state char
		t.code char
		t.kept char length=3
		t.price decimal
		t.stars tinyint default 3
		t.flag tinyint bool`)
}

func TestBrokenForeignKeysAreDropped(t *testing.T) {
	enginetest.Expect(t, enginetest.Read(t, liteschema.ReadCatalog, testdb.SQLite(t), `
		CREATE TABLE p (n);
		CREATE TABLE c (a REFERENCES gone, b REFERENCES p, c REFERENCES p (n), d REFERENCES p (m));`), `
		warning c: the foreign key on (a) is ignored, as there is no table gone
		warning c: the foreign key on (b) is ignored, as p has no primary key
		warning c: the foreign key on (c) is ignored, as p (n) is not unique
		warning c: the foreign key on (d) is ignored, as it does not match p (m)
		!c (`)
}

func TestVirtualTables(t *testing.T) {
	enginetest.Expect(t, enginetest.Read(t, liteschema.ReadCatalog, testdb.SQLite(t), `
		CREATE TABLE posts (body);
		CREATE VIRTUAL TABLE plain USING fts5 (title, body UNINDEXED, tokenize = 'porter');
		CREATE VIRTUAL TABLE external USING fts5 (body, content = 'posts');
		CREATE VIRTUAL TABLE fed USING FTS5 (body);
		CREATE TRIGGER feed AFTER INSERT ON posts BEGIN INSERT INTO fed VALUES (new.body); END;
		CREATE VIRTUAL TABLE words USING fts5vocab (plain, row);
		CREATE VIRTUAL TABLE boxes USING rtree (id, x0, x1, +note TEXT);
		CREATE TABLE old_segdir (n); CREATE TABLE old_tags (n);
		PRAGMA writable_schema = ON;
		INSERT INTO sqlite_master VALUES ('table', 'old', 'old', 0, 'CREATE VIRTUAL TABLE old USING fts4 (body)');
		PRAGMA writable_schema = RESET;`), `
		table plain virtual=fts5
		plain.body text
		!plain.tokenize
		!table plain_
		table external protected(an index that follows posts) virtual=fts5 content
		table fed protected(an index that follows posts) virtual=fts5
		table words protected(a virtual table of the module fts5vocab) virtual=fts5vocab
		boxes primary key(id)
		boxes check <=(x0, x1)
		boxes.note text
		table old protected(a virtual table of the module fts4, which is not available) virtual=fts4
		!table old_segdir
		table old_tags`)
}
