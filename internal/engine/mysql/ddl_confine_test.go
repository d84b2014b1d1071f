package mysql

import (
	"errors"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func TestDDLIsConfinedToTheDatabase(t *testing.T) {
	for sql, want := range map[string]string{
		"CREATE TABLE t (id INT)":                   "kept",
		"CREATE TABLE IF NOT EXISTS app.t (id INT)": "kept",
		"CREATE VIEW v AS SELECT * FROM other.t":    "kept",
		"SET @saved_sql_log_bin = 1":                "kept",
		"USE other":                                 "skipped",
		"CREATE OR REPLACE DATABASE other":          "skipped",
		"DROP SCHEMA app":                           "skipped",
		"SET a = 1, @@GLOBAL.b = 2":                 "skipped",
		"SET @@SESSION.SQL_LOG_BIN = 0":             "skipped",
		"DROP TABLE IF EXISTS other.t":              "refused",
		"INSERT IGNORE INTO `other`.t VALUES (1)":   "refused",
		"TRUNCATE TABLE other.t":                    "refused",
		"CREATE INDEX i ON other.t (id)":            "refused",
		"DO 1; USE other":                           "refused",
	} {
		kept, err := confine([]sqltext.Statement{{SQL: sql}}, "app")
		got := "skipped"
		if errors.Is(err, message.ErrUsage) {
			got = "refused"
		} else if len(kept) == 1 {
			got = "kept"
		}
		if got != want {
			t.Errorf("%s was %s, want %s", sql, got, want)
		}
	}
}
