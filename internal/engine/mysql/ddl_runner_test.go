package mysql_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/testdb"
)

func applyWithWarnings(t *testing.T, db *testdb.DB, script ...string) string {
	t.Helper()
	var warnings []string
	warn := func(warning string) { warnings = append(warnings, warning) }
	et.Check(t, et.DB{DB: db}.Begin(t, engine.Options{}).ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements(script...), Warn: warn}))
	return strings.Join(warnings, "\n")
}

func TestAScriptMakesWhatItWouldOnAPlainConnection(t *testing.T) {
	script := []string{
		"CREATE TABLE shelves (id INT PRIMARY KEY)", "CREATE TABLE boxes (home INT, spare INT)",
		"ALTER TABLE boxes ADD FOREIGN KEY (home) REFERENCES shelves (id) ON DELETE CASCADE",
		"ALTER TABLE boxes MODIFY spare INT NOT NULL, ADD FOREIGN KEY (spare) REFERENCES shelves (id)",
		"INSERT INTO shelves VALUES (1), (2)", "INSERT INTO boxes VALUES (1, 2), (2, 2)", "DELETE FROM shelves WHERE id = 1",
	}
	plain, db := testdb.MySQL(t), testdb.MySQL(t)
	plain.Exec(t, strings.Join(script, ";"))
	et.Equal(t, applyWithWarnings(t, db, script...), "")
	et.Equal(t, db.Strings(t, "SHOW CREATE TABLE boxes")[0], plain.Strings(t, "SHOW CREATE TABLE boxes")[0])
	et.Equal(t, db.Strings(t, "SELECT * FROM boxes"), "[2|2]")
}

func TestTablesAndRowsMayComeBeforeTheirParents(t *testing.T) {
	db := testdb.MySQL(t)
	applyWithWarnings(t, db, "CREATE TABLE boxes (home INT, FOREIGN KEY (home) REFERENCES shelves (id))", "CREATE TABLE shelves (id INT PRIMARY KEY)",
		"INSERT INTO boxes VALUES (1)", "INSERT INTO shelves VALUES (1)", "CREATE TABLE checks AS SELECT @@foreign_key_checks AS state")
	et.Equal(t, db.Strings(t, "SELECT * FROM boxes, checks"), "[1|1]")
}

func TestMissingAccountsDoNotStopAScript(t *testing.T) {
	for _, privileged := range []bool{false, true} {
		db := testdb.MySQL(t)
		if privileged {
			db.DSN = db.AdminDSN
		}
		warnings := applyWithWarnings(t, db,
			"CREATE TABLE boxes (size INT)",
			"CREATE DEFINER = ghost@localhost FUNCTION twice(n INT) RETURNS INT DETERMINISTIC RETURN 2 * n",
			"/*!50003 CREATE*/ /*!50017 DEFINER=`ghost`@`%`*/ /*!50003 TRIGGER grow BEFORE INSERT ON boxes FOR EACH ROW SET NEW.size = twice(NEW.size) */",
			"/*!50001 CREATE ALGORITHM=UNDEFINED */ /*!50013 DEFINER='ghost'@'%' SQL SECURITY DEFINER */ /*!50001 VIEW sizes AS SELECT size FROM boxes */",
			"REVOKE SELECT ON boxes FROM 'ghost'@'%'", "INSERT INTO boxes VALUES (2)")
		for _, words := range []string{"DEFINER = ghost@localhost", "schema.sql:5: REVOKE for 'ghost'@'%'"} {
			if !strings.Contains(warnings, words) {
				t.Errorf("no %q in %q", words, warnings)
			}
		}
		et.Equal(t, db.Strings(t, "SELECT size FROM boxes"), "[4]")
		et.Equal(t, db.Strings(t, "SELECT SECURITY_TYPE FROM information_schema.ROUTINES WHERE ROUTINE_SCHEMA = DATABASE()"), "[INVOKER]")
	}
}

func TestTablesInheritTheScriptsCharacterSet(t *testing.T) {
	db := testdb.MySQL(t)
	applyWithWarnings(t, db, "ALTER DATABASE CHARACTER SET latin1 COLLATE latin1_bin", "CREATE TABLE boxes (label VARCHAR(40000))")
	et.Equal(t, db.Strings(t, "SELECT TABLE_COLLATION FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE()"), "[latin1_bin]")
}
