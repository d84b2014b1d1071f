package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// Uncounted stands for the count of a table that may hold rows which the account cannot see.
const Uncounted = -1

// WithUncounted spreads the counts of the things that are seen over all of them, and gives the others Uncounted.
func WithUncounted[T any](things []T, isSeen func(T) bool, counts []int64) []int64 {
	all := slices.Repeat([]int64{Uncounted}, len(things))
	for i, thing := range things {
		if isSeen(thing) {
			all[i], counts = counts[0], counts[1:]
		}
	}
	return all
}

// InboundKeys are the foreign keys from outside the run to a table that would lose rows.
func (s Scope) InboundKeys() []*schema.ForeignKey {
	deleted := s.deletedByTable()
	var keys []*schema.ForeignKey
	for _, table := range s.Schema.Tables {
		if _, inside := deleted[table]; inside {
			continue
		}
		for _, key := range table.ForeignKeys {
			if deleted[key.Parent] > 0 {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// CheckCascade refuses a deletion if any inbound key is in use. referring counts the rows that use each.
func CheckCascade(keys []*schema.ForeignKey, referring []int64) error {
	var lines []string
	for i, key := range keys {
		if referring[i] == Uncounted {
			return message.Refused("%s is outside the run and may hold rows that refer to %s, but this account cannot see them all: "+
				"connect as its owner, or leave %[2]s out with --exclude", oneLine(key.Table.Label), oneLine(key.Parent.Label))
		}
		if referring[i] > 0 {
			lines = append(lines, fmt.Sprintf("  %s has %s referring to %s",
				oneLine(key.Table.Label), message.Count(referring[i], "row"), oneLine(key.Parent.Label)))
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return message.Refused("tables outside the run refer to rows that it would delete, and seeder never cascades:\n%s\n"+
		"Bring them into the run, --exclude the tables that they refer to, or use `seeder fill`.", strings.Join(slices.Compact(lines), "\n"))
}

// OrphanWarnings name the rows outside the run whose reference, which no foreign key declares, leads to a table that would lose rows.
// As such a reference may be a wrong guess, and no row of theirs is lost, that is no refusal.
func OrphanWarnings(references []*schema.ForeignKey, referring []int64) []string {
	var warnings []string
	for i, key := range references {
		if referring[i] == 0 {
			continue
		}
		rows := "may have rows"
		if referring[i] != Uncounted {
			rows = "has " + message.Count(referring[i], "row")
		}
		warnings = append(warnings, fmt.Sprintf("%s is outside the run, and %s whose %s seems to refer to %s, though no foreign key says so: "+
			"a refill leaves them pointing at other rows, or at none; bring %[1]s into the run, or --exclude %[4]s",
			oneLine(key.Table.Label), rows, oneLine(key.Columns[0].Name), oneLine(key.Parent.Label)))
	}
	return warnings
}
