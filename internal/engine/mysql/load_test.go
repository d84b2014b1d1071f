package mysql_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

func ids(i int64) []any { return []any{i + 1} }

func TestAValueThatWouldBeClippedFailsTheLoad(t *testing.T) {
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, "CREATE TABLE t (s VARCHAR(3))")
	for _, rows := range []int64{2, 300} {
		run := db.Begin(t, engine.Options{})
		_, err := run.Try(plan.Refill, run.Rows("t s", rows, func(int64) []any { return []any{"too long"} }))
		et.Fails(t, err, "column 's'")
	}
	et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM t"), "0")
}

func TestAServerWithoutLocalInfileAndWithSmallPackets(t *testing.T) {
	t.Parallel()
	server := testdb.StartMySQL(t, "--local-infile=0", "--max-allowed-packet=65536")
	db := et.DB{DB: server.NewDB(t)}
	db.Exec(t, "CREATE TABLE t (id INT PRIMARY KEY, s MEDIUMTEXT)")
	wide := func(size int) et.Cells { return func(i int64) []any { return []any{i, strings.Repeat("x", size)} } }

	run := db.Begin(t, engine.Options{})
	et.Equal(t, run.Must(plan.Refill, run.Rows("t id s", 3000, wide(500))).Method, "INSERT")

	run = db.Begin(t, engine.Options{})
	_, err := run.Try(plan.Refill, run.Rows("t id s", 1, wide(70_000)))
	et.Fails(t, err, "max_allowed_packet")

	t.Run("that turns it off during the run", func(t *testing.T) {
		db.Admin(t, "SET GLOBAL local_infile = 1")
		run := db.Begin(t, engine.Options{})
		db.Admin(t, "SET GLOBAL local_infile = 0")
		et.Equal(t, run.Must(plan.Refill, run.Rows("t id s", 3000, wide(5))).Method, "INSERT")
	})
	t.Run("that goes away during the load", func(t *testing.T) {
		run := db.Begin(t, engine.Options{Workers: 1})
		_, err := run.Try(plan.Refill, run.Rows("t id s", 1e6, func(i int64) []any {
			if i == 20_000 {
				server.Stop()
			}
			return []any{i, "new"}
		}))
		et.Fails(t, err, "loading t: ")
		et.Check(t, server.Start())
	})
	et.Equal(t, db.Strings(t, "SELECT COUNT(*), MAX(s) FROM t"), "[3000|xxxxx]")
}

func TestBulkModeLetsNoDuplicateIn(t *testing.T) {
	t.Parallel()
	const rows = 50_000
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, "CREATE TABLE small (id INT PRIMARY KEY); CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR(9), UNIQUE (s(7)))")
	load := func(last ...any) error {
		run := db.Begin(t, engine.Options{})
		_, err := run.Try(plan.Refill, run.Rows("small id", 2, ids), run.Rows("t id s", rows, func(i int64) []any {
			if i == rows-1 {
				return last
			}
			return []any{i, fmt.Sprintf("a%06d", i)}
		}))
		return err
	}
	const counts = "SELECT COUNT(*) FROM small UNION ALL SELECT COUNT(*) FROM t"
	et.Fails(t, load(0, "z"), "loading t: ")
	et.Fails(t, load(rows, "A000000z"), "loading t: ")
	et.Equal(t, db.Strings(t, counts), "[0 0]")
	et.Check(t, load(rows, nil))
	et.Equal(t, db.Strings(t, counts), "[2 50000]")
}

func TestBulkModeMissesNoOrphanAndNoRowOfAnothers(t *testing.T) {
	t.Parallel()
	const rows = 50_000
	db := et.DB{DB: testdb.MariaDB(t)}
	db.Exec(t, "CREATE TABLE p (id INT PRIMARY KEY); CREATE TABLE c (id INT PRIMARY KEY, p INT, FOREIGN KEY (p) REFERENCES p (id))")
	load := func(parents et.Cells, lastParent int64) error {
		run := db.Begin(t, engine.Options{})
		_, err := run.Try(plan.Refill, run.Rows("p id", rows, parents), run.Rows("c id p", rows, func(i int64) []any {
			if i == rows-1 {
				return []any{i, lastParent}
			}
			return []any{i, 2}
		}))
		return err
	}
	et.Fails(t, load(ids, rows+1), "p has no parent for 1 of")
	et.Fails(t, load(func(i int64) []any { return []any{2 * i} }, 3), "p has no parent for 1 of")
	et.Fails(t, load(func(i int64) []any {
		if i == 0 {
			db.Exec(t, "INSERT INTO c VALUES (-1, NULL)")
		}
		return ids(i)
	}, 1), "c does not hold just the rows that were sent")
	et.Equal(t, db.Strings(t, "SELECT id FROM c UNION ALL SELECT id FROM p"), "[-1]")
}

func TestJobsLoadEveryRowAndVerifyKeys(t *testing.T) {
	t.Parallel()
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, `CREATE TABLE p (id INT AUTO_INCREMENT PRIMARY KEY); CREATE TABLE c (p INT, FOREIGN KEY (p) REFERENCES p (id));
		CREATE TABLE log (p INT); CREATE TRIGGER c_add AFTER INSERT ON c FOR EACH ROW INSERT INTO log VALUES (NEW.p);
		INSERT INTO p VALUES (-1)`)
	run := db.Begin(t, engine.Options{Jobs: 3})
	run.Must(plan.Refill, run.Rows("p id", 60_000, ids), run.Rows("c p", 10, ids))
	et.Equal(t, db.Strings(t, "SELECT COUNT(*), MIN(id), (SELECT COUNT(*) FROM log) FROM p"), "[60000|1|10]")

	run = db.Begin(t, engine.Options{Jobs: 3})
	_, err := run.Try(plan.Refill, run.Rows("c p", 1, func(int64) []any { return []any{0} }))
	et.Fails(t, err, "p has no parent")
}

func TestTheNextInsertGetsAFreeID(t *testing.T) {
	db := et.DB{DB: testdb.MariaDB(t)}
	db.Exec(t, `CREATE TABLE narrow (id TINYINT AUTO_INCREMENT PRIMARY KEY); INSERT INTO narrow VALUES (127);
		CREATE TABLE wide (id BIGINT AUTO_INCREMENT PRIMARY KEY); INSERT INTO wide VALUES (5000);
		CREATE SEQUENCE s; CREATE TABLE counted (id INT PRIMARY KEY DEFAULT NEXTVAL(s))`)
	for range 2 {
		run := db.Begin(t, engine.Options{})
		run.Must(plan.Refill, run.Rows("narrow id", 100, ids), run.Rows("wide id", 300, ids), run.Rows("counted id", 30, ids))
		db.Exec(t, "INSERT INTO narrow () VALUES (); INSERT INTO wide () VALUES (); INSERT INTO counted () VALUES ()")
		et.Equal(t, db.Strings(t, "SELECT MAX(id) FROM narrow UNION ALL SELECT MAX(id) FROM wide UNION ALL SELECT COUNT(*) FROM counted"), "[101 301 31]")
	}
}

func TestASystemVersionedTableKeepsItsHistory(t *testing.T) {
	db := et.DB{DB: testdb.MariaDB(t)}
	db.Exec(t, "CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY) WITH SYSTEM VERSIONING; INSERT INTO t VALUES (1)")
	run := db.Begin(t, engine.Options{})
	et.Equal(t, run.Must(plan.Refill, run.Rows("t id", 300, ids)).Warnings, "[t is system-versioned: its old rows stay in its history]")
	et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM t FOR SYSTEM_TIME ALL"), "301")
}

func TestARowThatSlipsIntoMyISAMIsNotLost(t *testing.T) {
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, "CREATE TABLE t (id INT) ENGINE = MyISAM; INSERT INTO t VALUES (70)")
	run := db.Begin(t, engine.Options{})
	table := run.Rows("t id", 2, ids)
	held := run.LockAll(table)
	db.Exec(t, "INSERT INTO t VALUES (80)")
	_, err := run.Finish(t.Context(), plan.Refill, held, table)
	et.Fails(t, err, "another connection wrote to t")
	et.Equal(t, db.Strings(t, "SELECT id FROM t"), "[70 80]")

	run = db.Begin(t, engine.Options{})
	run.Must(plan.Refill, run.Rows("t id", 2, ids))
	et.Equal(t, db.Strings(t, "SELECT id FROM t ORDER BY id"), "[1 2]")
}

func TestAFailedLoadIsRolledBack(t *testing.T) {
	et.Both(t, "mysql", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE p (id INT PRIMARY KEY); CREATE TABLE c (p INT, FOREIGN KEY (p) REFERENCES p (id));
			INSERT INTO p VALUES (70); INSERT INTO c VALUES (70)`)
		// The sizes take INSERT, LOAD DATA, and the check by the range of ids.
		for _, rows := range []int64{2, 300, 10_000} {
			for words, last := range map[string]any{"p has no parent for 1 of the new rows": rows + 1, "loading c: no value": errors.New("no value")} {
				run := db.Begin(t, engine.Options{})
				_, err := run.Try(plan.Refill, run.Rows("p id", rows, ids), run.Rows("c p", rows, func(i int64) []any {
					if i == rows-1 {
						return []any{last}
					}
					return ids(i)
				}))
				et.Fails(t, err, words)
				et.Equal(t, db.Strings(t, "SELECT id FROM p UNION ALL SELECT p FROM c"), "[70 70]")
			}
		}
	})
}

func TestAnErrorInASharedRoundTripNamesItsOwnTable(t *testing.T) {
	et.Both(t, "mysql", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE a (id INT); CREATE TABLE b (id INT); CREATE TABLE c (id INT);
			CREATE TRIGGER refuse BEFORE INSERT ON b FOR EACH ROW SIGNAL SQLSTATE '45000'`)
		run := db.Begin(t, engine.Options{})
		_, err := run.Try(plan.Refill, run.Rows("a id", 2, ids), run.Rows("b id", 2, ids), run.Rows("c id", 2, ids))
		et.Fails(t, err, "loading b: ")
		et.Fails(t, err, "its triggers cannot be suspended")
	})
}
