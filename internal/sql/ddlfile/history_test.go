package ddlfile_test

import (
	"strings"
	"testing"
)

func TestDieselsHistoryIsMadeOnlyForAMigrationThatUsesIt(t *testing.T) {
	for script, want := range map[string]bool{
		"SELECT 1; ALTER TABLE __diesel_schema_migrations ADD note text":                              true,
		"SELECT 1 /* __diesel_schema_migrations */":                                                   false,
		"DROP TABLE IF EXISTS __diesel_schema_migrations; CREATE TABLE __diesel_schema_migrations ()": false,
	} {
		if got := loadSQL(t, "postgres", script); strings.HasPrefix(got[0], "CREATE TABLE IF NOT EXISTS") != want {
			t.Errorf("%s: got %q", script, got)
		}
	}
}
