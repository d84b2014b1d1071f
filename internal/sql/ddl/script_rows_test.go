package ddl_test

import "testing"

func TestRowsFollowTheStatementsAsOnTheServer(t *testing.T) {
	expectScriptsReadAsOnServer(t, "postgres", map[string]string{
		"truncate": `CREATE TABLE a (id serial, n int); CREATE TABLE b (id serial, n int);
			INSERT INTO a (n) VALUES (1); INSERT INTO b (n) VALUES (1);
			TRUNCATE a; TRUNCATE b RESTART IDENTITY;
			INSERT INTO a (n) VALUES (2); INSERT INTO b (n) VALUES (2)`,
		"conflicts": `CREATE TABLE t (a int, b int, UNIQUE (a, b));
			INSERT INTO t VALUES (1, 1), (1, 1), (1, NULL), (1, NULL), (11, 2), (1, 12) ON CONFLICT DO NOTHING`,
		"expressions": `CREATE TABLE t (n int, s text);
			INSERT INTO t VALUES (1 + 2, upper('a') || 'b'), (-1, NULL), (5, 'seed_1');
			UPDATE t SET s = coalesce(s, 'none'), n = n + 1 WHERE n < 4;
			DELETE FROM t WHERE s LIKE 'seed%' RETURNING n`,
		"queries over empty tables": `CREATE TABLE e (n int); CREATE TABLE t (n int);
			INSERT INTO t SELECT 1 UNION ALL SELECT 2;
			INSERT INTO t SELECT e.n FROM t JOIN e USING (n);
			INSERT INTO t SELECT n FROM (SELECT n FROM e) x;
			INSERT INTO t SELECT max(n) FROM e GROUP BY n;
			WITH x AS (SELECT n FROM e) INSERT INTO t SELECT n FROM x;
			CREATE TABLE copied AS SELECT n, n::text AS s, n > 0 AS positive FROM t WITH NO DATA`,
		"blocks": `CREATE TABLE e (n int); CREATE TABLE t (n int);
			CREATE PROCEDURE add_two() AS 'INSERT INTO t VALUES (2)' LANGUAGE sql;
			DO $$ DECLARE r record; BEGIN
				IF NOT EXISTS (SELECT FROM t) THEN INSERT INTO t VALUES (1); END IF;
				FOR r IN SELECT n FROM e LOOP INSERT INTO t VALUES (8); END LOOP;
				CALL add_two();
				EXECUTE 'ALTER TABLE t ADD m int DEFAULT 3';
			EXCEPTION WHEN others THEN INSERT INTO t VALUES (9); END $$`,
	})
	expectScriptsReadAsOnServer(t, "mysql", map[string]string{
		"auto increment": `CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, n int) AUTO_INCREMENT = 5;
			INSERT INTO t (n) VALUES (1); INSERT INTO t VALUES (20, 2); DELETE FROM t WHERE id = 20; INSERT INTO t VALUES (NULL, 3);
			CREATE TABLE u LIKE t; INSERT INTO u (n) VALUES (1), (2); TRUNCATE u; INSERT INTO u (n) SELECT 4 FROM dual`,
		"moved columns": `CREATE TABLE t (a int, b int); INSERT INTO t VALUES (1, 2);
			ALTER TABLE t ADD c int DEFAULT 3 FIRST, CHANGE a d int AFTER b; INSERT INTO t VALUES (4, 5, 6)`,
	})
}
