package mysql_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

func ids(i int64) []any { return []any{i + 1} }

func TestEveryTypeArrivesExactlyByEitherMethod(t *testing.T) {
	const text = "a\\b\t\n\r\x00\x1a'\"\\N😀"
	et.Both(t, "mysql", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, s VARCHAR(40) CHARACTER SET utf8mb4, l VARCHAR(9) CHARACTER SET latin1, b VARBINARY(9),
			bits BIT(9), g POINT, e ENUM('2', '1'), ok BOOLEAN, ts TIMESTAMP(3) NULL, d DECIMAL(5,2), f DOUBLE, j JSON, none VARBINARY(9))`)
		for rows, method := range map[int64]string{2: "INSERT", 300: "LOAD DATA"} {
			run := db.Begin(t, engine.Options{})
			loaded := run.Must(plan.Refill, run.Rows("t id s l b bits g e ok ts d f j none", rows, func(i int64) []any {
				return []any{
					i, text, "é", value.Value{Kind: value.Bytes, B: []byte{0, '\\', 255}}, "100000001", "POINT(120 45)", "1", value.OfBool(true),
					value.Value{Kind: value.Timestamp, N: value.Day + 1000}, value.Value{Kind: value.Decimal, N: -150, Scale: 2}, value.OfFloat(0.1),
					value.Value{Kind: value.JSON, B: []byte(`{"a": "\""}`)}, nil,
				}
			}))
			et.Equal(t, loaded.Method, method)
			et.Equal(t, db.Strings(t, `SELECT HEX(s), HEX(l), HEX(b), bits + 0, ST_AsText(g), e + 0, ok, UNIX_TIMESTAMP(ts), d, f, JSON_VALUE(j, '$.a'), none
				FROM t WHERE id = 0`), fmt.Sprintf(`[%X|E9|005CFF|257|POINT(120 45)|2|1|86400.001|-1.50|0.1|"|NULL]`, text))
		}
	})
}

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
	db := et.DB{DB: testdb.MySQL(t)}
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
	db := et.DB{DB: testdb.MySQL(t)}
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
