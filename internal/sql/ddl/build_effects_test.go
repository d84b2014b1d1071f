package ddl_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
)

const triggerTables = "CREATE TABLE t (n int); CREATE TABLE a (n int); CREATE TABLE b (n int);"

func TestWhatAPostgreSQLTriggerWrites(t *testing.T) {
	for body, want := range map[string]string{
		"INSERT INTO a VALUES (1)":                                      "inserts(a)",
		"INSERT INTO a VALUES (1) ON CONFLICT (n) DO UPDATE SET n = 2":  "inserts(a) changes(a)",
		"INSERT INTO a VALUES (1); PERFORM 1 FROM b FOR NO KEY UPDATE":  "inserts(a)",
		"UPDATE ONLY public.a SET n = 1 FROM b":                         "changes(a)",
		"DELETE FROM a USING b":                                         "changes(a)",
		"TRUNCATE b, a":                                                 "changes(a, b)",
		"MERGE INTO a USING b ON true WHEN NOT MATCHED THEN DO NOTHING": "inserts(a) changes(a)",
		"EXECUTE 'UPDATE b SET n = 1'":                                  "changes(b)",
		"PERFORM fill_b()":                                              "inserts(b)",
		"RAISE NOTICE 'update a soon'":                                  "",
		"PERFORM replace('a', 'a', 'b') FROM a FOR UPDATE":              "",
	} {
		enginetest.Expect(t, read(t, "postgres", triggerTables+`
			CREATE FUNCTION fill_b() RETURNS void AS 'INSERT INTO b VALUES (1); SELECT fill_b()' LANGUAGE sql;
			CREATE FUNCTION f() RETURNS trigger AS $$ BEGIN `+body+`; END $$ LANGUAGE plpgsql;
			CREATE TRIGGER x AFTER INSERT ON t FOR EACH ROW EXECUTE FUNCTION f()`),
			strings.TrimSpace("t trigger x on-insert "+want))
	}
}

func TestWhatAMySQLTriggerWrites(t *testing.T) {
	for body, want := range map[string]string{
		"INSERT IGNORE a VALUES (1)":                             "inserts(a)",
		"REPLACE INTO a VALUES (1)":                              "inserts(a) changes(a)",
		"INSERT INTO a VALUES (1) ON DUPLICATE KEY UPDATE n = 2": "inserts(a) changes(a)",
		"UPDATE a JOIN b ON a.n = b.n SET b.n = 1":               "changes(a, b)",
		"DELETE a, b FROM a JOIN b WHERE a.n = b.n":              "changes(a, b)",
		"CALL fill_b": "inserts(b)",
	} {
		enginetest.Expect(t, read(t, "mysql", triggerTables+`
			CREATE PROCEDURE fill_b() INSERT INTO b VALUES (1);
			CREATE TRIGGER x AFTER DELETE ON t FOR EACH ROW `+body),
			"t trigger x on-delete "+want)
	}
}
