package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

const unseenAdvice = "grant the account TRIGGER and SHOW VIEW and let it read routines, or connect as one that can"

// unseenTriggers describes the code that a write to the tables may set off, and that the account cannot read.
// chosen picks the triggers that the write would fire.
func unseenTriggers(tables []*schema.Table, fires func(*schema.Table) bool, chosen func(*schema.Trigger) bool) []string {
	var causes, lines []string
	labels := map[string][]string{}
	for _, table := range collection.Filter(tables, fires) {
		if cause := table.Unseen.Triggers; cause != "" {
			if labels[cause] == nil {
				causes = append(causes, cause)
			}
			labels[cause] = append(labels[cause], oneLine(table.Label))
		}
		for _, trigger := range collection.Filter(table.Triggers, chosen) {
			if len(trigger.Unseen) > 0 {
				lines = append(lines, fmt.Sprintf("the trigger %s on %s uses %s, which the account has no privilege to read",
					oneLine(trigger.Name), oneLine(table.Label), message.List(collection.Map(trigger.Unseen, oneLine), maxNamedTables)))
			}
		}
	}
	for _, cause := range causes {
		lines = append(lines, fmt.Sprintf("seeder cannot see whether there are triggers on %s, as %s", message.List(labels[cause], maxNamedTables), cause))
	}
	return lines
}

// UnseenOnDelete is unseenTriggers for the run's deletions.
func (s Scope) UnseenOnDelete(fires func(*schema.Table) bool) []string {
	emptied := s.Emptied()
	// A delete trigger may set off any trigger of the tables that it writes to.
	var reached []*schema.Table
	for _, table := range collection.Filter(emptied, fires) {
		for _, trigger := range collection.Filter(table.Triggers, firesOnDelete) {
			for _, w := range writesOf(trigger, fires) {
				if !slices.Contains(reached, w.table) {
					reached = append(reached, w.table)
				}
			}
		}
	}
	others := collection.Filter(emptied, func(table *schema.Table) bool { return !slices.Contains(reached, table) })
	anyTrigger := func(*schema.Trigger) bool { return true }
	return slices.Concat(unseenTriggers(others, fires, firesOnDelete), unseenTriggers(reached, fires, anyTrigger))
}

func firesOnDelete(trigger *schema.Trigger) bool { return trigger.OnDelete || trigger.OnTruncate }

// CheckUnseen refuses a deletion that may set off unseen code, if there are rows outside the run for it to harm.
// held counts the rows of each of the outside tables.
func CheckUnseen(unseen []string, outside []*schema.Table, held []int64) error {
	var atRisk []string
	for i, table := range outside {
		if held[i] != 0 {
			atRisk = append(atRisk, oneLine(table.Label))
		}
	}
	if len(unseen) == 0 || len(atRisk) == 0 {
		return nil
	}
	return message.Refused("deleting may fire triggers that seeder cannot follow, and they could change the rows of %s, outside the run:\n  %s\n"+
		"To go on, %s; or bring those tables into the run, or use `seeder fill`.",
		message.List(atRisk, maxNamedTables), strings.Join(unseen, "\n  "), unseenAdvice)
}

// UnseenWarnings say what the guards had to take on trust.
func (s Scope) UnseenWarnings(fires func(*schema.Table) bool) []string {
	deletes := len(s.Emptied()) > 0
	fired := func(trigger *schema.Trigger) bool { return trigger.OnInsert || deletes && firesOnDelete(trigger) }
	var warnings []string
	for _, line := range unseenTriggers(s.Tables, fires, fired) {
		warnings = append(warnings, line+"; what that may write is not known")
	}
	if deletes && s.Schema.UnseenKeys != "" {
		warnings = append(warnings, "seeder cannot see whether a foreign key from elsewhere refers to the rows that it deletes, as "+s.Schema.UnseenKeys)
	}
	return warnings
}
