package infer

import (
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const timeWords = "at on date time timestamp ts datetime dt utc epoch unix ms millis of"

// momentRule returns the rule of the word in the name that says most.
func (c *column) momentRule() *momentRule {
	words := slices.DeleteFunc(slices.Clone(c.words), func(word string) bool { return among(word, timeWords) })
	if len(words) == 0 || nounOf(words) == c.table.noun() || len(words) == 1 && slices.ContainsFunc(c.table.words, func(word string) bool { return singular(word) == words[0] }) && c.in.rules.moments.word(words[0]) == nil {
		return &momentRule{what: "the date of the row", stage: placed, from: history, within: "24h", origin: 8}
	}
	if among(c.table.topic.id, "book film music") && c.has("published publication publish released") {
		return c.in.rules.moments.word("release")
	}
	if c.has("check") && c.has("in out") {
		words = []string{"check" + c.words[slices.IndexFunc(c.words, func(word string) bool { return among(word, "in out") })]}
	}
	var best *momentRule
	for _, word := range words {
		if rule := c.in.rules.moments.word(word); rule != nil && (best == nil || rule.outranks(best)) {
			best = rule
		}
	}
	if best == nil {
		return otherMoment()
	}
	return best
}

// outranks settles a name with two telling words: last_order_at is a visit, and scheduled_end an end.
func (r *momentRule) outranks(other *momentRule) bool {
	edge := func(r *momentRule) bool { return r.what == "a start" || r.what == "an end" }
	if edge(r) != edge(other) {
		return edge(r) && other.stage != touched || edge(other) && r.stage == touched
	}
	return r.nulls == mostlyNull || r.stage == deadline && other.nulls != mostlyNull
}

// namedLikeMoment is for columns that are not of a date type.
func (c *column) namedLikeMoment() bool {
	last := c.last()
	switch {
	case c.defaultCalls("now", "timestamp", "unixepoch", "datetime", "strftime", "current_date"):
		return true
	case among(last, "date timestamp datetime dob birthday birthdate ctime mtime deadline expiry expires expiration epoch") || c.first() == "date" && !among(last, "format type style"):
		return true
	case len(c.words) > 1 && among(last, "at ts utc until since"):
		return true
	case among(last, "ms millis unix") && len(c.words) > 1:
		return among(c.words[len(c.words)-2], "at timestamp ts epoch")
	case among(last, "time on") && len(c.words) > 1:
		rule := c.in.rules.moments.word(c.words[len(c.words)-2])
		return rule != nil && (last == "time" || rule.stage != touched || rule.origin > 0 || rule.nulls == mostlyNull) && !c.has("read processed estimated expected")
	}
	return among(last, "created updated modified") || c.first() == "last" && among(last, "login seen update")
}

// recentSeconds is a Unix time of this era, which a column must have room for to hold one.
const recentSeconds = 2e9

func (c *column) namedLikeEpoch(allowed bounds) bool {
	return c.namedLikeMoment() && (allowed.covers(recentSeconds, recentSeconds) || c.inMilliseconds())
}

func (c *column) inMilliseconds() bool {
	const firstMilliseconds = 1e11 // as seconds, the year 5138
	allowed := c.bounds()
	return (c.has("ms millis milliseconds") || allowed.lowest >= firstMilliseconds) && allowed.covers(1000*recentSeconds, 1000*recentSeconds)
}

// instant spells its window relative to now, and leaves it to the planner to cut that to the
// column's limits. A rule that named a day would be right under only one clock.
func (c *column) instant(rule *momentRule) draft {
	generator := "datetime"
	asText := c.typ.Kind == schema.Text || c.typ.Kind == schema.Any
	if c.typ.Kind == schema.Date || c.typ.Kind == schema.Timestamp && rule.stage == born && !c.limits.Unique ||
		asText && (!c.fits(19, 19) || c.fits(10, 10) && (c.has("date on") || rule.stage == born)) {
		generator = "date"
	}
	d := draft{spec: generator + ":min=" + relative(rule.from) + ";max=" + relative(rule.to), why: "named like " + rule.what, nulls: rule.nulls, moment: rule}
	if c.typ.Kind >= schema.Int && c.typ.Kind <= schema.Float && c.inMilliseconds() {
		d.rule.Options = []config.Option{{Name: "unit", Text: "ms"}}
	}
	return d
}

func relative(days int) string {
	sign := map[bool]string{true: "+"}[days > 0]
	switch {
	case days == 0:
		return "now"
	case days%year == 0:
		return "now " + sign + strconv.Itoa(days/year) + " year"
	}
	return "now " + sign + strconv.Itoa(days) + " day"
}

// clock keeps a time of day to working hours, and an opening before a closing.
func (c *column) clock() draft {
	d := draft{why: "a time of day", nulls: seldomNull}
	first, last := int64(0), value.Day-value.Second
	if c.limits.Min.Kind == value.Time {
		first = min(max(c.limits.Min.N+value.Second-1, 0), last)
	}
	if c.limits.Max.Kind == value.Time {
		last = max(min(c.limits.Max.N, last), first)
	}
	hours := [2]int64{8, 18}
	if c.has("start starts begin open opens opening from in") {
		hours, d.why = [2]int64{7, 11}, "named like a start"
	} else if c.has("end ends finish close closes closing to until out") {
		hours, d.why = [2]int64{15, 21}, "named like an end"
	}
	spell := func(micros int64) string {
		return value.Value{Kind: value.Time, N: micros - micros%value.Second}.String()
	}
	if c.limits.Unique || c.listed || first > hours[0]*value.Hour || last < hours[1]*value.Hour {
		d.spec = "time:min=" + spell(first) + ";max=" + spell(last)
		return d
	}
	d.spec = "time:min=" + spell(hours[0]*value.Hour) + ";max=" + spell(hours[1]*value.Hour)
	return d
}
