package myschema_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/testdb"
)

// expectSameAsCatalog fails unless ReadDDL finds in a script what ReadCatalog does once the server has run it.
func expectSameAsCatalog(t *testing.T, script string) {
	t.Helper()
	t.Parallel()
	casts := regexp.MustCompile(`::\w+`) // a server adds its own
	live := enginetest.Facts(enginetest.Read(t, myschema.ReadCatalog, testdb.MariaDB(t), script))
	offline := enginetest.Facts(enginetest.ReadDDL(t, "mysql", script))
	if !slices.EqualFunc(offline, live, func(a, b string) bool { return casts.ReplaceAllString(a, "") == casts.ReplaceAllString(b, "") }) {
		t.Errorf("offline:\n%s\n\non the server:\n%s", strings.Join(offline, "\n"), strings.Join(live, "\n"))
	}
}

func TestColumnDefinitions(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE t (
			a serial, b integer(5) zerofill, c bool DEFAULT 1, d dec(7, 2), e double precision, f bit(3), g year,
			h datetime(3) DEFAULT CURRENT_TIMESTAMP(3) ON UPDATE CURRENT_TIMESTAMP(3) COMMENT 'x',
			i enum('a', 'it''s') NOT NULL DEFAULT 'a', j set('x', 'y'), k json, l point, m uuid, n inet6 INVISIBLE,
			o int AS (b + 1) PERSISTENT, p tinyblob, q blob(300), r text(100), s text(20000)
		) CHARSET utf8mb4`)
}

func TestCharacterSets(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE t (
			a varchar(5), b varchar(5) BINARY, c varchar(5) CHARACTER SET ascii, d varchar(5) COLLATE utf8mb4_bin,
			e nvarchar(5), f char(5) CHARACTER SET binary, g text UNICODE
		) DEFAULT CHARSET = latin1;
		ALTER TABLE t COLLATE utf8mb3_bin; ALTER TABLE t ADD h varchar(5);
		CREATE TABLE u (a varchar(5), b int) CHARSET latin1;
		ALTER TABLE u CONVERT TO CHARACTER SET utf8mb4 COLLATE utf8mb4_bin`)
}

func TestKeysAreDroppedByTheirDefaultNames(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE p (id int PRIMARY KEY, code int UNIQUE);
		CREATE TABLE t (id int PRIMARY KEY, a int, b int, UNIQUE (a, id), UNIQUE (a, b), CHECK (a > 0), CHECK (b > 0),
			FOREIGN KEY (a) REFERENCES p (id) ON UPDATE RESTRICT, FOREIGN KEY (b) REFERENCES p (code) ON DELETE NO ACTION);
		ALTER TABLE t DROP INDEX a_2, DROP CONSTRAINT CONSTRAINT_2, DROP PRIMARY KEY;
		ALTER TABLE t DROP FOREIGN KEY t_ibfk_1;
		RENAME TABLE t TO u, p TO q;
		ALTER TABLE u RENAME INDEX a TO pair; DROP INDEX pair ON u`)
}

func TestIndexDefinitions(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE t (a varchar(20), b varchar(20), c text, d int, e int,
			UNIQUE KEY short USING BTREE (a(5)) COMMENT 'x', UNIQUE (b(20) DESC), FULLTEXT (c)) CHARSET utf8mb4;
		CREATE UNIQUE INDEX i ON t (d); CREATE OR REPLACE UNIQUE INDEX i ON t (e);
		ALTER TABLE t ADD UNIQUE IF NOT EXISTS i (d)`)
}

func TestTheClausesOfAnAlterAreOneChange(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE t (a int, b int DEFAULT 1, c int, d int, UNIQUE (c));
		ALTER TABLE t ADD UNIQUE (e), ADD (e int, f int), ADD a bigint NOT NULL FIRST, DROP a;
		ALTER TABLE t CHANGE c g smallint AFTER f, MODIFY b bigint, ALTER d SET DEFAULT 4, DROP COLUMN IF EXISTS absent;
		ALTER TABLE t ADD COLUMN IF NOT EXISTS g text, RENAME COLUMN e TO h, RENAME TO u`)
}

func TestTableOptions(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE a (n int) ENGINE = MyISAM;
		CREATE TABLE b (n int) ENGINE MyISAM; ALTER TABLE b ENGINE = InnoDB;
		CREATE TABLE c (n int PRIMARY KEY CHECK (n > 0)) WITH SYSTEM VERSIONING; CREATE TABLE d LIKE a;
		CREATE TABLE e (n int); CREATE OR REPLACE TABLE e (m int NOT NULL); CREATE TABLE IF NOT EXISTS e (o int);
		CREATE TABLE f AS SELECT m AS renamed FROM e;
		CREATE VIEW v AS SELECT 1 AS n; CREATE TABLE gone (n int); DROP TABLE IF EXISTS gone, absent`)
}

func TestPartitionsFollowTheirChanges(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE a (n int NOT NULL) PARTITION BY RANGE (n) (PARTITION p0 VALUES LESS THAN (10), PARTITION p1 VALUES LESS THAN MAXVALUE);
		ALTER TABLE a REORGANIZE PARTITION p1 INTO (PARTITION p1 VALUES LESS THAN (20), PARTITION p2 VALUES LESS THAN MAXVALUE);
		ALTER TABLE a DROP PARTITION p2;
		CREATE TABLE b (n int) PARTITION BY LIST (n) (PARTITION p0 VALUES IN (1, 2));
		ALTER TABLE b ADD PARTITION (PARTITION p1 VALUES IN (3));
		CREATE TABLE c (d date) PARTITION BY RANGE (to_days(d)) (PARTITION p0 VALUES LESS THAN (to_days('2020-01-01')));
		CREATE TABLE d LIKE b; ALTER TABLE d REMOVE PARTITIONING`)
}

func TestRoutinesAndPreparedStatements(t *testing.T) {
	expectSameAsCatalog(t, `
		CREATE TABLE t (n int); CREATE TABLE log (n int);
		CREATE PROCEDURE migrate() BEGIN IF 1 THEN ALTER TABLE t ADD a int; END IF; END;
		CALL migrate();
		SET @sql = IF(1, 'ALTER TABLE t ADD b int', 'SELECT 1'); PREPARE step FROM @sql; EXECUTE step;
		EXECUTE IMMEDIATE 'ALTER TABLE t ADD c int';
		SET @name = "d"; SET @sql = IF(1, CONCAT("ALTER TABLE t ADD ", @name, " char(", 3, ")"), "DO 0"); SET @name = 'other';
		PREPARE step FROM @sql; EXECUTE step;
		CREATE PROCEDURE add_column(IN target text, definition text) BEGIN
			SET @sql = CONCAT('ALTER TABLE ', target, ' ADD ', definition); PREPARE step FROM @sql; EXECUTE step; END;
		CALL add_column('t', 'e date NOT NULL'); CALL add_column('log', 'f int');
		CREATE TRIGGER kept AFTER INSERT ON t FOR EACH ROW INSERT INTO log VALUES (NEW.n);
		CREATE TRIGGER gone AFTER DELETE ON t FOR EACH ROW DELETE FROM log; DROP TRIGGER gone`)
}
