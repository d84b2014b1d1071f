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
	trigger.OnDelete = trigger.OnDelete || from.OnDelete
	trigger.OnTruncate = trigger.OnTruncate || from.OnTruncate
	for _, body := range b.reachableBodies(from.Body, t.Namespace) {
		seen := b.effectsOf(body)
		trigger.Inserts = b.addTables(trigger.Inserts, seen.inserts, t.Namespace)
		trigger.Changes = b.addTables(trigger.Changes, seen.changes, t.Namespace)
	}
}

func (b *builder) addTables(tables []*schema.Table, names []Name, home string) []*schema.Table {
	for _, name := range names {
		if b.SingleNamespace {
			name.Namespace = ""
		}
		if found := b.tables.find(name, home); found != nil {
			if t := b.built[found.Root()]; t != nil && !slices.Contains(tables, t) {
				tables = append(tables, t)
			}
		}
	}
	slices.SortFunc(tables, func(a, b *schema.Table) int { return cmp.Compare(a.Label, b.Label) })
	return tables
}
