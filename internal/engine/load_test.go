package engine

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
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
