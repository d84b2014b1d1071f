package postgres

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
)

// tablesOf makes a load of the role's own tables, with these counts of rows.
func tablesOf(rows ...int64) *load {
	l := &load{catalog: newCatalog()}
	for _, n := range rows {
		rel := &relation{owned: true, label: fmt.Sprint(len(l.targets))}
		rel.root, rel.tree = rel, []*relation{rel}
		l.targets = append(l.targets, &target{Table: &plan.Table{Rows: n}, rel: rel})
	}
	return l
}

func refer(l *load, child, parent int) {
	key := &foreignKey{on: l.targets[child].rel, parent: l.targets[parent].rel}
	key.on.keys = append(key.on.keys, key)
	key.parent.referrers = append(key.parent.referrers, key)
}

func TestTasksCoverEveryRowAndWaitForTheirParents(t *testing.T) {
	for name, c := range map[string]struct {
		jobs int
		rows []int64
		// keys are pairs of a child and its parent.
		keys [][2]int
		// want has table:from-to for the rows of each task, and <n for each task that it waits for.
		want string
	}{
		"small tables share a task":                 {2, []int64{10, 0, 20}, nil, "0:0-10 2:0-20"},
		"unrelated tables load at once":             {2, []int64{6000, 6000}, nil, "0:0-6000; 1:0-6000"},
		"a child waits":                             {2, []int64{6000, 10, 6000}, [][2]int{{2, 0}}, "0:0-6000; 1:0-10; 2:0-6000 <0"},
		"many jobs split a table":                   {splitJobs, []int64{5001, 10}, [][2]int{{1, 0}}, "0:0-2500; 0:2500-5001; 1:0-10 <0 <1"},
		"a table that refers to itself stays whole": {splitJobs, []int64{6000}, [][2]int{{0, 0}}, "0:0-6000"},
	} {
		l := tablesOf(c.rows...)
		for _, key := range c.keys {
			refer(l, key[0], key[1])
		}
		s := &session{options: engine.Options{Jobs: c.jobs}}
		tasks := s.tasks(l)
		var described []string
		for i, one := range tasks {
			var words []string
			for _, g := range one.groups {
				words = append(words, fmt.Sprintf("%s:%d-%d", g.parts[0].rel.label, g.parts[0].from, g.parts[0].to))
			}
			for j, earlier := range tasks[:i] {
				if one.waitsFor(earlier) {
					words = append(words, fmt.Sprint("<", j))
				}
			}
			described = append(described, strings.Join(words, " "))
		}
		if got := strings.Join(described, "; "); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestChildrenAreEmptiedFirstAndACycleAtOnce(t *testing.T) {
	l := tablesOf(1, 1, 1, 1)
	for _, key := range [][2]int{{1, 0}, {2, 1}, {1, 2}, {3, 2}} {
		refer(l, key[0], key[1])
	}
	var got [][]string
	for _, set := range childrenFirst(l.targets) {
		var labels []string
		for _, member := range set {
			labels = append(labels, member.rel.label)
		}
		slices.Sort(labels)
		got = append(got, labels)
	}
	if fmt.Sprint(got) != "[[3] [1 2] [0]]" {
		t.Errorf("got %v", got)
	}
}
