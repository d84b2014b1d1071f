package run_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

// These files hold CHECKs that seeder evaluates itself, so their DDL alone must give a script that loads.
func TestCasesThatNeedNoServer(t *testing.T) {
	for _, dialect := range testdb.Dialects() {
		for _, c := range testdb.Cases(t, string(dialect)) {
			if topic, _, _ := strings.Cut(c.Name, "/"); !slices.Contains([]string{"measures", "routines", "made_keys"}, topic) {
				continue
			}
			t.Run(string(dialect)+"/"+c.Name, func(t *testing.T) {
				db := testdb.New(t, dialect)
				c.SkipIfUnsupported(t, db)
				for _, extension := range c.Directives["extension"] {
					db.Admin(t, "CREATE EXTENSION "+extension)
				}
				db.Exec(t, c.DDL)
				o := options(db)
				o.DSN, o.DDL, o.Dialect, o.Rows = "", writeFile(t, c.DDL), dialect, new(int64(30))
				loadExport(t, o, db)
				for _, query := range c.Directives["holds"] {
					if db.Int(t, "SELECT CASE WHEN ("+query+") THEN 1 ELSE 0 END") != 1 {
						t.Errorf("this does not hold: %s", query)
					}
				}
			})
		}
	}
}
