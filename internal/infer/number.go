package infer

import (
	"fmt"
	"math"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func (c *column) number() draft {
	allowed := c.bounds()
	if c.namedLikeEpoch(allowed) {
		return c.instant(c.momentRule())
	}
	if c.namedLikeFlag() && allowed.covers(0, 1) && !c.limits.Unique && !(c.usualNumber() > 1) {
		return c.flagOf("1", "0")
	}
	if d, ok := c.agreeingNumber(allowed); ok {
		return d
	}
	if d, ok := c.year(allowed); ok {
		return d
	}
	rule := c.numberRule(allowed)
	d := draft{why: "named like " + rule.what, nulls: seldomNull}
	if rule.what == "" {
		d.why = "a number of this type"
	}
	if rule.sort == money || rule.sort == tally {
		d.nulls = neverNull
	}
	if rule.sort == share {
		rule = c.scaledShare(rule, allowed)
	}
	if spec, ok := c.aroundDefault(&rule, allowed); ok {
		d.spec, d.why = spec, "mostly its default"
		return d
	}
	d.spec = allowed.spec(rule)
	return d
}

// year counts from the present one, unless the limits are too tight for every clock to suit them.
func (c *column) year(allowed bounds) (draft, bool) {
	const someYear, earliest, latest = 2025, 1930, 2099
	counted := len(c.words) > 1 && singular(c.first()) != c.first()
	if c.typ.Name != "year" && (counted || c.has("last per") || !among(c.last(), "year yr") && c.first() != "year") {
		return draft{}, false
	}
	d, low, high := draft{why: "named like a year", nulls: seldomNull}, -30, -1
	if c.has("birth born") {
		low, high = -70, -22
	} else if c.has("exp expiry expiration") {
		low, high = 1, 5
	}
	if d.spec = fmt.Sprintf("year.offset:%d,%d", low, high); !allowed.covers(earliest, latest) {
		d.spec = allowed.spec(numberRule{low: float64(someYear + low), high: float64(someYear + high)})
	}
	return d, true
}

// usualNumber is the default, or NaN.
func (c *column) usualNumber() float64 {
	if c.usual.IsNull() {
		return math.NaN()
	}
	if usual, ok := value.ParseNumber(c.usual.String()); ok {
		return usual.Float()
	}
	return math.NaN()
}

func (c *column) numberRule(allowed bounds) numberRule {
	accept := func(m match[numberRule]) bool {
		if m.rule.sort == money && c.typ.Kind == schema.Int && c.has("total sum") && !c.has("amount price cost") && !among(c.table.topic.id, "order payment") {
			return false
		}
		return m.rule.in == "" || among(c.table.topic.id, m.rule.in)
	}
	counted := len(c.words) > 1 && among(c.first(), "num number n nb total count") && c.typ.Kind == schema.Int
	plural := len(c.words) > 1 && c.typ.Kind == schema.Int && singular(c.first()) != c.first() && among(c.last(), "day week month year")
	switch m, found := c.in.rules.numbers.find(c.short, accept); {
	case plural, counted && (!found || m.rule.what == "a position"):
	case c.last() == "rate" && c.table.has("currency exchange fx"):
		return *c.in.rules.numbers.word("exchangerate")
	case c.last() == "rate" && c.table.has("pay employee"):
		return *c.in.rules.numbers.word("wage")
	case found:
		return *m.rule
	case allowed.highest-allowed.lowest <= 1000:
		return numberRule{low: max(allowed.lowest, min(0, allowed.highest-100)), high: min(allowed.highest, max(allowed.lowest, 0)+100), digits: 2}
	case singular(c.last()) == c.last() && c.usualNumber() != 0, allowed.digits > 0 && c.usualNumber() != 0:
		return numberRule{low: 1, high: 100, digits: 2}
	}
	return *c.in.rules.numbers.word("count")
}

// scaledShare turns a percentage into a fraction of 1 where the column expects that.
func (c *column) scaledShare(rule numberRule, allowed bounds) numberRule {
	usual := c.usualNumber()
	named := c.has("percent percentage pct perc progress completion humidity")
	if allowed.digits >= 2 && (allowed.highest < 10 || usual > 0 && usual < 1 || !named && !(usual > 1) && allowed.highest != 100 && allowed.digits != 2) {
		rule.low, rule.high, rule.digits = rule.low/100, rule.high/100, 2
	}
	return rule
}

// aroundDefault gives most rows the default, or else moves the rule's range to it.
func (c *column) aroundDefault(rule *numberRule, allowed bounds) (spec string, ok bool) {
	const largestVaried = 1e12
	usual := c.usualNumber()
	switch {
	case math.IsNaN(usual) || c.limits.Unique || math.Abs(usual) > largestVaried || !allowed.covers(usual, usual):
		return "", false
	case rule.sort == money && usual > 0:
		rule.low, rule.high, rule.dist = usual/2, usual*1.5, even
		return "", false
	case rule.sort != code && (usual == 0 || usual == 1 && rule.sort == tally), rule.what == "an id":
		return "", false
	}
	others := []float64{usual / 2, usual * 2, usual * 1.5}
	if rule.sort == code || math.Abs(usual) < 4 && allowed.digits == 0 {
		others = []float64{usual + 1, usual + 2, max(usual-1, min(usual, 1))}
	}
	words := []string{allowed.text(usual, max(rule.digits, 4))}
	for _, other := range others {
		word := allowed.text(other, max(rule.digits, 4))
		rounded, _ := value.ParseNumber(word)
		if n := rounded.Float(); allowed.covers(n, n) && !slices.Contains(words, word) && (usual > rule.high || n <= rule.high || rule.sort != share && rule.high != 1) {
			words = append(words, word)
		}
	}
	return enumSpec(words, weigh(words, 0)), true
}
