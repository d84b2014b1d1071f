package tables_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/schema"
)

func TestATableThatATriggerFills(t *testing.T) {
	const audited = `CREATE TABLE audit (id serial PRIMARY KEY); CREATE TABLE users (id int);
		CREATE FUNCTION log() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO audit DEFAULT VALUES; RETURN NEW; END $$;
		CREATE TRIGGER log AFTER INSERT ON users FOR EACH ROW EXECUTE FUNCTION log();`
	const child = "CREATE TABLE notes (x int REFERENCES audit);"
	fires := func(*schema.Table) bool { return true }
	for _, c := range []struct {
		name, ddl string
		options   plan.Options
		order     string
		want      plan.Triggered
	}{
		{"suspended", audited, plan.Options{}, "audit users", plan.NotTriggered},
		{"never fired", audited, plan.Options{Fires: fires, TableRows: []plan.TableRows{{Pattern: "users"}}}, "audit users", plan.NotTriggered},
		{"fired", audited, plan.Options{Fires: fires}, "users audit", plan.KeepTriggered},
		{"with children", audited + child, plan.Options{Fires: fires}, "users audit notes", plan.ReplaceTriggered},
		{"with rows that stay", audited + child + "INSERT INTO audit VALUES (1);", plan.Options{Fires: fires, Mode: plan.Fill}, "users audit notes", plan.KeepTriggered},
	} {
		run := mustSelect(t, plantest.Case{DDL: c.ddl, Options: c.options})
		if got := tableCalled(run, "audit").Triggered; got != c.want || order(run) != c.order {
			t.Errorf("%s: got %d in the order %s", c.name, got, order(run))
		}
	}
}
