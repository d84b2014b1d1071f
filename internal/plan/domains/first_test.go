package domains_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/value"
)

func TestFirstCellsTakeTheirColumnsTypes(t *testing.T) {
	run := resolve(t, orders, "tables: {t: {first: [{at: '2024-01-31 09:30', code: 12}, {a: 1}]}}")
	at, code := plantest.Column(t, run, "t.at").First, plantest.Column(t, run, "t.code").First
	if at[0].Value.Kind != value.Timestamp || code[0].Value.Kind != value.Text || at[1] != nil {
		t.Errorf("got %+v, %+v and %+v", at[0], code[0], at[1])
	}
}

func TestAGuessedFirstCellGivesWayToAConstraint(t *testing.T) {
	run := resolve(t, "CREATE TABLE users (email text, password text, active bool NOT NULL, failed_attempts int NOT NULL CHECK (failed_attempts > 0));", "")
	if active, failed := plantest.Column(t, run, "users.active").First[0], plantest.Column(t, run, "users.failed_attempts").First[0]; active == nil || failed != nil {
		t.Errorf("active is %+v, and failed_attempts is %+v", active, failed)
	}
}

func TestAFirstRowNamesAParentOnlyWithAValue(t *testing.T) {
	for record, want := range map[string]bool{"{payer: 3}": true, "{payer: null}": false, "{customer: 3}": false} {
		if got := plantest.Column(t, resolve(t, orders, "tables: {t: {first: ["+record+"]}}"), "t.payer").Supplier.NamesParents(); got != want {
			t.Errorf("%s: got %t", record, got)
		}
	}
}
