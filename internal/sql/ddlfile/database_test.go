package ddlfile_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestNoStatementLeavesTheDatabaseOrTheTransaction(t *testing.T) {
	for _, c := range []struct {
		dialect schema.Dialect
		sql     string
		kept    bool
	}{
		{"postgres", "DROP DATABASE IF EXISTS shop", false},
		{"postgres", "ALTER DATABASE shop OWNER TO x", false},
		{"postgres", "COMMENT ON DATABASE shop IS 'x'", false},
		{"postgres", "START TRANSACTION", false},
		{"postgres", "COMMIT", false},
		{"postgres", "END", false},
		{"postgres", "CREATE SCHEMA shop", true},
		{"postgres", "ROLLBACK TO SAVEPOINT a", true},
		{"postgres", "DROP TABLE database", true},
		{"mysql", "DROP SCHEMA shop", false},
		{"mysql", "CREATE OR REPLACE DATABASE shop", false},
		{"mysql", "/*!40000 DROP DATABASE IF EXISTS `shop`*/", false},
		{"mysql", "USE shop", false},
		{"mysql", "BEGIN", false},
		{"mysql", "BEGIN NOT ATOMIC SELECT 2; END", true},
	} {
		want := []string{"SELECT 1"}
		if c.kept {
			want = append(want, c.sql)
		}
		if got := loadSQL(t, c.dialect, "SELECT 1;\n"+c.sql+";"); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", c.dialect, got, want)
		}
	}
}
