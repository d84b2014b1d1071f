package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan/plantest"
)

// schemaOf makes tables from references such as "a>b", which is required, and "a?b", which is optional.
func schemaOf(references string) string {
	var created, altered strings.Builder
	for _, name := range "abcd" {
		if strings.ContainsRune(references, name) {
			fmt.Fprintf(&created, "CREATE TABLE %c (id int PRIMARY KEY);", name)
		}
	}
	for i, r := range strings.Fields(references) {
		fmt.Fprintf(&altered, "ALTER TABLE %c ADD x%d int %s REFERENCES %c;", r[0], i, map[byte]string{'>': "NOT NULL"}[r[1]], r[2])
	}
	return created.String() + altered.String()
}

func TestParentsComeFirstAndTheWeakestReferencePointsForward(t *testing.T) {
	for references, want := range map[string]string{
		"a>b b>c":         "c b a",
		"a>a b>a":         "a b",
		"a?c b?c":         "c a b",
		"a>b b?a":         "b a",
		"a?b b>a":         "a b",
		"a>b b>a":         "a b",
		"a>b a>b b>a":     "b a",
		"a>b b>c c>b c?a": "b a c",
	} {
		run := mustSelect(t, plantest.Case{DDL: schemaOf(references)})
		if order(run) != want {
			t.Errorf("%s: got %s, want %s", references, order(run), want)
		}
		for position, table := range run.Tables {
			for _, r := range table.References {
				if forward := run.Table(r.Key.Parent).Position > position; r.MatchOnly != forward {
					t.Errorf("%s: %s has MatchOnly %t", references, r, r.MatchOnly)
				}
			}
		}
	}
}

func TestAGuessGivesWayToADeclaredKeyInACycle(t *testing.T) {
	run := mustSelect(t, plantest.Case{DDL: `CREATE TABLE users (id int PRIMARY KEY, team_id int NOT NULL);
		CREATE TABLE teams (id int PRIMARY KEY, owner int REFERENCES users);`})
	if order(run) != "users teams" {
		t.Errorf("got %s", order(run))
	}
}
