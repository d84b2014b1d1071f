package run_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

const kilnsAndGlazes = "CREATE TABLE kilns (id bigint NOT NULL PRIMARY KEY); CREATE TABLE glaze_batch (id int NOT NULL PRIMARY KEY);\n"

func wantLines(t *testing.T, db *testdb.DB, query string, want ...string) {
	t.Helper()
	if got := db.Strings(t, query); !slices.Equal(got, want) {
		t.Errorf("%s\n got %q\nwant %q", query, got, want)
	}
}

func TestCounterTablesMovePastTheIDs(t *testing.T) {
	const ddl = kilnsAndGlazes + `
		CREATE TABLE kiln_seq (next_val bigint); INSERT INTO kiln_seq VALUES (1);
		CREATE TABLE glaze_batch_seq (next_val bigint);
		CREATE TABLE hibernate_unique_key (next_hi int); INSERT INTO hibernate_unique_key VALUES (1);
		CREATE TABLE hibernate_sequences (sequence_name varchar(255) PRIMARY KEY, next_val bigint);
		INSERT INTO hibernate_sequences VALUES ('GlazeBatch', 0);
		CREATE TABLE SEQUENCE (SEQ_NAME varchar(50) PRIMARY KEY, SEQ_COUNT decimal(38));
		INSERT INTO SEQUENCE VALUES ('SEQ_GEN', 0), ('ahead', 900);`
	for _, dialect := range testdb.Dialects() {
		eachWay(t, dialect, ddl, func(t *testing.T, db *testdb.DB) {
			wantLines(t, db, "SELECT next_val FROM kiln_seq UNION ALL SELECT next_val FROM glaze_batch_seq", "56", "56")
			wantLines(t, db, "SELECT next_hi FROM hibernate_unique_key", "6")
			wantLines(t, db, "SELECT * FROM hibernate_sequences ORDER BY 1", "GlazeBatch|56", "kilns|56")
			wantLines(t, db, "SELECT * FROM SEQUENCE ORDER BY 2", "SEQ_GEN|6", "ahead|900")
		})
	}
}

func TestARowOfACounterTableFollowsItsOwnTable(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, kilnsAndGlazes+`INSERT INTO kilns VALUES (700); INSERT INTO glaze_batch VALUES (2147483600);
			CREATE TABLE hibernate_sequences (sequence_name varchar(255) PRIMARY KEY, next_val bigint);
			CREATE TABLE glaze_batch_hilo (next_hi int);`)
		o := options(db)
		o.Mode = plan.Fill
		execute(t, o)
		wantLines(t, db, "SELECT * FROM hibernate_sequences ORDER BY 1", "default|2147483656", "glaze_batch|2147483656", "kilns|756")
		wantRows(t, db, "glaze_batch_hilo WHERE next_hi BETWEEN 65536 AND 200000000000000", 1)
	})
}

func TestACounterServesHundredsOfTables(t *testing.T) {
	db := testdb.SQLite(t)
	ddl := "BEGIN; CREATE TABLE hibernate_sequence (next_val bigint);"
	for i := range 520 {
		ddl += fmt.Sprintf("CREATE TABLE shelf%d (id bigint PRIMARY KEY);", i)
	}
	db.Exec(t, ddl+"COMMIT")
	execute(t, options(db))
	wantLines(t, db, "SELECT * FROM hibernate_sequence", "56")
}

func TestSequencesThatNoDefaultNamesMovePastTheIDs(t *testing.T) {
	const ddl = kilnsAndGlazes + `
		CREATE SEQUENCE hibernate_sequence; CREATE SEQUENCE kilns_id_seq; CREATE SEQUENCE glazebatch_seq INCREMENT BY 50;
		CREATE SEQUENCE seq_kiln START WITH 400; CREATE SEQUENCE receipt_number;`
	for dialect, next := range map[schema.Dialect]string{"postgres": "nextval('%s')", "mysql": "NEXTVAL(%s)"} {
		eachWay(t, dialect, ddl, func(t *testing.T, db *testdb.DB) {
			for sequence, want := range map[string]string{"hibernate_sequence": "6", "kilns_id_seq": "6", "glazebatch_seq": "56", "seq_kiln": "400", "receipt_number": "1"} {
				wantLines(t, db, "SELECT "+fmt.Sprintf(next, sequence), want)
			}
		})
	}
}

func TestACounterThatMayNotBeMovedIsNamed(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, kilnsAndGlazes)
	db.Admin(t, "CREATE SEQUENCE kilns_seq; CREATE TABLE glaze_batch_seq (next_val bigint)")
	warnings := strings.Join(execute(t, options(db)).Warnings, "\n")
	wantWarning(t, []string{warnings}, "kilns_seq was not moved", "glaze_batch_seq was not moved")
	wantRows(t, db, "kilns", 5)
}

func TestCountersMoveAfterSeveralJobs(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, kilnsAndGlazes+"CREATE TABLE hibernate_sequence (next_val bigint); INSERT INTO hibernate_sequence VALUES (1)")
		o := options(db)
		o.Rows, o.Jobs = new(int64(6000)), 2
		execute(t, o)
		wantLines(t, db, "SELECT * FROM hibernate_sequence", "6051")
	})
}
