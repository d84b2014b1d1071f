package domains_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/plantest"
)

const stamped = "CREATE TABLE t (created_at text, updated_at timestamp, email text, seen_at varchar(10));"

func TestStoredAsAcrossTablesPassesOverWhatCannotHoldIt(t *testing.T) {
	run := resolve(t, stamped, "columns: {'*': {stored_as: rfc3339}}")
	for name, want := range map[string]bool{"created_at": true, "updated_at": false, "email": false, "seen_at": false} {
		if c := plantest.Column(t, run, "t."+name); (c.Store != nil) != want || (c.Rule.StoredAs != "") != want {
			t.Errorf("%s is stored as %q", name, c.Rule.StoredAs)
		}
	}
}

func TestAColumnsOwnStoredAsMustFit(t *testing.T) {
	for rule, want := range map[string]string{
		"updated_at: {stored_as: unix}": "t.updated_at cannot hold dates as unix",
		"seen_at: {stored_as: rfc3339}": "t.seen_at cannot hold dates as rfc3339",
	} {
		inputs := plantest.Case{DDL: stamped, Config: withRules(rule)}.Inputs(t)
		_, err := domains.NewResolver(inputs).Resolve(t.Context(), plantest.Select(t, inputs))
		plantest.WantUsageError(t, err, want)
	}
}
