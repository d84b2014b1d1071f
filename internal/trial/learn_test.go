package trial_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

const harbour = `
CREATE TABLE berths (id integer PRIMARY KEY, is_open boolean NOT NULL);
CREATE TABLE boats (id integer PRIMARY KEY, berth_id integer NOT NULL, name varchar(40) NOT NULL, FOREIGN KEY (berth_id) REFERENCES berths (id));
CREATE TABLE sailors (id integer PRIMARY KEY, boat_id integer NOT NULL, FOREIGN KEY (boat_id) REFERENCES boats (id));
`

const berthIsClosed = "NOT EXISTS (SELECT 1 FROM berths WHERE id = NEW.berth_id AND is_open AND id % 3 = 0)"

func TestRejectedRowsAreDrawnAgain(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, harbour)
		rejectIf(t, db, "open_berth", "INSERT", "boats", berthIsClosed)
		rejectIf(t, db, "has_boat", "INSERT", "sailors", "NOT EXISTS (SELECT 1 FROM boats WHERE id = NEW.boat_id)")
		o := firing(db, 30)
		o.TableRows = []plan.TableRows{{Pattern: "boats", Rows: 2500}}
		executeWithAllTriggers(t, o)
		wantRows(t, db, "boats", 2500)
		wantRows(t, db, "sailors", 30)

		const fleet = "SELECT id, berth_id, name FROM boats ORDER BY id"
		first := db.Strings(t, fleet)
		executeWithAllTriggers(t, o)
		if !slices.Equal(db.Strings(t, fleet), first) {
			t.Error("the same seed gave other rows")
		}
		executeWithAllTriggers(t, adding(firing(db, 30)))
		wantRows(t, db, "boats", 2530)
	})
}

func TestALimitForEachParentIsKept(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, harbour)
		rejectIf(t, db, "two_a_berth", "INSERT", "boats", "(SELECT count(*) FROM boats WHERE berth_id = NEW.berth_id) >= 2")
		executeWithAllTriggers(t, firing(db, 60))
		wantRows(t, db, "boats", 60)
	})
}

func TestATableThatTakesOnlyAFewRowsGetsThose(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, harbour)
		rejectIf(t, db, "small_harbour", "INSERT", "berths", "(SELECT count(*) FROM berths) >= 3")
		summary := executeWithAllTriggers(t, firing(db, 100))
		wantRows(t, db, "berths", 3)
		wantRows(t, db, "boats", 100)
		if notes := strings.Join(summary.Tables[0].Notes, "; "); !strings.Contains(notes, "gets 3 of 100 rows: the trigger small_harbour takes no more") {
			t.Errorf("notes: %s", notes)
		}
	})
}

func TestATableLoadsAfterThoseThatItsTriggerReads(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, "CREATE TABLE arrivals (id integer PRIMARY KEY); CREATE TABLE tides (id integer PRIMARY KEY)")
		rejectIf(t, db, "needs_tides", "INSERT", "arrivals", "NOT EXISTS (SELECT 1 FROM tides)")
		executeWithAllTriggers(t, firing(db, 10))
		wantRows(t, db, "arrivals", 10)
	})
}

func TestACheckThatReadsATableIsKept(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, harbour+`
		CREATE FUNCTION takes_boats(berth integer) RETURNS boolean LANGUAGE sql STABLE
			AS 'SELECT EXISTS (SELECT FROM berths WHERE id = berth AND is_open AND id % 3 = 0)';
		ALTER TABLE boats ADD CONSTRAINT moored CHECK (takes_boats(berth_id))`)
	o := firing(db, 40)
	o.Triggers = false
	const fleet = "SELECT id, berth_id FROM boats ORDER BY id"
	execute(t, o)
	wantRows(t, db, "boats", 40)
	first := db.Strings(t, fleet)
	execute(t, o)
	if !slices.Equal(db.Strings(t, fleet), first) {
		t.Error("the rows depend on those that the refill deleted")
	}

	wantRefusal(t, withConfig(t, o, "tables: {berths: {columns: {is_open: {value: false}}}}"), "boats", "CHECK moored", "berth_id: {where:")
	if !slices.Equal(db.Strings(t, fleet), first) {
		t.Error("a refused run changed rows")
	}
}

func TestARowThatATriggerMakesBreakACheckIsDrawnAgain(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, harbour+`CREATE TABLE fees (id integer PRIMARY KEY, boat_id integer REFERENCES boats, berth_id integer REFERENCES berths,
		CHECK (num_nonnulls(boat_id, berth_id) = 1))`)
	createTrigger(t, db, "fill_berth", "BEFORE INSERT", "fees",
		"IF NEW.berth_id IS NULL THEN SELECT berth_id INTO NEW.berth_id FROM boats WHERE id = NEW.boat_id; END IF;")
	executeWithAllTriggers(t, firing(db, 30))
	wantRows(t, db, "fees", 30)
}

func TestADomainsCheckThatReadsATableIsKept(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, `CREATE TABLE sizes (id integer PRIMARY KEY);
		CREATE FUNCTION is_stocked(size integer) RETURNS boolean LANGUAGE sql STABLE AS 'SELECT id % 2 = 0 FROM sizes WHERE id = size';
		CREATE DOMAIN stocked AS integer CHECK (is_stocked(VALUE));
		CREATE TABLE boots (id integer PRIMARY KEY, size_id stocked NOT NULL REFERENCES sizes)`)
	execute(t, firing(db, 30))
	wantRows(t, db, "boots WHERE size_id % 2 = 0", 30)
}

func TestARowWhoseTriggerBreaksAnotherTablesCheckIsDrawnAgain(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE bins (id integer PRIMARY KEY, spare integer NOT NULL CHECK (spare BETWEEN 0 AND 60));
			CREATE TABLE picks (id integer PRIMARY KEY, bin_id integer NOT NULL, taken integer NOT NULL CHECK (taken BETWEEN 1 AND 20),
				FOREIGN KEY (bin_id) REFERENCES bins (id))`)
		createTrigger(t, db, "take", "AFTER INSERT", "picks", "UPDATE bins SET spare = spare - NEW.taken WHERE id = NEW.bin_id;")
		executeWithAllTriggers(t, firing(db, 40))
		wantRows(t, db, "picks", 40)
	})
}

func TestAUniqueIndexOnAFunctionThatMergesValuesIsKept(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, `CREATE FUNCTION digit_sum(n integer) RETURNS bigint LANGUAGE sql IMMUTABLE
			AS $$ SELECT sum(digit::integer) FROM regexp_split_to_table(n::text, '') digit $$;
		CREATE TABLE lots (id integer PRIMARY KEY, draw integer NOT NULL CHECK (draw BETWEEN 0 AND 99999999));
		CREATE UNIQUE INDEX ON lots (digit_sum(draw))`)
	execute(t, firing(db, 12))
	wantRows(t, db, "lots", 12)
}

func TestAValueThatATriggerLooksUpComesFromThatColumn(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE tariffs (id integer PRIMARY KEY, tag varchar(30) NOT NULL UNIQUE);
			CREATE TABLE bans (id integer PRIMARY KEY, word varchar(30) NOT NULL UNIQUE);
			CREATE TABLE calls (id integer PRIMARY KEY, billed_as varchar(30) NOT NULL);
			CREATE TABLE shouts (id integer PRIMARY KEY, remark varchar(30) NOT NULL)`)
		rejectIf(t, db, "known", "INSERT", "calls", "(SELECT t.id FROM tariffs t WHERE NEW.billed_as = t.tag) IS NULL")
		rejectIf(t, db, "polite", "INSERT", "shouts", "EXISTS (SELECT 1 FROM bans WHERE word = NEW.remark)")
		executeWithAllTriggers(t, firing(db, 40))
		wantRows(t, db, "calls JOIN tariffs ON tag = billed_as", 40)
		wantRows(t, db, "shouts", 40)
	})
}
