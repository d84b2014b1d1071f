package ddl_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
)

func TestRowsAreFollowedThroughATemporaryTable(t *testing.T) {
	for staging, givesRows := range map[string]bool{
		"CREATE TEMP TABLE staged AS WITH named AS (SELECT n FROM old) SELECT n FROM named":            false,
		"CREATE TEMPORARY TABLE staged (n int); INSERT INTO staged SELECT n FROM old":                  false,
		"CREATE TEMP TABLE staged AS SELECT 1 AS n":                                                    true,
		"CREATE TEMP TABLE staged (n int); INSERT INTO staged VALUES (1)":                              true,
		"CREATE TEMP TABLE staged (n int); DROP TABLE staged; CREATE VIEW staged AS SELECT 1 AS n":     true,
		"CREATE TEMP TABLE staged AS SELECT 1 AS n; CREATE TEMP TABLE IF NOT EXISTS staged (n bigint)": true,
	} {
		script := "CREATE TABLE copied (n int); CREATE TABLE old (n int); " + staging + "; INSERT INTO copied SELECT n FROM staged"
		s, err := pgschema.ReadDDL(enginetest.Statements(strings.Split(script, "; ")...))
		if err != nil {
			t.Fatal(err)
		}
		if got := s.Tables[0].Literals != nil; got != givesRows {
			t.Errorf("%s: %s has rows: %v", staging, s.Tables[0].Name, got)
		}
	}
}
