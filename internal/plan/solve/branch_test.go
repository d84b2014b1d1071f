package solve_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
)

// problem is a table's CHECKs, and the domains that its columns start with.
type problem struct {
	start  solve.Domains
	checks []*schema.Expr
}

func startingDomains(table *schema.Table) solve.Domains {
	start := solve.Domains{}
	for _, column := range table.Columns {
		start[column.Name] = solve.NewDomain(column.Type)
		start[column.Name].NotNull = column.NotNull
	}
	return start
}

func read(t *testing.T, engine, columns string, checks ...string) problem {
	t.Helper()
	script := "CREATE TABLE t (" + columns
	for i, check := range checks {
		script += fmt.Sprintf(", CONSTRAINT c%05d CHECK (%s)", i, check)
	}
	table := enginetest.ReadDDL(t, engine, script+");").Tables[0]
	slices.SortFunc(table.Checks, func(a, b *schema.Check) int { return strings.Compare(a.Name, b.Name) })
	p := problem{start: startingDomains(table)}
	for _, check := range table.Checks {
		p.checks = append(p.checks, check.Expr)
	}
	if len(p.checks) != len(checks) {
		t.Fatalf("%d CHECKs were read as %d", len(checks), len(p.checks))
	}
	return p
}

// show lists how a domain is narrower than its type.
func show(d *solve.Domain) string {
	var parts []string
	add := func(applies bool, format string, args ...any) {
		if applies {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	if d.Empty {
		return "null"
	}
	whole := solve.NewDomain(d.Type)
	axis, _ := solve.AxisOf(d.Type)
	add(d.NotNull, "not null")
	if d.Choices != nil {
		add(len(d.Choices) != len(whole.Choices), "in %s", d.Choices)
		return strings.Join(parts, " ")
	}
	add(d.Low != whole.Low, "from %s", axis.Value(d.Low))
	add(d.High != whole.High, "to %s", axis.Value(d.High))
	add(d.Step != whole.Step, "step %d", d.Step)
	add(len(d.Avoid) > 0, "not %s", d.Avoid)
	add(d.MinLength != whole.MinLength, "length>=%d", d.MinLength)
	add(d.MaxLength != whole.MaxLength, "length<=%d", d.MaxLength)
	add(d.MaxBytes != whole.MaxBytes, "bytes<=%d", d.MaxBytes)
	add(len(d.Match) > 0, "%d to match", len(d.Match))
	add(len(d.Reject) > 0, "%d to reject", len(d.Reject))
	add(len(d.Normalizers) > 0, "normalized")
	add(d.JSON != "", "%s", d.JSON)
	add(len(d.Contains) > 0, "contains %s", d.Contains)
	add(d.NoUpperBound, "unbounded")
	for _, field := range d.Fields {
		add(true, "%s(%s)", field.Key, show(field.Domain))
	}
	if d.Inner != nil {
		add(true, "encodes(%s)", show(d.Inner))
	}
	if d.Elem != nil {
		add(show(d.Elem) != "", "elements(%s)", show(d.Elem))
	}
	return strings.Join(parts, " ")
}

// showBranches puts | between branches, and ends one with ? if its rows must still be tested.
func showBranches(branches []*solve.Branch) string {
	var texts []string
	for _, branch := range branches {
		var columns []string
		for _, name := range slices.Sorted(maps.Keys(branch.Domains)) {
			if text := show(branch.Domains[name]); text != "" {
				columns = append(columns, name+" "+text)
			}
		}
		text := strings.Join(columns, ", ")
		if slices.Contains(branch.Unsure, true) {
			text += "?"
		}
		texts = append(texts, text)
	}
	if texts == nil {
		return "impossible"
	}
	return strings.Join(texts, " | ")
}

// solves checks what each CHECK, taken alone, is solved to.
func solves(t *testing.T, engine, columns string, want map[string]string) {
	t.Helper()
	for check, wanted := range want {
		p := read(t, engine, columns, check)
		if got := showBranches(solve.Branches(p.start, p.checks)); got != wanted {
			t.Errorf("%s\n got %s\nwant %s", check, got, wanted)
		}
	}
}

func TestEachCheckIsMarkedByItself(t *testing.T) {
	p := read(t, "postgres", "a int", "a > 0", "public.is_prime(a)", "a < 9")
	branches := solve.Branches(p.start, p.checks)
	if showBranches(branches) != "a from 1 to 8?" || !slices.Equal(branches[0].Unsure, []bool{false, true, false}) {
		t.Errorf("got %s, with %v unsure", showBranches(branches), branches[0].Unsure)
	}
	if got := show(p.start["a"]); got != "" {
		t.Errorf("the starting domain became %s", got)
	}
}

func TestManyBranchesAreSampledAcrossEveryChoice(t *testing.T) {
	var columns, checks []string
	for i := range 12 {
		columns = append(columns, fmt.Sprintf("c%d int NOT NULL", i))
		checks = append(checks, fmt.Sprintf("c%d < -5 OR c%[1]d > 5", i))
	}
	p := read(t, "postgres", strings.Join(columns, ", "), checks...)
	branches := solve.Branches(p.start, p.checks)
	if len(branches) < 20 || len(branches) > 100 {
		t.Fatalf("got %d of the 4096 branches", len(branches))
	}
	for column := range p.start {
		sides := map[string]bool{}
		for _, branch := range branches {
			sides[show(branch.Domains[column])] = true
		}
		if len(sides) != 2 {
			t.Errorf("%s is only ever %v", column, sides)
		}
	}
	if again := solve.Branches(p.start, p.checks); showBranches(again) != showBranches(branches) {
		t.Error("a second search took another sample")
	}
}
