package guard

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func always(*schema.Table) bool { return true }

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

func TestWhichTriggersWriteOutsideTheRun(t *testing.T) {
	log, index := &schema.Table{Label: "log"}, &schema.Table{Label: "index"}
	index.Storage.Content = log
	queue := &schema.Table{Label: "queue", Unfillable: "it has no partitions", Storage: schema.Storage{Partitioned: true}}
	toLog := []*schema.Table{log}
	for name, c := range map[string]struct {
		trigger            schema.Trigger
		onDelete, onInsert int
	}{
		"delete":             {schema.Trigger{OnDelete: true, Changes: toLog}, 1, 0},
		"truncate":           {schema.Trigger{OnTruncate: true, Inserts: toLog}, 1, 0},
		"insert":             {schema.Trigger{OnInsert: true, Inserts: toLog}, 0, 1},
		"update":             {schema.Trigger{Inserts: toLog}, 0, 0},
		"to no partition":    {schema.Trigger{OnDelete: true, Inserts: []*schema.Table{queue}}, 0, 0},
		"to full-text index": {schema.Trigger{OnDelete: true, OnInsert: true, Inserts: []*schema.Table{index}}, 0, 0},
	} {
		orders := &schema.Table{Label: "orders", Triggers: []*schema.Trigger{&c.trigger}}
		scope := Scope{Tables: []*schema.Table{orders}, Deleted: []int64{1}}
		onDelete, onInsert := scope.WritesOnDelete(always), scope.WritesOnInsert(always)
		if len(onDelete) != c.onDelete || len(onInsert) != c.onInsert {
			t.Errorf("%s: %v on delete, and %v on insert", name, onDelete, onInsert)
		}
	}
}

func TestAChangeSetsOffUpdateTriggersButNotInsertTriggers(t *testing.T) {
	audit, welcome := &schema.Table{Label: "audit"}, &schema.Table{Label: "welcome"}
	users := &schema.Table{Label: "users", Triggers: []*schema.Trigger{
		{Name: "on_update", OnUpdate: true, Inserts: []*schema.Table{audit}},
		{Name: "on_insert", OnInsert: true, Inserts: []*schema.Table{welcome}},
	}}
	orders := &schema.Table{Label: "orders", Triggers: []*schema.Trigger{{Name: "recount", OnDelete: true, Changes: []*schema.Table{users}}}}
	writes := Scope{Tables: []*schema.Table{orders, users}, Deleted: []int64{1, 0}}.WritesOnDelete(always)
	if len(writes) != 1 || writes[0].String() != "the trigger recount on orders adds rows to audit" {
		t.Fatalf("writes: %v", writes)
	}
	if !refused(CheckTriggers(writes, []int64{0})) {
		t.Error("adding rows to an empty table outside the run is allowed")
	}
}
