package ddl_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

// orderedText changes rows on which byte order and dictionary order disagree. It takes the type of the column.
const orderedText = `CREATE TABLE t (code %s, n int);
	INSERT INTO t VALUES ('Zed', 0), ('a_b', 0), ('ab', 0), ('B', 0), ('m', 0), (NULL, 0);
	UPDATE t SET n = 1 WHERE code < 'ab';
	UPDATE t SET n = n + 10 WHERE lower(code) BETWEEN 'a' AND 'a_c';
	DELETE FROM t WHERE 'Z' >= code;`

func TestTextOfABinaryCollationIsOrderedAsOnTheServer(t *testing.T) {
	for dialect, types := range map[schema.Dialect][]string{
		"postgres": {`text COLLATE "C"`, `varchar(9) COLLATE "POSIX"`},
		"mysql":    {"varchar(9) COLLATE utf8mb4_bin", "varchar(9) BINARY"},
		"sqlite":   {"text"},
	} {
		for _, columnType := range types {
			db := testdb.New(t, dialect)
			script := fmt.Sprintf(orderedText, columnType)
			db.Exec(t, script)
			table := read(t, dialect, script).Tables[0]
			got, want := literalRows(table), serverRows(t, db, table)
			if !slices.Equal(got, want) || table.Literals.Unreadable != "" {
				t.Errorf("%s, %s: got %q (%s), want %q", dialect, columnType, got, table.Literals.Unreadable, want)
			}
		}
	}
}

func TestAPostgreSQLColumnWithNoCollationIsOrderedAsInC(t *testing.T) {
	got := literalRows(read(t, "postgres", fmt.Sprintf(orderedText, "text")).Tables[0])
	want := []string{"NULL|0", "Zed|1", "a_b|11", "ab|0", "m|0"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTextOfOtherCollationsIsOrderedWhereAllAgree(t *testing.T) {
	for _, c := range []struct {
		dialect          schema.Dialect
		columnType, code string
		known            bool
	}{
		{"mysql", "varchar(9)", "apple", true},
		{"mysql", "varchar(9)", "Zed", false},
		{"postgres", `text COLLATE "en-x-icu"`, "apple", true},
		{"postgres", `text COLLATE "en-x-icu"`, "Zed", false},
		{"postgres", "citext", "Zed", false},
	} {
		script := fmt.Sprintf("CREATE TABLE t (code %s); INSERT INTO t VALUES ('%s'), ('x'); DELETE FROM t WHERE code < 'm'", c.columnType, c.code)
		table := read(t, c.dialect, script).Tables[0]
		deleted := slices.Equal(literalRows(table), []string{"x"})
		unknown := strings.Contains(table.Literals.Unreadable, "may be deleted")
		if deleted != c.known || unknown == c.known {
			t.Errorf("%s: %s\ngave %+v", c.dialect, script, table.Literals)
		}
	}
}
