package domains_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestAnUnknownTypeIsLeftToTheDatabaseWhereThatCanFillIt(t *testing.T) {
	for column, written := range map[string]bool{"mystery": false, "mystery NOT NULL DEFAULT 'x'": false, "mystery NOT NULL": true} {
		run := resolve(t, "CREATE TABLE t (a "+column+");", "")
		if got := run.Tables[0].Columns[0].Written(); got != written || (len(run.Warnings) == 0) != written {
			t.Errorf("%s: written %t, with the warnings %q", column, got, run.Warnings)
		}
	}
}

func TestAKeyIsLeftToARandomDefaultOnlyIfNoRowOfTheRunRefersToIt(t *testing.T) {
	c := plantest.Case{
		DDL:    "CREATE TABLE t (id uuid PRIMARY KEY DEFAULT gen_random_uuid()); CREATE TABLE child (x uuid REFERENCES t);",
		Config: withRules("id: default"),
	}
	inputs := c.Inputs(t)
	_, err := domains.NewResolver(inputs).Resolve(t.Context(), plantest.Select(t, inputs))
	plantest.WantUsageError(t, err, "t.id cannot be left to its default, as other rows must refer to it")

	c.Options.Exclude = []string{"child"}
	if plantest.Column(t, plantest.Resolve(t, c.Inputs(t)), "t.id").Written() {
		t.Error("with the child excluded, the key should be left to the database")
	}
}
