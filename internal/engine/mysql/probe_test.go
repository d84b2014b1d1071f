package mysql_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestCollidesReadsFewRowsOfALargeTable(t *testing.T) {
	db := et.DB{DB: testdb.MariaDB(t)}
	db.Exec(t, `CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR(40) CHARACTER SET latin1 UNIQUE, url TEXT, UNIQUE (url(9)));
		INSERT INTO t SELECT seq, CONCAT('s', seq), CONCAT(LPAD(seq, 9, '0'), 'x') FROM seq_1_to_20000`)
	run := db.Begin(t, engine.Options{ReadOnly: true})
	var rows [][]any
	for i := 19_999; i < 20_049; i++ {
		rows = append(rows, []any{i, fmt.Sprint("S", i), fmt.Sprintf("%09dy", i)})
	}
	candidates := run.Candidates("t id s url", rows...)
	reads := func() int {
		results, err := run.Query(t.Context(), "SELECT CAST(SUM(VARIABLE_VALUE) AS SIGNED) FROM information_schema.SESSION_STATUS WHERE VARIABLE_NAME LIKE 'HANDLER_READ%'")
		et.Check(t, err)
		n, err := strconv.Atoi(*results[0].Rows[0][0])
		et.Check(t, err)
		return n
	}
	for _, key := range candidates.Table.Uniques {
		before := reads()
		verdicts, err := run.Collides(t.Context(), key, candidates)
		et.Check(t, err)
		et.Equal(t, verdicts[:4], "[true true false false]")
		if n := reads() - before; n > 2000 {
			t.Errorf("%s: read %d rows for 50 candidates", key.Name, n)
		}
	}
}

func TestSampledValuesOfEveryTypeFindTheirOwnRow(t *testing.T) {
	db := et.DB{DB: testdb.MySQL(t)}
	for columnType, literal := range map[string]string{
		"BIGINT UNSIGNED": "18446744073709551615", "DECIMAL(30, 4)": "12345678901234567890123.5", "FLOAT": "0.1", "BIT(9)": "5", "YEAR": "1999",
		"BINARY(4)": "X'00ff'", "TIME(3)": "'-100:00:00.5'", "TIMESTAMP(6)": "'2024-01-31 09:30:00.25'", "DATE": "'2024-01-31'",
		"ENUM('2', '1')": "'1'", "SET('a', 'b')": "'a,b'", "UUID": "UUID()", "INET6": "'::1'", "CHAR(3) CHARACTER SET utf8mb3": "'é'", "TEXT": "'long'",
	} {
		t.Run(columnType, func(t *testing.T) {
			if columnType == "UUID" || columnType == "INET6" || columnType == "TEXT" {
				db.SkipOnMySQL(t)
			}
			db.Exec(t, "DROP TABLE IF EXISTS t; CREATE TABLE t (k "+columnType+" NULL UNIQUE); INSERT INTO t VALUES ("+literal+")")
			run := db.Begin(t, engine.Options{ReadOnly: true})
			candidates := run.Candidates("t k")
			var err error
			candidates.Rows, err = run.Sample(t.Context(), plan.Sample{Key: &schema.ForeignKey{Parent: candidates.Table, ParentColumns: candidates.Columns}, Limit: 1})
			et.Check(t, err)
			verdicts, err := run.Collides(t.Context(), candidates.Table.Uniques[0], candidates)
			et.Check(t, err)
			et.Equal(t, verdicts, "[true]")
			db.Exec(t, "DELETE FROM t")
			verdicts, err = db.Begin(t, engine.Options{ReadOnly: true}).Collides(t.Context(), candidates.Table.Uniques[0], candidates)
			et.Check(t, err)
			et.Equal(t, verdicts, "[false]")
		})
	}
}
