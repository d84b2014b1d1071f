package engine

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// recorder returns a destination that notes each step, and fails at the one named.
func recorder(taken *[]string, failing string) Destination {
	step := func(name string) Step {
		return func(context.Context) error {
			*taken = append(*taken, name)
			if name == failing {
				return errors.New(name)
			}
			return nil
		}
	}
	return Destination{
		Exec:    func(ctx context.Context, _ string, statements []string) error { return step(statements[0])(ctx) },
		Suspend: step("suspend"), Empty: step("empty"), Write: step("write"),
		Restore: step("restore"), Verify: step("verify"), MoveSequences: step("sequences"),
	}
}

func TestTheStepsOfALoad(t *testing.T) {
	all := SharedSQL{Suspend: []string{"OFF"}, Restore: []string{"ON"}, Refresh: []string{"REFRESH"}}
	for _, c := range []struct {
		shared        SharedSQL
		failing, want string
	}{
		{all, "", "OFF suspend empty write restore ON REFRESH verify sequences"},
		{SharedSQL{}, "", "suspend empty write restore verify sequences"},
		{all, "write", "OFF suspend empty write"},
		{all, "OFF", "OFF"},
	} {
		var taken []string
		err := recorder(&taken, c.failing).Run(t.Context(), c.shared)
		if got := strings.Join(taken, " "); got != c.want || (err != nil) != (c.failing != "") {
			t.Errorf("failing at %q took %q with error %v, want %q", c.failing, got, err, c.want)
		}
	}
}

func TestOnlyARefillEmptiesTables(t *testing.T) {
	for mode, want := range map[plan.Mode]bool{plan.Refill: true, plan.Fill: false, plan.FillEmpty: false} {
		load, err := NewLoad(&plan.Plan{Mode: mode, Tables: []*plan.Table{{}, {}}}, []int64{3, 0}, false)
		if err != nil {
			t.Fatal(err)
		}
		if load.Entries[0].Emptied() != want || load.Entries[1].Emptied() {
			t.Errorf("mode %v gives %+v", mode, load.Entries)
		}
	}
}

func TestAFailingStepIsTheLastAndItsErrorIsReturned(t *testing.T) {
	shared := SharedSQL{Suspend: []string{"OFF"}, Restore: []string{"ON"}, Refresh: []string{"REFRESH"}}
	order := strings.Fields("OFF suspend empty write restore ON REFRESH verify sequences")
	for i, failing := range order {
		var taken []string
		err := recorder(&taken, failing).Run(t.Context(), shared)
		if err == nil || err.Error() != failing || !slices.Equal(taken, order[:i+1]) {
			t.Errorf("failing at %s took %q with error %v", failing, taken, err)
		}
	}
}

func TestStepsThatAreNilAreSkipped(t *testing.T) {
	var taken []string
	onlyWrite := Destination{Write: recorder(&taken, "").Write}
	if err := onlyWrite.Run(t.Context(), SharedSQL{}); err != nil || !slices.Equal(taken, []string{"write"}) {
		t.Errorf("took %q with error %v", taken, err)
	}
}

func TestALoadNeedsACountForEachTable(t *testing.T) {
	if _, err := NewLoad(&plan.Plan{Tables: []*plan.Table{{}, {}}}, []int64{1}, false); err == nil {
		t.Error("one count was enough for two tables")
	}
}

func TestALargeTableGainsManyRowsAndMoreThanItKeeps(t *testing.T) {
	for _, c := range []struct {
		rows, kept int64
		want       bool
	}{{largeRows - 1, 0, false}, {largeRows, 0, true}, {largeRows, largeRows - 1, true}, {largeRows, largeRows, false}} {
		if got := (Entry{Table: &plan.Table{Rows: c.rows}, Kept: c.kept}).Large(); got != c.want {
			t.Errorf("%d rows on top of %d: Large is %t", c.rows, c.kept, got)
		}
	}
}

func TestSequenceColumnsAreWrittenNumbersWithASequence(t *testing.T) {
	column := func(name string, kind schema.Kind, sequence *schema.Sequence) *plan.Column {
		return &plan.Column{Def: &schema.Column{Name: name, Type: &schema.Type{Kind: kind}, Sequence: sequence}}
	}
	ids := &schema.Sequence{Increment: 1}
	table := &plan.Table{Columns: []*plan.Column{
		column("id", schema.Int, ids), column("plain", schema.Int, nil), column("code", schema.Text, ids), column("number", schema.Decimal, ids),
	}}
	load := Load{Entries: []Entry{{Table: table}}}
	var names []string
	for _, c := range load.SequenceColumns() {
		names = append(names, c.Column.Name)
	}
	if !slices.Equal(names, []string{"id", "number"}) {
		t.Errorf("got %q", names)
	}
}
