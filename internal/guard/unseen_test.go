package guard

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestUnseenCodeBehindAnotherTriggerCounts(t *testing.T) {
	counters := &schema.Table{Label: "counters", Triggers: []*schema.Trigger{{Name: "log", OnUpdate: true, Unseen: []string{"tidy"}}}}
	users := &schema.Table{Label: "users", Triggers: []*schema.Trigger{
		{Name: "count", OnDelete: true, Changes: []*schema.Table{counters}},
		{Name: "greet", OnInsert: true, Unseen: []string{"mail"}},
	}}
	notes, history := &schema.Table{Label: "notes"}, &schema.Table{Label: "history", Protected: "migration history"}
	scope := Scope{&schema.Schema{Tables: []*schema.Table{counters, history, notes, users}}, []*schema.Table{counters, users}, []int64{0, 1}}
	unseen := scope.UnseenOnDelete(func(*schema.Table) bool { return true })
	if len(unseen) != 1 || !strings.Contains(unseen[0], "log on counters uses tidy") {
		t.Fatalf("unseen: %q", unseen)
	}
	for held, want := range map[int64]bool{0: false, 1: true, Uncounted: true} {
		if err := CheckUnseen(unseen, scope.Outside(), []int64{held}); refused(err) != want {
			t.Errorf("with %d rows outside: %v", held, err)
		}
	}
	if suspended := scope.UnseenOnDelete(func(*schema.Table) bool { return false }); len(suspended) > 0 {
		t.Errorf("with triggers suspended: %q", suspended)
	}
}
