package run_test

import (
	"testing"

	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/testdb"
)

func TestRowsThatReferWithNoKeyAreNamedBeforeTheQuestion(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows+`
			CREATE TABLE invoices (id int PRIMARY KEY, user_id int); INSERT INTO invoices VALUES (1, 900), (2, NULL);
			CREATE TABLE badges (id int PRIMARY KEY, holder int); INSERT INTO badges VALUES (1, 900);
			CREATE TABLE drafts (id int PRIMARY KEY, user_id int); INSERT INTO drafts VALUES (1, NULL)`)
		observer := &hooks{}
		o := options(db)
		o.Tables, o.Observer = []string{"users", "orders"}, observer
		o.File = parseConfig(t, "tables: {badges: {columns: {holder: {ref: users.id}}}}")
		wantWarning(t, preview(t, o).Warnings, "invoices")
		wantError(t, o, guard.ErrNoConsent)
		wantWarning(t, observer.warnings, "invoices", "1 row whose user_id", "users")
		wantWarning(t, observer.warnings, "badges", "holder")
		if len(observer.warnings) != 2 {
			t.Errorf("warnings: %q", observer.warnings)
		}
	})
}
