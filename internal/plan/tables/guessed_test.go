package tables_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

func guessedReferences(t *testing.T, yaml string) (visited string, err error) {
	t.Helper()
	inputs := plantest.Case{DDL: labelled, Config: yaml}.Inputs(t)
	err = tables.EachGuessedReference(inputs.Schema, inputs.Rules, func(def *schema.Table, column *schema.Column, rule config.Rule) {
		visited += def.Label + "." + column.Name + " " + rule.Ref
		if rule.RefBy != nil {
			visited += fmt.Sprint(rule.RefBy.Targets)
		}
	})
	return visited, err
}

func TestOnlyReferencesThatAreMarkedAsGuessesAreVisited(t *testing.T) {
	for _, c := range []struct{ name, config, want string }{
		{"spelled as the schema does", "tables: {t: {columns: {n: {ref: public.labels.id, guess: true}}}}", "t.n labels.id"},
		{"a polymorphic one", "tables: {t: {columns: {n: {ref: {by: label, to: {1: public.labels.id}}, guess: true}}}}", "t.n [{1 labels.id}]"},
		{"one across tables", "columns: {n: {ref: labels.id, guess: true}}", "t.n labels.id"},
		{"not if the table has its own rule", "columns: {n: {ref: labels.id, guess: true}}\ntables: {t: {columns: {n: {value: 1}}}}", ""},
		{"not a plain reference", "tables: {t: {columns: {n: {ref: labels.id}}}}", ""},
		{"not a guessed expression", "tables: {t: {columns: {n: {expr: label, guess: true}}}}", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := guessedReferences(t, c.config); got != c.want || err != nil {
				t.Errorf("got %q and %v, want %q", got, err, c.want)
			}
		})
	}
}

func TestAGuessedReferenceMustNameAColumn(t *testing.T) {
	_, err := guessedReferences(t, "tables: {t: {columns: {n: {ref: labels.nothing, guess: true}}}}")
	plantest.WantUsageError(t, err, "nothing")
}
