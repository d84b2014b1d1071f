package run_test

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestDeleteTriggersAreFollowedWhereverTheyLead(t *testing.T) {
	const onDelete = "CREATE TRIGGER forget AFTER DELETE ON users FOR EACH ROW "
	const postgresTrigger = "CREATE FUNCTION forget() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN %s; RETURN NULL; END $$;" + onDelete + "EXECUTE FUNCTION forget()"
	const view = "CREATE VIEW v AS SELECT * FROM notes; CREATE VIEW w AS SELECT * FROM v;"
	for dialect, cases := range map[schema.Dialect][]string{
		"mysql": {
			view + onDelete + "DELETE FROM w",
			"CREATE PROCEDURE p() DELETE FROM notes;" + onDelete + "CALL p",
			onDelete + "DELETE FROM n USING notes AS n",
		},
		"postgres": {
			view + fmt.Sprintf(postgresTrigger, "DELETE FROM w"),
			"CREATE VIEW v AS SELECT 1 AS id; CREATE RULE r AS ON DELETE TO v DO INSTEAD DELETE FROM notes;" + fmt.Sprintf(postgresTrigger, "DELETE FROM v"),
			fmt.Sprintf(postgresTrigger, "EXECUTE 'TRUNC' || 'ATE no' || 'tes'") +
				"; CREATE TRIGGER both_ways AFTER TRUNCATE ON users EXECUTE FUNCTION forget()",
		},
		"sqlite": {view + "CREATE TRIGGER via INSTEAD OF DELETE ON v BEGIN DELETE FROM notes; END;" + onDelete + "BEGIN DELETE FROM v; END"},
	} {
		for _, objects := range cases {
			db := testdb.New(t, dialect)
			db.Exec(t, shop+ownRows+notes+objects)
			o := agreeing(db)
			o.Exclude, o.Triggers = []string{"notes"}, true
			wantError(t, o, message.ErrRefused, "notes")
			wantNotes(t, db)
			wantOwnRows(t, db)
		}
	}
}

func TestDeleteTriggersAreFollowedIntoOtherDatabases(t *testing.T) {
	other := testdb.MySQL(t)
	other.Exec(t, notes+"CREATE VIEW v AS SELECT * FROM notes; CREATE PROCEDURE p() DELETE FROM v")
	for _, body := range []string{"DELETE FROM %s.notes", "UPDATE %s.v SET body = NULL", "CALL %s.p()"} {
		db := testdb.MySQL(t)
		db.Exec(t, shop+ownRows+"CREATE TRIGGER forget AFTER DELETE ON users FOR EACH ROW "+fmt.Sprintf(body, other.Name))
		o := agreeing(db)
		wantError(t, o, message.ErrRefused, other.Name+".notes")
		// This account sees the trigger, and nothing of the other database.
		o.DSN = grant(t, db, "ALL")
		wantError(t, o, message.ErrRefused, "outside the run")
		wantNotes(t, other)
	}
}

func TestDeleteTriggersThatLeaveAPostgresDatabaseAreRefused(t *testing.T) {
	other := testdb.Postgres(t)
	other.Exec(t, notes)
	address, err := url.Parse(other.AdminDSN)
	if err != nil {
		t.Fatal(err)
	}
	password, _ := address.User.Password()
	port := other.Strings(t, "SHOW port")[0] // as the server itself knows it, should it be in a container
	for _, body := range []string{"DELETE FROM far_notes", "PERFORM dblink_exec('far', 'DELETE FROM notes')"} {
		db := testdb.Postgres(t)
		db.Exec(t, shop+ownRows)
		db.Admin(t, fmt.Sprintf(`CREATE EXTENSION postgres_fdw; CREATE EXTENSION dblink;
			CREATE SERVER far FOREIGN DATA WRAPPER postgres_fdw OPTIONS (dbname '%s', host '%s', port '%s');
			CREATE USER MAPPING FOR CURRENT_USER SERVER far OPTIONS (user '%s', password '%s');
			CREATE FOREIGN TABLE far_notes (id int) SERVER far OPTIONS (table_name 'notes');
			CREATE FUNCTION forget() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$ BEGIN %s; RETURN NULL; END $$;
			CREATE TRIGGER forget AFTER DELETE OR TRUNCATE ON users EXECUTE FUNCTION forget()`,
			other.Name, "127.0.0.1", port, address.User.Username(), password, body))
		o := agreeing(db)
		o.Triggers = true
		wantError(t, o, message.ErrRefused, "the trigger forget on users changes rows of")
		wantNotes(t, other)
	}
}

// grant returns the DSN of a new MySQL account with some privileges on the whole database.
func grant(t *testing.T, db *testdb.DB, privileges string) string {
	name, dsn := db.NewRole(t)
	db.Admin(t, fmt.Sprintf("GRANT %s ON %s.* TO %s", privileges, db.Name, name))
	return dsn
}

func TestUnseenCodeIsRefusedOnlyWhereItCouldDoHarm(t *testing.T) {
	for privileges, cause := range map[string]string{"SELECT, INSERT, UPDATE, DELETE": "TRIGGER privilege", "ALL": "uses tidy"} {
		db := testdb.MySQL(t)
		db.Exec(t, shop+ownRows+notes+history+
			"CREATE PROCEDURE tidy() DELETE FROM notes; CREATE TRIGGER forget AFTER DELETE ON users FOR EACH ROW CALL tidy()")
		o := agreeing(db)
		o.DSN, o.Exclude = grant(t, db, privileges), []string{"notes"}
		wantError(t, o, message.ErrRefused, cause, "notes")
		wantNotes(t, db)

		o.Exclude = nil
		warnings := execute(t, o).Warnings
		wantWarning(t, warnings, cause)
		wantWarning(t, warnings, "cannot see", "foreign key")
	}
}

func TestAnAccountThatSeesEverythingGetsNoWarning(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows)
		if warnings := execute(t, agreeing(db)).Warnings; len(warnings) > 0 {
			t.Errorf("warnings: %q", warnings)
		}
	})
}

func TestAnUnseenTriggersDeletionElsewhereIsRolledBack(t *testing.T) {
	db, other := testdb.MySQL(t), testdb.MySQL(t)
	other.Exec(t, notes)
	db.Exec(t, shop+ownRows+"CREATE TRIGGER forget AFTER DELETE ON users FOR EACH ROW DELETE FROM "+other.Name+".notes WHERE id = 1")
	o := agreeing(db)
	o.DSN = grant(t, db, "SELECT, INSERT, UPDATE, DELETE")
	wantError(t, o, message.ErrRefused, "deleted 1 row outside the run")
	wantNotes(t, other)
	wantOwnRows(t, db)
}

func TestAnInsertTriggerMayNotDeleteRowsThatStay(t *testing.T) {
	for dialect, body := range map[schema.Dialect]string{"mysql": "DELETE FROM notes", "sqlite": "BEGIN DELETE FROM notes; END"} {
		db := testdb.New(t, dialect)
		db.Exec(t, shop+notes+"CREATE TRIGGER tidy AFTER INSERT ON users FOR EACH ROW "+body)
		o := agreeing(db)
		o.Mode, o.Triggers = plan.Fill, true
		wantError(t, o, message.ErrRefused, "tidy", "notes")
		wantNotes(t, db)
		o.Mode = plan.Refill
		execute(t, o)
	}
}

func TestHiddenParentsAreNamed(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, notes+`ALTER TABLE notes ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; CREATE POLICY nobody ON notes USING (false);
		CREATE TABLE tags (id serial PRIMARY KEY, note_id int NOT NULL REFERENCES notes)`)
	o := options(db)
	o.Tables = []string{"tags"}
	dryRun := preview(t, o)
	wantWarning(t, dryRun.Warnings, "notes", "row-level security")
	if err := dryRun.CheckExport(); !errors.Is(err, message.ErrRefused) {
		t.Errorf("an export of no rows gave %v", err)
	}
	if summary := execute(t, o); summary.Rows != 5 || len(summary.Warnings) > 0 {
		t.Errorf("the owner's run gave %d rows, and %q", summary.Rows, summary.Warnings)
	}
}

func preview(t *testing.T, o run.Options) *run.DryRun {
	t.Helper()
	dryRun, err := run.Preview(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return dryRun
}

func TestAnExcludedPartitionKeepsItsRows(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, shop+`CREATE TABLE events (year int NOT NULL, kind int NOT NULL) PARTITION BY LIST (year);
		CREATE TABLE events_2023 PARTITION OF events FOR VALUES IN (2023) PARTITION BY LIST (kind);
		CREATE TABLE events_old PARTITION OF events_2023 DEFAULT;
		INSERT INTO events VALUES (2023, 1)`)
	for _, glob := range []string{"*_2023", "events_old", "public.events_o*"} {
		o := agreeing(db)
		o.Exclude = []string{glob}
		summary := execute(t, o)
		if len(summary.Skipped) != 1 || !summary.Skipped[0].Warning || !strings.Contains(summary.Skipped[0].Reason, "its partition events_") {
			t.Errorf("%s: skipped %+v", glob, summary.Skipped)
		}
		wantRows(t, db, "events", 1)
	}
}
