package ddl

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// addTrigger makes one of the triggers that partitions have under the same name.
func (b *builder) addTrigger(t *schema.Table, from *Trigger) {
	i := slices.IndexFunc(t.Triggers, func(other *schema.Trigger) bool { return other.Name == from.Name })
	if i < 0 {
		i = len(t.Triggers)
		t.Triggers = append(t.Triggers, &schema.Trigger{Name: from.Name})
	}
	trigger := t.Triggers[i]
	trigger.OnInsert = trigger.OnInsert || from.OnInsert
	trigger.OnUpdate = trigger.OnUpdate || from.OnUpdate
	trigger.OnDelete = trigger.OnDelete || from.OnDelete
	trigger.OnTruncate = trigger.OnTruncate || from.OnTruncate
	writes := b.trace(from.Body, t.Namespace)
	trigger.Inserts = b.addTables(trigger.Inserts, writes.Inserts)
	trigger.Changes = b.addTables(trigger.Changes, writes.Changes)
	trigger.Deletes = b.addTables(trigger.Deletes, writes.Deletes)
	for _, name := range writes.Hidden {
		trigger.Unseen = addOnce(trigger.Unseen, b.label(name))
	}
}

func (b *builder) addTables(tables []*schema.Table, written []*Table) []*schema.Table {
	for _, from := range written {
		if t := b.built[from.Root()]; t != nil {
			tables = addOnce(tables, t)
		}
	}
	slices.SortFunc(tables, func(a, b *schema.Table) int { return cmp.Compare(a.Label, b.Label) })
	return tables
}
