package infer

import "github.com/seeder/seeder/internal/value"

// proposeTimeOfDay keeps a time to working hours, and an opening before a closing.
func (c *column) proposeTimeOfDay() proposal {
	p := proposal{reason: "a time of day", nulls: seldomNull}
	from, to := 8*value.Hour, 18*value.Hour
	if c.hasWord("start starts begin open opens opening from in") {
		from, to = 7*value.Hour, 11*value.Hour
		p.reason = "named like a start"
	} else if c.hasWord("end ends finish close closes closing to until out") {
		from, to = 15*value.Hour, 21*value.Hour
		p.reason = "named like an end"
	}
	first, last := c.allowedTimes()
	needsVariety := c.limits.Unique || c.isElement
	if needsVariety || from < first || to > last {
		from, to = first, last
	}
	p.spec = "time:min=" + clockText(from) + ";max=" + clockText(to)
	return p
}

// allowedTimes returns the limits in microseconds. Cut to whole seconds, they still lie within the column's.
func (c *column) allowedTimes() (first, last int64) {
	last = value.Day - value.Second
	if c.limits.Min.Kind == value.Time {
		roundedUp := c.limits.Min.N + value.Second - 1
		first = min(max(roundedUp, 0), last)
	}
	if c.limits.Max.Kind == value.Time {
		last = max(min(c.limits.Max.N, last), first)
	}
	return first, last
}

func clockText(micros int64) string {
	return value.Value{Kind: value.Time, N: micros - micros%value.Second}.String()
}
