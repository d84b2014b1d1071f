package infer

import (
	"fmt"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// timeWords say that a column is a date, but not which.
const timeWords = "at on date time timestamp ts datetime dt utc epoch unix ms millis micros nanos of"

// The lengths of a date and of an instant as text.
const (
	dateLength     = len(time.DateOnly)
	datetimeLength = len(time.DateTime)
)

// matchDateRule returns the rule of the word in the name that says most.
func (c *column) matchDateRule() *dateRule {
	rules := c.in.rules.dates
	words := withoutListed(c.words, timeWords)
	if c.isDateOfRow(words) {
		return rowDate()
	}
	if c.table.isAbout("book film music") && c.hasWord("published publication publish released") {
		return rules.word("release")
	}
	if at := indexInList(c.words, "in out"); at >= 0 && c.hasWord("check") {
		return rules.word("check" + c.words[at])
	}
	var best *dateRule
	for _, word := range words {
		if rule := rules.word(word); rule != nil && (best == nil || rule.outranks(best)) {
			best = rule
		}
	}
	if best == nil {
		return genericDate()
	}
	return best
}

// isDateOfRow reports whether the words of a date's name, without its timeWords, only repeat the table's.
func (c *column) isDateOfRow(words []string) bool {
	if len(words) == 0 || nounOf(words) == c.table.noun() {
		return true
	}
	if len(words) > 1 || c.in.rules.dates.word(words[0]) != nil {
		return false
	}
	return slices.ContainsFunc(c.table.words, func(word string) bool { return singular(word) == words[0] })
}

// outranks settles a name with two telling words: last_order_at is a visit, and scheduled_end an end.
func (r *dateRule) outranks(other *dateRule) bool {
	switch isEdge, otherIsEdge := r.edge != noEdge, other.edge != noEdge; {
	case isEdge && !otherIsEdge:
		return other.stage != stageUpdated
	case otherIsEdge && !isEdge:
		return r.stage == stageUpdated
	case r.isRare():
		return true
	}
	return r.stage == stageDeadline && !other.isRare()
}

// namedLikeDate is for columns that are not of a date type.
func (c *column) namedLikeDate() bool {
	first, last := c.first(), c.last()
	switch _, defaultIsTime := unitOfDefault(c.def); {
	case defaultIsTime, c.defaultCalls("now", "timestamp", "unixepoch", "datetime", "strftime", "current_date"):
		return true
	case inList(last, "date timestamp datetime dob birthday birthdate ctime mtime deadline expiry expires expiration epoch created updated modified"):
		return true
	case first == "date" && !inList(last, "format type style"):
		return true
	case first == "last" && inList(last, "login seen update"):
		return true
	case len(c.words) == 1:
		return false
	}
	previous := c.words[len(c.words)-2]
	switch last {
	case "at", "ts", "utc", "until", "since":
		return true
	case "ms", "millis", "us", "micros", "ns", "nanos", "unix":
		return inList(previous, "at timestamp ts epoch")
	case "time", "on":
		rule := c.in.rules.dates.word(previous)
		if isDuration := c.hasWord("read processed estimated expected"); rule == nil || isDuration {
			return false
		}
		isVisit := rule.stage == stageUpdated && rule.creationRank == 0 && !rule.isRare()
		return last == "time" || !isVisit // used_on may well be a place
	}
	return false
}

// recentSeconds is a Unix time of this era, which a column must have room for to hold one.
const recentSeconds = 2e9

var recentTime = time.Unix(recentSeconds, 0)

func (c *column) namedLikeEpoch() bool {
	if !c.namedLikeDate() {
		return false
	}
	unit, _ := c.timeUnit()
	return c.hasRoomFor(value.Seconds) || c.hasRoomFor(unit)
}

// proposeDate spells its window relative to now, and leaves it to the planner to cut that to the
// column's limits. A rule that named a day would be right under only one clock.
func (c *column) proposeDate(rule *dateRule) proposal {
	generator := "datetime"
	if c.holdsWholeDays(rule) {
		generator = "date"
	}
	p := proposal{
		spec:   generator + ":min=" + relativeDays(rule.from) + ";max=" + relativeDays(rule.to),
		reason: "named like " + rule.meaning,
		nulls:  rule.nulls,
		date:   rule,
	}
	c.applyTimeUnit(&p)
	return p
}

func (c *column) holdsWholeDays(rule *dateRule) bool {
	isBirth := rule.stage == stageBirth
	if _, isNumber := unitOfDefault(c.def); isNumber {
		return false
	}
	switch c.typ.Kind {
	case schema.Date:
		return true
	case schema.Timestamp:
		return isBirth && !c.limits.Unique
	case schema.Text, schema.Any:
		if !c.allowsLength(datetimeLength) {
			return true
		}
		return c.allowsLength(dateLength) && (isBirth || c.hasWord("date on"))
	default:
		return false
	}
}

func relativeDays(days int) string {
	switch {
	case days == 0:
		return "now"
	case days%daysInYear == 0:
		return fmt.Sprintf("now %+d year", days/daysInYear)
	}
	return fmt.Sprintf("now %+d day", days)
}
