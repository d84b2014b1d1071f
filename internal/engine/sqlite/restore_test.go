package sqlite_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/run/resettest"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAResetKeepsStorageClassesAndRowIDs(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		seeded := resettest.FillEmpty(t, db.DB, db.Pool, `CREATE TABLE odd (name text PRIMARY KEY ON CONFLICT ROLLBACK, rowid, v, day datetime);
			INSERT INTO odd (_rowid_, name, v, day) VALUES (40, NULL, 1, '2020-01-01T00:00:00+02:00'), (9, NULL, 1.0, 5), (3, 'a', '1', NULL), (4, 'b', x'31', ''),
				(5, 'c', x'', 0), (6, 'd', 'a' || char(0) || 'b''c', 0), (7, 'e', CAST(x'ff' AS text), 0), (8, 'f', -9e999, 0), (10, 'g', -9223372036854775808, 0);
			CREATE TABLE pairs (a, b, c, PRIMARY KEY (b, a)) WITHOUT ROWID; INSERT INTO pairs VALUES (1, 'x', 2), (1.5, x'00', 3)`)
		seeded.Undoes("DELETE FROM odd; DELETE FROM pairs; INSERT INTO odd (name) VALUES ('a')")
		seeded.Undoes("UPDATE odd SET v = CAST(v AS text); UPDATE pairs SET c = c + 0.0")
		seeded.Undoes("UPDATE odd SET name = 'z' WHERE name = 'a'; UPDATE odd SET name = 'a' WHERE name = 'b'; UPDATE odd SET name = 'b' WHERE name = 'z'")
	})
}

func TestAResetKeepsEveryBitOfAReal(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE reals (r real)")
		random := rand.New(rand.NewPCG(1, 1))
		reals := make([]any, 5000)
		for i := range reals {
			reals[i] = math.Float64frombits(random.Uint64())
		}
		_, err := db.SQL.ExecContext(t.Context(), "INSERT INTO reals VALUES (?)"+strings.Repeat(", (?)", len(reals)-1), reals...)
		et.Check(t, err)
		resettest.FillEmpty(t, db.DB, db.Pool, "SELECT 1").Undoes("DELETE FROM reals")
	})
}

const searchable = `CREATE TABLE posts (id integer PRIMARY KEY AUTOINCREMENT, title text NOT NULL, edits integer);
	CREATE VIRTUAL TABLE words USING fts5 (title, content = posts, content_rowid = id);
	CREATE VIRTUAL TABLE places USING rtree (id, west, east);
	CREATE TRIGGER added AFTER INSERT ON posts BEGIN INSERT INTO words (rowid, title) VALUES (new.id, new.title); END;
	CREATE TRIGGER edited AFTER UPDATE OF title ON posts BEGIN UPDATE posts SET edits = coalesce(edits, 0) + 1 WHERE id = new.id;
		INSERT INTO words (words, rowid, title) VALUES ('delete', old.id, old.title); INSERT INTO words (rowid, title) VALUES (new.id, new.title); END;`

func TestAResetRestoresVirtualTablesAndFiresNoTrigger(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		seeded := resettest.FillEmpty(t, db.DB, db.Pool, searchable)
		application := cmp.Or(db.Pool, db.SQL)
		for range 2 {
			_, err := application.ExecContext(t.Context(),
				"INSERT INTO posts (title) VALUES ('zyzzyva'); UPDATE posts SET title = 'zyzzyva' WHERE id = 1; DELETE FROM places")
			et.Check(t, err)
			seeded.WantRestored()
			var found int
			et.Check(t, application.QueryRowContext(t.Context(), "SELECT count(*) FROM words ('zyzzyva')").Scan(&found))
			et.Equal(t, found, "0")
			_, err = application.ExecContext(t.Context(), "INSERT INTO words (words, rank) VALUES ('integrity-check', 1)")
			et.Check(t, err)
		}
		et.Equal(t, db.Int(t, "SELECT count(*) FROM sqlite_master WHERE type = 'trigger'"), "2")
	})
}

func TestAnIndexThatAlsoFollowsAnOutsideTableIsLeftWithAWarning(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.SQLite(t), nil, `CREATE TABLE a (t text); CREATE TABLE b (t text); CREATE VIRTUAL TABLE words USING fts5 (t);
		CREATE TRIGGER ta AFTER INSERT ON a BEGIN INSERT INTO words VALUES (new.t); END;
		CREATE TRIGGER tb AFTER INSERT ON b BEGIN INSERT INTO words VALUES (new.t); END`, "b")
	seeded.DB.Exec(t, "INSERT INTO a VALUES ('x'); INSERT INTO b VALUES ('zyzzyva')")
	et.Equal(t, seeded.MustReset().Warnings, "[words is out of step with the restored rows, as it also follows a table outside the run]")
	et.Equal(t, seeded.DB.Int(t, "SELECT count(*) FROM words ('zyzzyva')"), "1")
}
