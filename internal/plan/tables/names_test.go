package tables_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

func TestMatchesPrefersExactNamesAndCase(t *testing.T) {
	s := plantest.Case{DDL: `CREATE TABLE "a*" (); CREATE TABLE ab (); CREATE TABLE "AC" (); CREATE SCHEMA x; CREATE TABLE x.ab ();`}.Inputs(t).Schema
	for glob, want := range map[string]string{
		"a*":        "a*",
		"a?":        "a* ab x.ab",
		"A?":        "AC",
		"ab":        "ab",
		"ac":        "AC",
		"x.*":       "x.ab",
		"public.ab": "ab",
		"b":         "",
	} {
		found := collection.Filter(s.Tables, func(def *schema.Table) bool { return tables.Matches(s, glob, def) })
		if got := strings.Join(collection.Map(found, func(def *schema.Table) string { return def.Label }), " "); got != want {
			t.Errorf("%s matches %q, want %q", glob, got, want)
		}
	}
}

func TestColumnMatcher(t *testing.T) {
	invoices, total := &schema.Table{Namespace: "billing", Name: "invoices", Label: "billing.invoices"}, &schema.Column{Name: "total"}
	for glob, want := range map[string]bool{
		"total": true, "TOT*": true, "*.total": true, "invoices.total": true, "billing.invoices.*": true,
		"orders.total": false, "invoices": false, "[": false,
	} {
		if got := tables.ColumnMatcher(glob)(invoices, total); got != want {
			t.Errorf("%s: got %t", glob, got)
		}
	}
}
