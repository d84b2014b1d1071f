package infer

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// orderDates says what each date of a row comes after. Every link leads to an earlier stage or to the creation, so none loops.
func (in *Inferrer) orderDates(t *table, columns []*column) {
	var dates []*column
	for _, c := range columns {
		if c.date != nil && !c.isElement && c.def.Generated == nil {
			dates = append(dates, c)
		}
	}
	if len(dates) == 0 {
		return
	}
	creation := in.creationColumn(t)
	for _, c := range dates {
		if c.date.stage <= stageBirth {
			continue
		}
		if c.def == creation {
			c.followParents(columns)
		}
		for _, earlier := range dates {
			if c.comesAfter(earlier, creation) {
				c.rule.After = append(c.rule.After, earlier.def.Name)
			}
		}
		if c.def != creation && c.date.within != "" && len(c.rule.After) > 0 {
			c.addOption("within", c.typicalGap())
		}
	}
}

// typicalGap knows that a job ends minutes after it starts, a meeting hours, and a contract months.
func (c *column) typicalGap() string {
	switch {
	case c.date.stage == stageDeadline:
		return c.date.within
	case c.table.isAbout("job log") || c.table.hasWord("run runs build builds execution executions"):
		return "20m"
	case c.date.edge != periodEnd, c.table.isAbout("order"), c.hasWord("check checkout"):
		return c.date.within
	case c.typ.Kind == schema.Date || c.hasWord("date valid effective period"):
		return "6000h"
	}
	return "4h"
}

func (c *column) comesAfter(other *column, creation *schema.Column) bool {
	mine, theirs := c.date.stage, other.date.stage
	switch {
	case other == c || theirs == stageUnrelated:
		return false
	case theirs == stageBirth:
		// The usual windows are decades apart, so only a constraint can bring a birth late enough to matter.
		isFirst := c.def == creation || creation == nil
		return isFirst && !other.limits.Min.IsNull()
	case c.def == creation:
		return false
	case other.def == creation:
		return true
	case mine == stageUpdated:
		return c.hasWord("last") && other.hasWord("first") && theirs < stageUpdated
	case mine == stageDeadline:
		return theirs == stagePlaced || other.date.edge == periodStart
	case c.date.edge == periodEnd && other.date.edge == periodStart:
		return c.pairsWith(other)
	}
	return theirs < mine
}

// pairsWith tells actual_end from planned_end: an end goes with the start of the same name, if the table has one.
func (c *column) pairsWith(start *column) bool {
	period := c.in.rules.periodWords(c.name)
	samePeriod := func(n name) bool { return slices.Equal(period, c.in.rules.periodWords(n)) }
	if samePeriod(start.name) {
		return true
	}
	hasOwnStart := slices.ContainsFunc(c.table.columns, func(other name) bool {
		return other.hasWord("start started starts begin from") && samePeriod(other)
	})
	return !hasOwnStart
}

// periodWords returns the words that say which period a date bounds: actual, in actual_end_date.
func (s *ruleSet) periodWords(n name) []string {
	return slices.DeleteFunc(withoutListed(n.words, timeWords), func(word string) bool {
		rule := s.dates.word(word)
		return rule != nil && rule.edge != noEdge
	})
}
