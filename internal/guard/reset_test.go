package guard

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestAResetMayLeaveNoMoreOrphansAcrossTheBoundary(t *testing.T) {
	changed, same, child, parent := &schema.Table{Label: "changed"}, &schema.Table{Label: "same"}, &schema.Table{Label: "child"}, &schema.Table{Label: "parent"}
	changed.ForeignKeys = []*schema.ForeignKey{{Table: changed, Parent: parent}, {Table: changed, Parent: same}}
	same.ForeignKeys = []*schema.ForeignKey{{Table: same, Parent: parent}}
	child.ForeignKeys = []*schema.ForeignKey{{Table: child, Parent: changed}, {Table: child, Parent: same}}
	scope := Scope{Schema: &schema.Schema{Tables: []*schema.Table{changed, same, child, parent}}, Tables: []*schema.Table{changed, same}}

	keys := scope.BoundaryKeys([]*schema.Table{changed})
	if !slices.Equal(keys, []*schema.ForeignKey{changed.ForeignKeys[0], child.ForeignKeys[0]}) {
		t.Fatalf("keys: %+v", keys)
	}
	if err := CheckOrphans(keys, []int64{2, 1}, []int64{2, 0}); err != nil {
		t.Errorf("older orphans: %v", err)
	}
	for words, after := range map[string][]int64{"leave 2 rows of child without a parent in changed": {2, 3}, "cannot see them all": {Uncounted, 1}} {
		if err := CheckOrphans(keys, []int64{2, 1}, after); !refused(err) || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
}
