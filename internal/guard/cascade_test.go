package guard

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func always(*schema.Table) bool { return true }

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
	if err := CheckCascade(keys, []int64{2}); !refused(err) || !strings.Contains(err.Error(), "outside has 2 rows referring to full") {
		t.Errorf("a key in use: %v", err)
	}
}

func TestDeleteTriggersAreFollowed(t *testing.T) {
	orders, log, totals := &schema.Table{Label: "orders"}, &schema.Table{Label: "log"}, &schema.Table{Label: "totals"}
	orders.Triggers = []*schema.Trigger{{Name: "note", OnDelete: true, Inserts: []*schema.Table{log}}}
	log.Triggers = []*schema.Trigger{{Name: "sum", OnInsert: true, Inserts: []*schema.Table{log}, Changes: []*schema.Table{totals}}}
	scope := Scope{Tables: []*schema.Table{orders, log}, Deleted: []int64{1, 0}}

	writes := scope.WritesOnDelete(always)
	if len(writes) != 1 || writes[0].String() != "the trigger note on orders changes rows of totals" {
		t.Fatalf("writes: %v", writes)
	}
	if CheckTriggers(writes, []int64{0}) != nil || !refused(CheckTriggers(writes, []int64{1})) {
		t.Error("a change should be refused exactly when the table holds rows")
	}
	if got := scope.WritesOnDelete(func(*schema.Table) bool { return false }); got != nil {
		t.Errorf("suspended triggers reach %v", got)
	}
	if scope.Deleted[0] = 0; scope.WritesOnDelete(always) != nil {
		t.Error("a table that loses no rows fired its delete trigger")
	}
}

func TestAgreementCoversOnlyWhatWasShown(t *testing.T) {
	agreed := Deletion{{"a", 2}, {"b", 5}}
	if !(Deletion{{"b", 4}}).Within(agreed) {
		t.Error("fewer rows are not covered")
	}
	if (Deletion{{"a", 3}}).Within(agreed) || (Deletion{{"c", 1}}).Within(agreed) {
		t.Error("rows that the user never saw are covered")
	}
}
