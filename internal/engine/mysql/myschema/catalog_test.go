package myschema_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/testdb"
)

func TestTablesAndKeys(t *testing.T) {
	enginetest.Expect(t, enginetest.Read(t, myschema.ReadCatalog, testdb.MySQL(t), `
		CREATE TABLE a (id INT UNSIGNED AUTO_INCREMENT PRIMARY KEY, url TINYTEXT CHARACTER SET latin1, doc JSON, flag BOOL,
			stars TINYINT(1) CHECK (stars BETWEEN 1 AND 5), size ENUM('s', 'it''s', 'a\\b') COLLATE utf8mb4_bin DEFAULT 's',
			place INT AS (size), CHECK (size + 0 < 3), twice BIGINT AS (id2 * 2), id2 INT, UNIQUE (url(9), id2));
		CREATE TABLE b (a_id INT UNSIGNED, n INT CHECK (n > 0), FOREIGN KEY (a_id) REFERENCES a (id));
		CREATE TABLE c (n INT CHECK (n < 0)) ENGINE = MyISAM;
		CREATE TABLE sink (n INT, mood ENUM('ok', '👍') CHARACTER SET utf8mb4);
		CREATE VIEW v AS SELECT 1 AS one;
		CREATE PROCEDURE sweep() DELETE c FROM c JOIN sink USING (n);
		CREATE TRIGGER added AFTER INSERT ON a FOR EACH ROW INSERT IGNORE b (a_id) VALUES (NEW.id) ON DUPLICATE KEY UPDATE n = 1;
		CREATE TRIGGER removed AFTER DELETE ON b FOR EACH ROW CALL sweep;`), `
		a.id int unsigned not-null sequence( 1+1 to 4294967295)
		a.url tinytext bytes=255 latin1 folds
		a.doc json
		!a check json_valid
		a.flag tinyint bool
		a.stars tinyint
		a.size enum ["s" "it's" "a\\b"] default 's'
		a.twice bigint generated *(id2, 2)
		a.place int generated case(=(size, 's'), 1, =(size, 'it's'), 2, =(size, 'a\b'), 3, NULL)
		a check <(+(case(=(size, 's'), 1, =(size, 'it's'), 2, =(size, 'a\b'), 3, NULL), 0), 3)
		a key(url prefix=9, id2)
		a trigger added on-insert inserts(b) changes(b)
		b (a_id) -> a(id)
		b check >(n, 0)
		!b check <
		b trigger removed on-delete changes(c, sink)
		table c no-rollback
		sink.mood enum folds ["ok"]
		!table v`)
}

func TestMariaDBPeriodsAndSequences(t *testing.T) {
	enginetest.Expect(t, enginetest.Read(t, myschema.ReadCatalog, testdb.MariaDB(t), `
		CREATE SEQUENCE ids;
		CREATE TABLE kept (id INT DEFAULT NEXTVAL(ids) PRIMARY KEY, s TIMESTAMP(6) AS ROW START, e TIMESTAMP(6) AS ROW END,
			PERIOD FOR SYSTEM_TIME (s, e)) WITH SYSTEM VERSIONING;
		CREATE TABLE stays (room INT, s DATE, e DATE, PERIOD FOR p (s, e), UNIQUE (room, p WITHOUT OVERLAPS));`), `
		table kept versioned
		kept.id int not-null sequence(ids 1+1 to 9223372036854775806)
		kept.e timestamp not-null generated opaque{ROW END}()
		kept primary key(id)
		stays check <(s, e)
		stays key(room)
		!table ids`)
}

func TestPartitions(t *testing.T) {
	enginetest.Expect(t, enginetest.Read(t, myschema.ReadCatalog, testdb.MariaDB(t), `
		CREATE TABLE days (d DATE) PARTITION BY RANGE (TO_DAYS(d)) SUBPARTITION BY HASH (YEAR(d)) SUBPARTITIONS 2
			(PARTITION a VALUES LESS THAN (TO_DAYS('2019-01-01')), PARTITION b VALUES LESS THAN (TO_DAYS('2020-03-01')));
		CREATE TABLE pairs (a INT, d DATE) PARTITION BY RANGE COLUMNS (a, d) (PARTITION a VALUES LESS THAN (5, '2020-01-01'));
		CREATE TABLE lists (a INT) PARTITION BY LIST (a) (PARTITION a VALUES IN (1, NULL), PARTITION b VALUES IN (-2));
		CREATE TABLE tuples (a INT NOT NULL, s CHAR(2) NOT NULL) PARTITION BY LIST COLUMNS (a, s) (PARTITION a VALUES IN ((1, 'x'), (2, 'y')));
		CREATE TABLE endless (a INT) PARTITION BY RANGE (a) (PARTITION a VALUES LESS THAN (1), PARTITION b VALUES LESS THAN MAXVALUE);
		CREATE TABLE rest (a INT) PARTITION BY LIST COLUMNS (a) (PARTITION a VALUES IN (1), PARTITION b DEFAULT);
		CREATE TABLE hashed (a INT) PARTITION BY HASH (a) PARTITIONS 2;`), `
		days check <(d, '2020-03-01'::date)
		pairs check or(<(a, 5), and(=(a, 5), <(d, '2020-01-01'::date)))
		lists check or(and(not(is null(a)), in(a, 1, -2)), is null(a))
		tuples check or(and(in(a, 1), in(s, 'x')), and(in(a, 2), in(s, 'y')))
		!endless check
		!rest check
		!hashed check`)
}

func TestKeysAcrossDatabases(t *testing.T) {
	db, other := testdb.MySQL(t), testdb.MySQL(t)
	other.Exec(t, "CREATE TABLE users (id INT PRIMARY KEY); CREATE TABLE unrelated (id INT)")
	db.Exec(t, "CREATE TABLE orders (id INT PRIMARY KEY, user_id INT, FOREIGN KEY (user_id) REFERENCES "+other.Name+".users (id))")
	other.Exec(t, "CREATE TABLE notes (order_id INT, FOREIGN KEY (order_id) REFERENCES "+db.Name+".orders (id))")
	t.Cleanup(func() { other.Exec(t, "DROP TABLE notes; DROP TABLE "+db.Name+".orders") })
	enginetest.Expect(t, enginetest.Read(t, myschema.ReadCatalog, db, `SET foreign_key_checks = 0;
		CREATE TABLE orphans (x INT, FOREIGN KEY (x) REFERENCES gone (id))`), fmt.Sprintf(`
		orders (user_id) -> %[1]s.users(id)
		table %[1]s.users unlisted
		%[1]s.notes (order_id) -> orders(id)
		!table %[1]s.unrelated
		warning orphans: the foreign key on (x) is ignored, as there is no table gone`, other.Name))
	if _, err := myschema.ReadCatalog(t.Context(), enginetest.Querier{DB: db.SQL}, []string{"no'such"}); !errors.Is(err, message.ErrUsage) {
		t.Errorf("got %v", err)
	}
}
