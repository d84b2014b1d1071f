package mysql_test

import (
	"strings"
	"testing"

	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run/resettest"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAResetKeepsOddValuesExactly(t *testing.T) {
	et.Both(t, "mysql", func(t *testing.T, db et.DB) {
		seeded := resettest.FillEmpty(t, db.DB, db.Pool, `SET @mode = @@sql_mode, sql_mode = 'NO_AUTO_VALUE_ON_ZERO';
			CREATE TABLE odd (id int AUTO_INCREMENT PRIMARY KEY, s varchar(20), l varchar(9) CHARACTER SET latin1, f float, d double, b blob, bits bit(64),
				day date, e enum('2', '1'), y year, j json, g point, changed timestamp(6) NULL ON UPDATE CURRENT_TIMESTAMP(6), twice double AS (f * 2));
			INSERT INTO odd (id, s, l, f, d, b, bits, day, e, y, j, g) VALUES
				(0, CONCAT('a', CHAR(0), CHAR(92), CHAR(9), 'a''😀 '), 'é', 1.2345678, 5e-324, x'00ff', ~0, '0000-00-00', 'none', 0, '{"a": 1.50}', POINT(1, 2)),
				(7, '', '', NULL, 0.1, '', 0, '2020-00-01', '1', NULL, NULL, NULL), (8, 'NULL', NULL, 1e38, NULL, NULL, NULL, NULL, NULL, 2000, 'null', NULL);
			SET sql_mode = @mode`)
		seeded.Undoes("DELETE FROM odd; INSERT INTO odd (s) VALUES ('x')")
		seeded.Undoes("UPDATE odd SET f = 1.2345679, s = 'null', day = NULL, e = NULL")
	})
}

const films = `
CREATE TABLE films (id int AUTO_INCREMENT PRIMARY KEY, title varchar(40) NOT NULL, made datetime(6), edits int NOT NULL DEFAULT 0);
CREATE TABLE titles (id int PRIMARY KEY, title varchar(40) NOT NULL);
CREATE TABLE audit (id int AUTO_INCREMENT PRIMARY KEY, what varchar(40));
CREATE TRIGGER made BEFORE INSERT ON films FOR EACH ROW SET NEW.made = NOW(6);
CREATE TRIGGER copied AFTER INSERT ON films FOR EACH ROW INSERT INTO titles VALUES (NEW.id, NEW.title);
CREATE TRIGGER removed AFTER DELETE ON films FOR EACH ROW DELETE FROM titles WHERE id = OLD.id;
CREATE TRIGGER noted AFTER UPDATE ON films FOR EACH ROW INSERT INTO audit (what) VALUES (OLD.title);`

func TestAResetUndoesWhatItsOwnWritesSetOff(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.MySQL(t), nil, films)
	seeded.Undoes("UPDATE films SET title = 'x' WHERE id = 1")
	seeded.Undoes("DELETE FROM films WHERE id < 3; INSERT INTO films (title) VALUES ('new')")
	seeded.Undoes("DELETE FROM titles; TRUNCATE films")
	seeded.Undoes("TRUNCATE films")
}

func TestRowsThatTriggersAlwaysChangeAreRefilled(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.MySQL(t), nil, films+"CREATE TRIGGER edited BEFORE UPDATE ON films FOR EACH ROW SET NEW.edits = OLD.edits + 1")
	seeded.DB.Exec(t, "UPDATE films SET title = 'x'")
	summary := seeded.MustReset()
	if summary.Seeded == nil || !strings.Contains(summary.Warnings[0], "a trigger that cannot be suspended changes the rows of audit and films") {
		t.Errorf("got %+v", summary)
	}
	et.Equal(t, seeded.DB.Int(t, "SELECT COUNT(*) FROM films WHERE title = 'x'"), "0")
}

func TestAResetSetsOffNoTriggerThatWritesOutsideTheRun(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.MySQL(t), nil, films, "audit")
	seeded.Undoes("INSERT INTO films (title) VALUES ('new')")
	seeded.DB.Exec(t, "UPDATE films SET title = 'x'")
	seeded.WantFailure(message.ErrRefused, "the trigger noted on films adds rows to audit")
}

func TestAResetSetsASequenceBackThoughItIsCached(t *testing.T) {
	db := testdb.MariaDB(t)
	seeded := resettest.FillEmpty(t, db, nil, `CREATE SEQUENCE ids; CREATE SEQUENCE invoices; DO NEXTVAL(ids), NEXTVAL(invoices);
		CREATE TABLE users (id int PRIMARY KEY DEFAULT NEXTVAL(ids)) ENGINE = MyISAM`)
	const draw = "SELECT NEXTVAL(ids) * 10000 + NEXTVAL(invoices)"
	first := db.Int(t, draw)
	seeded.Undoes("DELETE FROM users")
	if again := db.Int(t, draw); again != first {
		t.Errorf("drew %d, and after a reset %d", first, again)
	}
}

func TestACounterThatAnOpenTransactionHoldsIsReportedAndSetLater(t *testing.T) {
	db := testdb.MySQL(t)
	seeded := resettest.FillEmpty(t, db, nil, "CREATE TABLE users (id int AUTO_INCREMENT PRIMARY KEY)")
	db.Exec(t, "INSERT INTO users VALUES ()")
	reader, err := db.SQL.BeginTx(t.Context(), nil)
	et.Check(t, err)
	_, err = reader.ExecContext(t.Context(), "SELECT * FROM users")
	et.Check(t, err)
	if warnings := seeded.MustReset().Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "the next id of users was not set back") {
		t.Errorf("got %q", warnings)
	}
	et.Check(t, reader.Rollback())
	seeded.WantRestored()
}

// The first method deletes from the full-text table and is then rejected, which takes the server down if only a savepoint is rolled back.
func TestASecondAttemptLeavesAFullTextIndexSound(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.MySQL(t), nil, `CREATE TABLE pages (body text NOT NULL, FULLTEXT (body)); INSERT INTO pages VALUES ('kept');
		CREATE TABLE users (id int PRIMARY KEY, n int UNIQUE); INSERT INTO users VALUES (1, 1), (2, 2)`)
	seeded.Undoes("INSERT INTO pages VALUES ('added'); UPDATE users SET n = -n; UPDATE users SET n = 3 + n")
	et.Equal(t, seeded.DB.Strings(t, "SELECT body FROM pages WHERE MATCH (body) AGAINST ('kept added' IN BOOLEAN MODE)"), "[kept]")
}
