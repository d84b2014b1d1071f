package trial_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func preview(t *testing.T, o run.Options) *plan.Table {
	t.Helper()
	dryRun, err := run.Preview(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return dryRun.Plan.Tables[0]
}

func TestAPlainConditionIsKeptAsACheck(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, "CREATE TABLE kilns (id integer PRIMARY KEY, degrees integer NOT NULL, batch varchar(20) NOT NULL)")
		// No search would come upon these values.
		rejectIf(t, db, "hot_enough", "INSERT", "kilns", "NEW.degrees NOT BETWEEN 981001 AND 981009 OR NEW.batch NOT LIKE 'KLN-%'")
		if untested := preview(t, firing(db, 5)).Untested; len(untested) > 0 {
			t.Errorf("untested: %q", untested)
		}
		executeWithAllTriggers(t, firing(db, 3000))
		wantRows(t, db, "kilns", 3000)
	})
}

func TestASuspendedTriggerAsksNothingOfTheRows(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, "CREATE TABLE kilns (id integer PRIMARY KEY, degrees integer NOT NULL)")
	rejectIf(t, db, "exactly", "INSERT", "kilns", "NEW.degrees <> 981001")
	o := firing(db, 20)
	o.Triggers = false
	execute(t, o)
	wantRows(t, db, "kilns WHERE degrees = 981001", 0)
}

func TestAConditionThatCannotBeReadIsNamedAsUntested(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, "CREATE TABLE kilns (id integer PRIMARY KEY)")
		rejectIf(t, db, "few", "INSERT", "kilns", "(SELECT count(*) FROM kilns) > 99")
		if untested := preview(t, firing(db, 5)).Untested; !slices.Equal(untested, []string{"the trigger few"}) {
			t.Errorf("untested: %q", untested)
		}
	})
}

func TestARuleThatBreaksAPlainConditionIsBadUsage(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, "CREATE TABLE kilns (id integer PRIMARY KEY, degrees integer NOT NULL)")
		rejectIf(t, db, "cool", "INSERT", "kilns", "NEW.degrees > 100")
		_, err := run.Execute(t.Context(), withConfig(t, firing(db, 5), "tables: {kilns: {columns: {degrees: {value: 900}}}}"))
		if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), "the trigger cool") {
			t.Errorf("got %v", err)
		}
	})
}

func TestAComputedColumnIsTheDatabases(t *testing.T) {
	for _, create := range []func(testing.TB) *testdb.DB{testdb.Postgres, testdb.MySQL} {
		db := create(t)
		db.Exec(t, `CREATE TABLE tiles (id integer PRIMARY KEY, width integer NOT NULL, height integer NOT NULL,
			area integer NOT NULL UNIQUE, CHECK (width BETWEEN 1 AND 90 AND height BETWEEN 1 AND 90 AND area > 100))`)
		assign(t, db, "measure", "tiles", "area", "NEW.width * NEW.height")
		area := preview(t, firing(db, 5)).Columns[3]
		if area.Def.Name != "area" || area.Source != "the database" || area.Why != "trigger measure" || area.Def.Generated != nil {
			t.Errorf("%s: planned as %+v", db.Dialect, area)
		}
		executeWithAllTriggers(t, firing(db, 400))
		wantRows(t, db, "tiles", 400)

		// The trigger overwrites the rule's values, as it would an application's.
		executeWithAllTriggers(t, withConfig(t, firing(db, 10), "tables: {tiles: {columns: {area: {each: [201, 202, 203, 204, 205, 206, 207, 208, 209, 210]}}}}"))
		wantRows(t, db, "tiles WHERE area = width * height", 10)
	}
}
