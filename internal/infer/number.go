package infer

import (
	"fmt"
	"math"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func (c *column) proposeNumber() proposal {
	allowed := c.bounds()
	if c.namedLikeEpoch() {
		return c.proposeDate(c.matchDateRule())
	}
	defaultAboveOne := c.defaultNumber() > 1
	if c.namedLikeFlag() && allowed.covers(0, 1) && !c.limits.Unique && !defaultAboveOne {
		return c.proposeFlagOf("1", "0")
	}
	if p, ok := c.proposeRelatedNumber(allowed); ok {
		return p
	}
	if c.typ.Name == "year" || c.namedLikeYear() {
		return c.proposeYear(allowed)
	}
	return c.proposeRange(c.matchNumberRule(allowed), allowed)
}

func (c *column) proposeRange(rule numberRule, allowed bounds) proposal {
	p := proposal{reason: "a number of this type", nulls: seldomNull}
	if rule.meaning != "" {
		p.reason = "named like " + rule.meaning
	}
	switch {
	case rule.kind == statusCode:
		p.doubt = parsed
	case rule.meaning == "", rule.kind == otherID, rule.isGuessed:
		p.doubt = unknownMeaning
	}
	if rule.kind == money || rule.kind.counts() {
		p.nulls = neverNull
	}
	if rule.kind == percentage && c.expectsFraction(allowed) {
		rule.low /= 100
		rule.high /= 100
		rule.digits = 2
	}
	if usual, ok := c.typicalDefault(rule.kind, allowed); ok {
		if rule.kind != money || usual <= 0 {
			p.spec = nearDefaultSpec(usual, rule, allowed)
			p.reason = "mostly its default"
			return p
		}
		rule.low, rule.high = usual/2, usual*1.5
		rule.dist = uniform
	}
	p.spec = allowed.rangeSpec(rule)
	return p
}

// namedLikeYear is true of birth_year and year_built, but not of visits_this_year or cost_per_year.
func (c *column) namedLikeYear() bool {
	countsInYear := len(c.words) > 1 && isPlural(c.first())
	if countsInYear || c.hasWord("last per") {
		return false
	}
	return c.first() == "year" || inList(c.last(), "year yr")
}

// proposeYear counts from the present year, unless the limits are too tight for every clock to suit them.
func (c *column) proposeYear(allowed bounds) proposal {
	const someYear, earliest, latest = 2025, 1930, 2099
	low, high := -30, -1
	if c.hasWord("birth born") {
		low, high = -70, -22
	} else if c.hasWord("exp expiry expiration") {
		low, high = 1, 5
	}
	p := proposal{reason: "named like a year", nulls: seldomNull}
	if allowed.covers(earliest, latest) {
		p.spec = fmt.Sprintf("year.offset:%d,%d", low, high)
	} else {
		p.spec = allowed.rangeSpec(numberRule{low: float64(someYear + low), high: float64(someYear + high)})
	}
	return p
}

// matchNumberRule returns the rule for the column's name, or else one that suits its type.
func (c *column) matchNumberRule(allowed bounds) numberRule {
	const narrowRange = 1000
	rules := c.in.rules.numbers
	m, found := rules.find(c.ownWords, c.acceptsNumberRule)

	longIntName := c.typ.Kind == schema.Int && len(c.words) > 1
	countsInPeriod := longIntName && isPlural(c.first()) && inList(c.last(), "day week month year") // logins_this_week
	countsItems := longIntName && inList(c.first(), "num number n nb total count")                  // num_lines
	switch {
	case countsInPeriod, countsItems && (!found || m.rule.kind == position):
		return *rules.word("count")
	case c.last() == "rate" && c.table.hasWord("currency exchange fx"):
		return *rules.word("exchangerate")
	case c.last() == "rate" && c.table.hasWord("pay employee"):
		return *rules.word("wage")
	case found:
		return *m.rule
	case allowed.highest-allowed.lowest <= narrowRange:
		return allowed.nearZero()
	case c.defaultNumber() == 0, isPlural(c.last()) && allowed.digits <= 0:
		count := *rules.word("count")
		count.isGuessed = true
		return count
	}
	return numberRule{low: 1, high: 100, digits: 2}
}

// acceptsNumberRule passes over the rules of other topics, and takes a whole total for a count outside orders and payments.
func (c *column) acceptsNumberRule(m match[numberRule]) bool {
	if m.rule.topics != "" && !c.table.isAbout(m.rule.topics) {
		return false
	}
	if m.rule.kind == money && c.typ.Kind == schema.Int && c.hasWord("total sum") {
		return c.hasWord("amount price cost") || c.table.isAbout("order payment")
	}
	return true
}

// expectsFraction reports whether a rate runs from 0 to 1 rather than to 100.
func (c *column) expectsFraction(allowed bounds) bool {
	usual := c.defaultNumber()
	switch {
	case allowed.digits < 2:
		return false
	case allowed.highest < 10, usual > 0 && usual < 1:
		return true
	case usual > 1, c.hasWord("percent percentage pct perc progress completion humidity"):
		return false
	}
	return allowed.highest != 100 && allowed.digits != 2
}

// typicalDefault returns the default, unless it is only where the value starts, as 0 mostly is.
func (c *column) typicalDefault(kind numberKind, allowed bounds) (usual float64, ok bool) {
	const largestVaried = 1e12
	usual = c.defaultNumber()
	switch {
	case math.IsNaN(usual), math.Abs(usual) > largestVaried, !allowed.covers(usual, usual):
		return 0, false
	case c.limits.Unique, kind == otherID:
		return 0, false
	case usual == 0:
		return usual, kind == statusCode
	case usual == 1:
		return usual, !kind.counts()
	}
	return usual, true
}

// nearDefaultSpec gives most rows the default, and the others a few values near it.
func nearDefaultSpec(usual float64, rule numberRule, allowed bounds) string {
	others := []float64{usual / 2, usual * 2, usual * 1.5}
	smallInteger := math.Abs(usual) < 4 && allowed.digits == 0
	if rule.kind == statusCode || smallInteger {
		others = []float64{usual + 1, usual + 2, max(usual-1, min(usual, 1))}
	}
	// A share stops at the top of its rule, unless the default shows that it runs higher.
	ceiling := math.Inf(1)
	if isShare := rule.kind == percentage || rule.high == 1; isShare && usual <= rule.high {
		ceiling = rule.high
	}
	digits := max(rule.digits, 4)
	words := []string{allowed.format(usual, digits)}
	for _, other := range others {
		word := allowed.format(other, digits)
		rounded, _ := value.ParseNumber(word)
		n := rounded.Float()
		if allowed.covers(n, n) && n <= ceiling && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return enumSpec(words, weightsFor(words, 0))
}
