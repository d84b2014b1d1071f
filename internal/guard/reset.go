package guard

import (
	"slices"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

const resetAdvice = "Bring those tables into the run, or --exclude the others too."

// BoundaryKeys are the foreign keys, in either direction, between the changed tables and those outside the run.
func (s Scope) BoundaryKeys(changed []*schema.Table) []*schema.ForeignKey {
	inRun := s.deletedByTable()
	crosses := func(from, to *schema.Table) bool {
		_, inside := inRun[to]
		return !inside && slices.Contains(changed, from)
	}
	var keys []*schema.ForeignKey
	for _, table := range s.Schema.Tables {
		for _, key := range table.ForeignKeys {
			if crosses(key.Table, key.Parent) || crosses(key.Parent, key.Table) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// CheckOrphans refuses a reset that leaves more rows without a parent than it found. Either count may be Uncounted.
func CheckOrphans(keys []*schema.ForeignKey, before, after []int64) error {
	for i, key := range keys {
		child, parent := oneLine(key.Table.Label), oneLine(key.Parent.Label)
		if after[i] == Uncounted {
			return message.Refused("a reset might leave rows of %s without their parent in %s, and this account cannot see them all: "+
				"connect as one that can, or leave both tables out with --exclude", child, parent)
		}
		if after[i] > before[i] {
			return message.Refused("a reset would leave %s of %s without a parent in %s, and one of those tables is outside the run.\n%s",
				message.Count(after[i]-before[i], "row"), child, parent, resetAdvice)
		}
	}
	return nil
}

// RefuseResetCascade is for a reset that would reach the rows of a table outside the run.
func RefuseResetCascade(table string) error {
	return message.Refused("a reset would change rows of %s, which is outside the run, and seeder never cascades.\n%s", oneLine(table), resetAdvice)
}

// CheckResetTriggers refuses a reset whose writes fire triggers that write outside the run. setsOff picks those triggers.
func (s Scope) CheckResetTriggers(fires func(*schema.Table) bool, setsOff func(*schema.Table, *schema.Trigger) bool) error {
	writes := s.outsideWrites(fires, setsOff)
	if len(writes) == 0 {
		return nil
	}
	lines := effectiveWrites(writes, slices.Repeat([]int64{Uncounted}, len(writes)))
	return message.Refused("a reset would fire triggers that write to tables outside the run:%s\n%s", lines, resetAdvice)
}

// UnseenOnWrite is unseenTriggers for any write to some tables.
func UnseenOnWrite(tables []*schema.Table, fires func(*schema.Table) bool) []string {
	return unseenTriggers(tables, fires, func(*schema.Trigger) bool { return true })
}
