package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// Reach is a trigger's write to a table outside the run.
type Reach struct {
	// From is the table of the run whose trigger starts it, perhaps through other triggers.
	From    *schema.Table
	Trigger string
	To      *schema.Table
	// Adds is true if rows are only added. Otherwise they are updated or deleted.
	Adds bool
}

func (r Reach) String() string {
	verb := "changes rows of"
	if r.Adds {
		verb = "adds rows to"
	}
	return fmt.Sprintf("the trigger %s on %s %s %s", oneLine(r.Trigger), oneLine(r.From.Label), verb, oneLine(r.To.Label))
}

// DeleteReaches lists what the triggers that fire while the run deletes rows would write outside it.
func (s Scope) DeleteReaches(fires func(*schema.Table) bool) []Reach {
	lost := s.losses()
	return s.reaches(fires, func(table *schema.Table, t *schema.Trigger) bool {
		return lost[table] > 0 && (t.OnDelete || t.OnTruncate)
	})
}

// InsertReaches is DeleteReaches for the rows that the run adds.
func (s Scope) InsertReaches(fires func(*schema.Table) bool) []Reach {
	return s.reaches(fires, func(_ *schema.Table, t *schema.Trigger) bool { return t.OnInsert })
}

func (s Scope) reaches(fires func(*schema.Table) bool, starts func(*schema.Table, *schema.Trigger) bool) []Reach {
	inside := s.losses()
	var reaches []Reach
	for _, table := range s.Tables {
		for _, trigger := range table.Triggers {
			if !starts(table, trigger) || !fires(table) {
				continue
			}
			for _, w := range writesOf(trigger, fires) {
				if _, ok := inside[w.table]; !ok && !isIndex(w.table) {
					reaches = append(reaches, Reach{table, trigger.Name, w.table, w.adds})
				}
			}
		}
	}
	return reaches
}

// isIndex reports whether a table is a full-text index that only follows another, and so is part of it.
func isIndex(table *schema.Table) bool {
	return table.Storage.Content != nil || table.Storage.Virtual != "" && table.Protected != ""
}

type write struct {
	table *schema.Table
	adds  bool
}

// writesOf follows a trigger through the triggers that its writes set off.
func writesOf(first *schema.Trigger, fires func(*schema.Table) bool) []write {
	var writes []write
	for queue, i := []*schema.Trigger{first}, 0; i < len(queue); i++ {
		for n, table := range slices.Concat(queue[i].Inserts, queue[i].Changes) {
			w := write{table, n < len(queue[i].Inserts)}
			if slices.Contains(writes, w) {
				continue
			}
			writes = append(writes, w)
			for _, next := range table.Triggers {
				if (w.adds && next.OnInsert || !w.adds && (next.OnDelete || !next.OnInsert)) && fires(table) {
					queue = append(queue, next)
				}
			}
		}
	}
	return writes
}

// TriggerCascade refuses a deletion whose triggers write outside the run.
// held counts the rows of each reach's To, as a change to an empty table changes nothing.
func TriggerCascade(reaches []Reach, held []int64) error {
	var lines []string
	for i, reach := range reaches {
		if reach.Adds || held[i] > 0 {
			lines = append(lines, "  "+reach.String())
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return message.Refused("deleting would fire triggers that write to tables outside the run, and seeder never cascades:\n%s\n"+
		"Bring those tables into the run, --exclude the tables with the triggers, or use `seeder fill`.", strings.Join(lines, "\n"))
}
