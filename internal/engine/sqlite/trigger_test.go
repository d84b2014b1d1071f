package sqlite

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func TestTheTableThatAStatementWritesTo(t *testing.T) {
	for sql, want := range map[string]string{
		"INSERT INTO a VALUES (1)":                 "a",
		"insert or ignore into [b c] (n) SELECT 1": "b c",
		"REPLACE INTO main.a VALUES (1)":           "a",
		"UPDATE OR FAIL a SET n = 1":               "a",
		"DELETE FROM a":                            "a",
		"SELECT n FROM a":                          "",
	} {
		if got := targetOf(sqltext.Tokens(liteschema.Dialect, sql)); got != want {
			t.Errorf("%s writes to %q, want %q", sql, got, want)
		}
	}
}
