package ddl

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/sql/triggerbody"
)

// addTrigger makes one of the triggers that partitions have under the same name. onRoot means that it is not just a partition's.
func (b *builder) addTrigger(t *schema.Table, from *Trigger, onRoot bool) {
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
	body := from.Body
	if function := b.triggerFunction(from, t.Namespace); function != nil {
		trigger.Function, body = function.Name.Name, function.Body
	}
	reached := b.reachableBodies(body, t.Namespace)
	trigger.Queries = b.addQueried(trigger.Queries, reached, t.Namespace)
	for _, body := range reached {
		trigger.Strings = append(trigger.Strings, b.effectsOf(body).strings...)
	}
	if onRoot && from.OnInsert {
		source := triggerbody.Source{Name: from.Name, Table: t.Name, When: from.When, Body: body, After: from.After}
		trigger.Lookups = b.lookupsIn(body, t)
		trigger.NewRow = triggerbody.Read(b.scope(t.Columns), source)
	}
}

// triggerFunction returns the function that is all of a trigger's body, or nil.
func (b *builder) triggerFunction(from *Trigger, home string) *Function {
	c := sqltext.NewCursor(b.Dialect, from.Body)
	name := TakeName(c)
	if !c.Take("(", ")") || !c.Done() {
		return nil
	}
	return collection.Find(b.functions.all(name, home), func(f *Function) bool { return len(f.Parameters) == 0 })
}

func (b *builder) addTables(tables []*schema.Table, written []*Table) []*schema.Table {
	for _, from := range written {
		if t := b.built[from.Root()]; t != nil {
			tables = addOnce(tables, t)
		} else if label := b.label(from.Name); !slices.ContainsFunc(tables, func(t *schema.Table) bool { return t.Label == label }) {
			// A foreign table is no part of the schema, but a trigger can harm its rows.
			tables = append(tables, &schema.Table{
				Namespace: from.Namespace, Name: from.Name.Name, Label: label,
				Unlisted: true, Unseen: schema.Unseen{Rows: "they are in another database"},
			})
		}
	}
	slices.SortFunc(tables, func(a, b *schema.Table) int { return cmp.Compare(a.Label, b.Label) })
	return tables
}
