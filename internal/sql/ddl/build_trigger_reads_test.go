package ddl_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
)

const queryingRoutines = `
	CREATE TABLE boats (id int PRIMARY KEY, flag text, port int, hull text, owner int, length int);
	CREATE TABLE flags (code text UNIQUE, name text);
	CREATE TABLE ports (id int PRIMARY KEY);
	CREATE FUNCTION is_port(n int) RETURNS boolean LANGUAGE sql AS 'SELECT EXISTS (SELECT FROM ports WHERE id = n)';
	ALTER TABLE boats ADD CHECK (is_port(port)), ADD CHECK (length > 0);
	CREATE FUNCTION vet() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
		PERFORM FROM flags f JOIN ports ON true WHERE f.code = NEW.flag AND name = NEW.hull AND NEW.port = id AND id = NEW.owner + 1;
		RAISE 'unknown flag';
	END $$;
	CREATE TRIGGER vet BEFORE INSERT ON boats FOR EACH ROW WHEN (NEW.length > 5) EXECUTE FUNCTION vet()`

func labels(tables []*schema.Table) string {
	return fmt.Sprint(collection.Map(tables, func(t *schema.Table) string { return t.Label }))
}

func TestWhatATriggerAndACheckRead(t *testing.T) {
	boats := enginetest.ReadDDL(t, "postgres", queryingRoutines).Tables[0]
	enginetest.Equal(t, collection.Map(boats.Checks, func(check *schema.Check) string { return labels(check.Queries) }), "[[] [ports]]")

	trigger := boats.Triggers[0]
	lookups := collection.Map(trigger.Lookups, func(key *schema.ForeignKey) string {
		return key.Columns[0].Name + ">" + key.Parent.Name + "." + key.ParentColumns[0].Name
	})
	enginetest.Equal(t, lookups, "[flag>flags.code port>ports.id]")
	enginetest.Equal(t, labels(trigger.Queries), "[flags ports]")
	enginetest.Equal(t, []string{trigger.Function, trigger.Strings[0], trigger.NewRow.Checks[0].SQL}, `[vet unknown flag NOT (("length" > 5))]`)
}
