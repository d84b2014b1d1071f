package mysql_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

func TestAScriptMovesSequencesAndLeavesTheSettingsAsTheyWere(t *testing.T) {
	source, db := et.DB{DB: testdb.MariaDB(t)}, testdb.MySQL(t)
	const ddl = `CREATE SEQUENCE s; CREATE TABLE p (id INT PRIMARY KEY DEFAULT NEXTVAL(s));
		CREATE TABLE c (id INT AUTO_INCREMENT PRIMARY KEY, p INT, at TIMESTAMP NULL, FOREIGN KEY (p) REFERENCES p (id));
		CREATE TABLE blank (n INT DEFAULT 7)`
	source.Exec(t, ddl)
	run := source.Begin(t, engine.Options{ReadOnly: true})
	child := run.Rows("c id p at", 1, func(int64) []any { return []any{0, 5, value.Value{Kind: value.Timestamp, N: value.Day}} })
	script := run.Script(export.Options{}, child, run.Rows("p id", 5, ids), run.Rows("blank", 2, nil))

	// The database has another name than the one that the script was made from.
	db.SQL.SetMaxOpenConns(1)
	db.Exec(t, ddl+"; SET sql_mode = 'NO_BACKSLASH_ESCAPES', time_zone = '+05:00'")
	db.Exec(t, script)
	et.Equal(t, db.Strings(t, "SELECT @@sql_mode, @@time_zone, @@foreign_key_checks, @@in_transaction"), "[NO_BACKSLASH_ESCAPES|+05:00|1|0]")
	et.Equal(t, db.Strings(t, "SELECT id, UNIX_TIMESTAMP(at), NEXTVAL(s), (SELECT SUM(n) FROM blank) FROM c"), "[0|86400|6|14]")
}
