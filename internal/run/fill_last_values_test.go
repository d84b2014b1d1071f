package run_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

func TestFillTakesEveryValueThatAKeyHasLeft(t *testing.T) {
	for seed := range uint64(4) {
		db := testdb.New(t, "sqlite")
		db.Exec(t, `CREATE TABLE sizes (code text NOT NULL UNIQUE CHECK (code IN ('xs', 's', 'm', 'l', 'xl')));
			INSERT INTO sizes VALUES ('s'), ('l'), ('xl');`)
		o := options(db)
		o.Mode, o.Seed = plan.Fill, &seed
		execute(t, o)
		wantRows(t, db, "sizes", 5)
	}
}
