package ddlfile_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddlfile"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func load(dialect schema.Dialect, text string) ([]sqltext.Statement, error) {
	loaded, err := registry.LoadDDL(registry.Find(dialect), "-", strings.NewReader(text))
	return loaded.Statements, err
}

func TestSemicolonsInsideAStatementDoNotEndIt(t *testing.T) {
	for dialect, statements := range map[schema.Dialect][]string{
		"postgres": {
			`SELECT ';', "a;b", E'\';', $x$ ; $$ ; $x$ /* ; /* ; */ ; */ + 1`,
			"CREATE FUNCTION f(begin int) RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; SELECT 2 AS end; END",
			"CREATE RULE r AS ON INSERT TO t DO (DELETE FROM a; DELETE FROM b)",
			"CREATE TRIGGER t BEFORE UPDATE OF begin ON x EXECUTE FUNCTION f()",
			"CREATE TABLE event (begin int, trigger text)",
		},
		"mysql": {
			"/*!40101 SET NAMES utf8mb4 */",
			"SELECT 'a\\';', `;` # ;\n FROM t",
			"CREATE DEFINER=`a`@`%` TRIGGER t BEFORE INSERT ON x FOR EACH ROW BEGIN IF NEW.end THEN SET NEW.begin = IF(1, 2, 3); END IF; INSERT INTO y (begin, end) VALUES (1, 2); END",
			"CREATE TRIGGER t BEFORE INSERT ON x FOR EACH ROW IF (NEW.a) THEN SET NEW.b = CASE WHEN 1 THEN IF(1, 2, 3) END; ELSE IF 2 THEN SET @a = 1; END IF; END IF",
			"CREATE TRIGGER t BEFORE INSERT ON x FOR EACH ROW SET NEW.a = IF(1, REPEAT('a', 2), 3)",
			"CREATE PROCEDURE p() a: BEGIN DECLARE CONTINUE HANDLER FOR NOT FOUND BEGIN END; DROP TABLE IF EXISTS t; l: LOOP CASE x WHEN 1 THEN IF y THEN LEAVE l; END IF; END CASE; END LOOP l; REPEAT SET x = 1; UNTIL x END REPEAT; WHILE x DO SELECT begin FROM t; END WHILE; END a",
			"BEGIN NOT ATOMIC SELECT 1; END",
		},
		"sqlite": {
			"CREATE TEMP TRIGGER t AFTER UPDATE OF begin ON x WHEN CASE WHEN 1 THEN 1 END BEGIN UPDATE y SET end = CASE WHEN 1 THEN 2 END; SELECT [;]; END",
		},
	} {
		for _, want := range statements {
			got, err := load(dialect, "-- one;\n\n"+want+";;\nSELECT 1")
			if err != nil || len(got) != 2 || got[0].SQL != want || got[0].Line != 3 {
				t.Errorf("%s: %s\ngave %+v, %v", dialect, want, got, err)
			}
		}
	}
}

func TestFilesAsToolsWriteThem(t *testing.T) {
	for name, c := range map[string]struct {
		dialect schema.Dialect
		text    string
		want    []string
	}{
		"pg_dump": {"postgres",
			"\\restrict it's\nDROP DATABASE shop;\nCREATE DATABASE shop;\n\\connect shop\nBEGIN;\nCOPY t (a) FROM stdin;\nit's;\n\\N\n\\.\nSELECT 1;\nCOMMIT;\n\\unrestrict x",
			[]string{"6 COPY t (a) FROM stdinit's;\n\\N\n", "10 SELECT 1"}},
		"mysqldump": {"mysql",
			"/*M!999999\\- enable the sandbox mode */\nCREATE DATABASE /*!32312 IF NOT EXISTS*/ `shop`;\nUSE `shop`;\nDELIMITER ;;\n/*!50003 CREATE*/ /*!50003 TRIGGER t BEFORE INSERT ON x FOR EACH ROW BEGIN SET @a = 1; END */;;\nDELIMITER ;\nSELECT 1;",
			[]string{"5 /*!50003 CREATE*/ /*!50003 TRIGGER t BEFORE INSERT ON x FOR EACH ROW BEGIN SET @a = 1; END */", "7 SELECT 1"}},
		"delimiter in a word": {"mysql",
			"delimiter $$\nDROP PROCEDURE p; CREATE PROCEDURE p() BEGIN SELECT '$$'; END$$\nSELECT 1$$",
			[]string{"2 DROP PROCEDURE p", "2 CREATE PROCEDURE p() BEGIN SELECT '$$'; END", "3 SELECT 1"}},
		"Workbench": {"mysql",
			"DROP SCHEMA IF EXISTS shop;\nCREATE SCHEMA shop;\nDROP TABLE IF EXISTS `shop`.`old`;\nCREATE TABLE `shop`.`shop` (id int);\nCREATE VIEW shop.order AS SELECT shop.id FROM shop.shop",
			[]string{"3 DROP TABLE IF EXISTS `old`", "4 CREATE TABLE `shop` (id int)", "5 CREATE VIEW `order` AS SELECT shop.id FROM `shop`"}},
		"character set": {"mysql", "CREATE DATABASE a /*!40100 DEFAULT CHARSET = latin1 COLLATE latin1_bin */;\nALTER DATABASE CHARACTER SET ascii",
			[]string{"1 ALTER DATABASE CHARACTER SET latin1 COLLATE latin1_bin", "2 ALTER DATABASE CHARACTER SET ascii"}},
		"continued line": {"mysql", "SELECT '\\\n',\\\n2", []string{"1 SELECT '\\\n', \n2"}},
		"sqlite3":        {"sqlite", ".bail on\nBEGIN TRANSACTION;\nSELECT 1;\nEND;", []string{"3 SELECT 1"}},
		"goose": {"postgres",
			"-- +goose Up\n-- +goose StatementBegin\nSELECT 1\n-- +goose StatementEnd\nSELECT 2;\n-- +goose Down\n-- +goose StatementBegin\nDROP TABLE t;\n-- +goose StatementEnd\nDROP TABLE u;",
			[]string{"3 SELECT 1", "5 SELECT 2"}},
		"sql-migrate":            {"sqlite", "-- +migrate Down\nDROP TABLE t;\n-- +migrate Up notransaction\nSELECT 1;", []string{"4 SELECT 1"}},
		"dbmate":                 {"mysql", "-- migrate:up transaction:false\r\nSELECT 1\r\n-- migrate:down\r\nDROP TABLE t;", []string{"2 SELECT 1"}},
		"Drizzle":                {"mysql", "SELECT 1;--> statement-breakpoint\nSELECT 2;", []string{"1 SELECT 1", "2 SELECT 2"}},
		"code page in a comment": {"sqlite", "-- se\xf1or\nSELECT 1", []string{"2 SELECT 1"}},
		"declared code page":     {"postgres", "SET client_encoding = 'WIN1251';\nSELECT '\xe4\xe0'", []string{"1 SET client_encoding = 'WIN1251'", "2 SELECT 'да'"}},
	} {
		statements, err := load(c.dialect, c.text)
		var got []string
		for _, s := range statements {
			got = append(got, fmt.Sprintf("%d %s%s", s.Line, s.SQL, s.CopyData))
		}
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, %v\nwant %q", name, got, err, c.want)
		}
	}
}

func TestBadFilesNameTheLine(t *testing.T) {
	for text, want := range map[string]string{
		"SELECT 1;\nSELECT 'a;":                              ":2: a quote or comment opens here",
		"\nCREATE FUNCTION f() BEGIN ATOMIC SELECT 1;":       ":2: the body of this statement has no END",
		"COPY t FROM stdin;\n1\n":                            ":1: the data of this COPY",
		"SELECT 1;\n\\! ls":                                  `:2: the client command \! is not supported`,
		"SELECT 'x'\n\\gexec":                                `:2: the psql command \gexec`,
		"SELECT 1;\nROLLBACK;":                               ":2: ROLLBACK",
		"\\i absent.sql":                                     ":1: absent.sql does not exist",
		"-- nothing":                                         "holds no SQL statements",
		"SELECT 1;\nSELECT 'se\xf1or'":                       ":2: the file's encoding is not UTF-8",
		"\\c a\nCREATE TABLE t();\n\\c b\nCREATE TABLE u();": ":4: the DDL makes tables in two databases",
	} {
		if _, err := load("postgres", text); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error = %v, want %q", text, err, want)
		}
	}
}

func FuzzLoad(f *testing.F) {
	f.Add("DELIMITER $$\nCREATE TRIGGER t BEGIN IF a THEN b; END IF; END$$\nUSE a;CREATE TABLE a.b (c int)")
	f.Add("-- +goose Up\nCOPY t FROM stdin;\n1\n\\.\n/*!1 INSERT INTO t SELECT 1 FROM u */;\xf1")
	f.Fuzz(func(t *testing.T, text string) {
		for _, include := range []string{`\i`, `\.`, "source", ".read"} {
			if strings.Contains(strings.ToLower(text), include+" ") || strings.Contains(text, "/dev") {
				t.Skip("it would read other files")
			}
		}
		for _, dialect := range []schema.Dialect{"postgres", "mysql", "sqlite"} {
			statements, err := load(dialect, text)
			if err != nil && !errors.Is(err, message.ErrUsage) {
				t.Errorf("%s: %v", dialect, err)
			}
			ddlfile.InsertTargets(registry.Find(dialect).Client, statements, &schema.Schema{Dialect: dialect})
		}
	})
}
