package sqlite_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAScriptSuspendsTriggersUnlessTheyAreToFire(t *testing.T) {
	for fire, logged := range map[bool]int{false: 0, true: 3} {
		db := et.DB{DB: testdb.SQLite(t)}
		db.SQL.SetMaxOpenConns(1)
		db.Exec(t, `PRAGMA foreign_keys = ON; CREATE TABLE t (id INTEGER PRIMARY KEY, word TEXT); CREATE TABLE c (t INT REFERENCES t); CREATE TABLE log (entry);
			CREATE VIRTUAL TABLE ft USING fts5 (word, content = t, content_rowid = id);
			CREATE TRIGGER added AFTER INSERT ON t BEGIN INSERT INTO log VALUES (new.id); END`)
		before := db.Strings(t, structure)
		run := db.Begin(t, engine.Options{ReadOnly: true})
		db.Exec(t, run.Script(export.Options{Triggers: fire}, run.Rows("c t", 2, ids), run.Rows("t id word", 3, words("new"))))
		et.Equal(t, db.Strings(t, "SELECT (SELECT COUNT(*) FROM ft('new')), COUNT(*) FROM log"), fmt.Sprintf("[3|%d]", logged))
		et.Equal(t, db.Strings(t, structure), fmt.Sprint(before))
		et.Equal(t, db.Strings(t, "SELECT name FROM sqlite_temp_master"), "[]")
	}
}

func TestAScriptReplacesNoOldRow(t *testing.T) {
	db := et.DB{DB: testdb.SQLite(t)}
	db.SQL.SetMaxOpenConns(1)
	db.Exec(t, "CREATE TABLE t (id INTEGER PRIMARY KEY ON CONFLICT REPLACE, word); INSERT INTO t VALUES (1, 'old')")
	run := db.Begin(t, engine.Options{ReadOnly: true})
	_, err := db.SQL.Exec(run.Script(export.Options{}, run.Rows("t id word", 1, words("new"))))
	et.Fails(t, err, "UNIQUE")
	et.Equal(t, db.Strings(t, "SELECT word FROM t"), "[old]")
}
