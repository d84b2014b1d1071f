package keys_test

import (
	"strconv"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestACompositeKeyHasNoRepeatsAtAnyFullness(t *testing.T) {
	const ddl = `CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE q (id int PRIMARY KEY);
		CREATE TABLE t (a int REFERENCES p, b int REFERENCES q, PRIMARY KEY (a, b));`
	for _, parents := range [][2]int64{{50, 50}, {51, 50}, {100, 100}, {large, 1}, {1, large}, {3, 1000}, {100_000, 7}} {
		sizes := []plan.TableRows{{Pattern: "p", Rows: parents[0]}, {Pattern: "q", Rows: parents[1]}}
		p := planKeys(t, plantest.Case{DDL: ddl, Options: plan.Options{Rows: large, TableRows: sizes}})
		a, b := p.supplier("t.a"), p.supplier("t.b")
		if !a.Fixed || !b.Fixed || p.tableOf("t.a").Rows != large {
			t.Fatalf("%v: the key is not kept by arithmetic", parents)
		}
		seen := map[[2]int64]bool{}
		for row := range int64(large) {
			pair := [2]int64{a.Position(row), b.Position(row)}
			if seen[pair] || pair[0] >= parents[0] || pair[1] >= parents[1] || row > 0 && pair[0] < a.Position(row-1) {
				t.Fatalf("%v: row %d has %v, which repeats, is out of range or is out of order", parents, row, pair)
			}
			seen[pair] = true
		}
	}
}

func TestLineNumbersCountUpWithinEachParent(t *testing.T) {
	p := planKeys(t, plantest.Case{
		DDL:     "CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (a int REFERENCES p, line int CHECK (line > 0), PRIMARY KEY (a, line));",
		Config:  "facts: false",
		Options: plan.Options{Rows: large},
	})
	parents, lines := p.numbered("t.a"), p.numbered("t.line")
	lengths, next := map[int]bool{}, 1
	for row := range lines {
		if row > 0 && parents[row] != parents[row-1] {
			lengths[next-1], next = true, 1
		}
		if lines[row] != strconv.Itoa(next) {
			t.Fatalf("row %d is line %s of parent %s, want line %d", row, lines[row], parents[row], next)
		}
		next++
	}
	if len(lengths) < 2 {
		t.Errorf("every parent has the same number of lines: %v", lengths)
	}
}
