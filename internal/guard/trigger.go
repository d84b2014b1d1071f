package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// TriggerWrite is a trigger's write to a table outside the run.
type TriggerWrite struct {
	// From is the table of the run whose trigger starts it, perhaps through other triggers.
	From    *schema.Table
	Trigger string
	To      *schema.Table
	// Adds is true if rows are only added. Otherwise they are updated or deleted.
	Adds bool
}

func (w TriggerWrite) String() string {
	verb := "changes rows of"
	if w.Adds {
		verb = "adds rows to"
	}
	return fmt.Sprintf("the trigger %s on %s %s %s", oneLine(w.Trigger), oneLine(w.From.Label), verb, oneLine(w.To.Label))
}

// WritesOnDelete lists what the triggers that fire while the run deletes rows would write outside it.
func (s Scope) WritesOnDelete(fires func(*schema.Table) bool) []TriggerWrite {
	deleted := s.deletedByTable()
	return s.outsideWrites(fires, func(table *schema.Table, t *schema.Trigger) bool {
		return deleted[table] > 0 && firesOnDelete(t)
	})
}

// WritesOnInsert is WritesOnDelete for the rows that the run adds.
func (s Scope) WritesOnInsert(fires func(*schema.Table) bool) []TriggerWrite {
	return s.outsideWrites(fires, func(_ *schema.Table, t *schema.Trigger) bool { return t.OnInsert })
}

// DeletesOnInsert lists the tables that keep their rows, and that a trigger on the new rows would delete from.
// A trigger that also inserts into the table is taken to replace rows of its own making.
func (s Scope) DeletesOnInsert(fires func(*schema.Table) bool, filled []*schema.Table) []TriggerWrite {
	deleted := s.deletedByTable()
	var found []TriggerWrite
	for _, table := range collection.Filter(filled, fires) {
		for _, trigger := range table.Triggers {
			if !trigger.OnInsert {
				continue
			}
			writes := writesOf(trigger, fires)
			for _, w := range writes {
				replaces := slices.Contains(writes, tableWrite{table: w.table, adds: true})
				if w.deletes && !replaces && deleted[w.table] == 0 && !isIndex(w.table) {
					found = append(found, TriggerWrite{From: table, Trigger: trigger.Name, To: w.table})
				}
			}
		}
	}
	return found
}

// outsideWrites follows each trigger of the run's tables that fires, and that starts accepts.
func (s Scope) outsideWrites(fires func(*schema.Table) bool, starts func(*schema.Table, *schema.Trigger) bool) []TriggerWrite {
	inRun := s.deletedByTable()
	var writes []TriggerWrite
	for _, table := range s.Tables {
		for _, trigger := range table.Triggers {
			if !starts(table, trigger) || !fires(table) {
				continue
			}
			for _, w := range writesOf(trigger, fires) {
				if _, inside := inRun[w.table]; !inside && !isIndex(w.table) && !hasNoPartitions(w.table) {
					writes = append(writes, TriggerWrite{From: table, Trigger: trigger.Name, To: w.table, Adds: w.adds})
				}
			}
		}
	}
	return writes
}

// isIndex reports whether a table is a full-text index that only follows another, and so is part of it.
func isIndex(table *schema.Table) bool {
	isProtectedVirtual := table.Storage.Virtual != "" && table.Protected != ""
	return table.Storage.Content != nil || isProtectedVirtual
}

// hasNoPartitions reports whether a table has no rows to change and no place for new ones, so that no write can harm it.
func hasNoPartitions(table *schema.Table) bool {
	return table.Storage.Partitioned && len(table.Storage.Partitions) == 0 && table.Unfillable != ""
}

type tableWrite struct {
	table         *schema.Table
	adds, deletes bool
}

// setsOff reports whether the write may fire a trigger of its table.
func (w tableWrite) setsOff(trigger *schema.Trigger) bool {
	if w.adds {
		return trigger.OnInsert
	}
	return trigger.OnUpdate || trigger.OnDelete || w.deletes && trigger.OnTruncate
}

// writesOf follows a trigger through the triggers that its writes set off.
func writesOf(first *schema.Trigger, fires func(*schema.Table) bool) []tableWrite {
	var writes []tableWrite
	for queue := []*schema.Trigger{first}; len(queue) > 0; queue = queue[1:] {
		trigger := queue[0]
		for i, table := range slices.Concat(trigger.Inserts, trigger.Changes) {
			w := tableWrite{table: table, adds: i < len(trigger.Inserts)}
			w.deletes = !w.adds && slices.Contains(trigger.Deletes, table)
			if slices.Contains(writes, w) {
				continue
			}
			writes = append(writes, w)
			for _, next := range table.Triggers {
				if w.setsOff(next) && fires(table) {
					queue = append(queue, next)
				}
			}
		}
	}
	return writes
}

// CheckTriggers refuses a deletion whose triggers write outside the run.
// held counts the rows of each write's To, as a change to an empty table changes nothing.
func CheckTriggers(writes []TriggerWrite, held []int64) error {
	lines := effectiveWrites(writes, held)
	if lines == "" {
		return nil
	}
	return message.Refused("deleting would fire triggers that write to tables outside the run, and seeder never cascades:%s\n"+
		"Bring those tables into the run, --exclude the tables with the triggers, or use `seeder fill`.", lines)
}

// CheckInsertTriggers is CheckTriggers for the result of DeletesOnInsert.
func CheckInsertTriggers(writes []TriggerWrite, held []int64) error {
	lines := effectiveWrites(writes, held)
	if lines == "" {
		return nil
	}
	return message.Refused("the new rows would fire triggers that delete from tables whose rows are to stay:%s\n"+
		"Refill those tables too, or --exclude the tables with the triggers.", lines)
}

func effectiveWrites(writes []TriggerWrite, held []int64) string {
	var lines strings.Builder
	for i, write := range writes {
		if write.Adds || held[i] != 0 {
			lines.WriteString("\n  " + write.String())
		}
	}
	return lines.String()
}
