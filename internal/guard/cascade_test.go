package guard

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestInboundKeys(t *testing.T) {
	full, empty, outside := &schema.Table{Label: "full"}, &schema.Table{Label: "empty"}, &schema.Table{Label: "outside"}
	outside.ForeignKeys = []*schema.ForeignKey{{Table: outside, Parent: empty}, {Table: outside, Parent: full}}
	empty.ForeignKeys = []*schema.ForeignKey{{Table: empty, Parent: full}}
	scope := Scope{&schema.Schema{Tables: []*schema.Table{empty, full, outside}}, []*schema.Table{full, empty}, []int64{3, 0}}

	keys := scope.InboundKeys()
	if len(keys) != 1 || keys[0] != outside.ForeignKeys[1] {
		t.Fatalf("keys: %+v", keys)
	}
	if err := CheckCascade(keys, []int64{0}); err != nil {
		t.Errorf("an unused key: %v", err)
	}
	if err := CheckCascade(keys, []int64{Uncounted}); !refused(err) || !strings.Contains(err.Error(), "cannot see them all") {
		t.Errorf("hidden rows: %v", err)
	}
	if err := CheckCascade(keys, []int64{1}); !refused(err) || !strings.Contains(err.Error(), "outside has 1 row referring to full") {
		t.Errorf("a key in use: %v", err)
	}
}
