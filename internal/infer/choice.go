package infer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/value"
)

// proposeChoice picks among the only values that a column allows.
func (c *column) proposeChoice(values []value.Value, reason string) proposal {
	words := make([]string, len(values))
	usual := -1
	for i := range values {
		words[i] = values[i].String()
		if values[i].Kind == value.Bytes {
			words[i] = `\x` + words[i]
		}
		if !c.defaultValue.IsNull() && words[i] == c.defaultValue.String() {
			usual = i
		}
	}
	if c.limits.Unique {
		return proposal{spec: enumSpec(words, nil), reason: reason}
	}
	if p, ok := c.proposeKnownChoice(words); ok {
		return p
	}
	return proposal{spec: enumSpec(words, weightsFor(words, usual)), reason: reason, nulls: seldomNull}
}

// proposeKnownChoice knows a list of sexes, the two values of a flag, and five stars.
func (c *column) proposeKnownChoice(words []string) (proposal, bool) {
	spellingOf := func(list string) string {
		for _, word := range words {
			if inList(strings.ToLower(word), list) {
				return word
			}
		}
		return ""
	}
	male, female := spellingOf("m male man"), spellingOf("f female woman w")
	yes, no := spellingOf(trueWords), spellingOf(falseWords)
	switch {
	case c.hasWord("sex gender") && male != "" && female != "":
		subject := c.subjectFor(c.qualifier(), "person")
		return proposal{spec: "gender:values=" + male + "," + female, subject: subject, reason: "named like a sex"}, true
	case len(words) == 2 && yes != "" && no != "":
		return c.proposeFlagOf(yes, no), true
	case c.hasWord("rating stars") && strings.Join(words, "") == "12345":
		return proposal{spec: "review.rating", subject: "review", reason: "named like a rating"}, true
	}
	return proposal{}, false
}

// wordListSpec picks among the words that fit, the first or the default most often. A default that is
// none of them shows that the application has words of its own, and is then the only one that is safe.
func (c *column) wordListSpec(words []string) (spec string, ok bool) {
	if c.hasUsableDefault() {
		usual := c.defaultValue.String()
		for i := range words {
			words[i] = inCaseOf(usual, words[i])
		}
		if !slices.Contains(words, usual) {
			words = nil
		}
		words = append([]string{usual}, words...)
	}
	var kept []string
	for _, word := range words {
		if c.allowsLength(utf8.RuneCountInString(word)) && !slices.Contains(kept, word) {
			kept = append(kept, word)
		}
	}
	tooFewForKey := c.limits.Unique && c.aloneInKey()
	if len(kept) == 0 || tooFewForKey {
		return "", false
	}
	return enumSpec(kept, weightsFor(kept, 0)), true
}

// aloneInKey reports whether the column is a unique key all by itself.
func (c *column) aloneInKey() bool {
	for _, unique := range c.table.def.Uniques {
		if len(unique.Parts) == 1 && unique.Parts[0].Column == c.def {
			return true
		}
	}
	return false
}

// inCaseOf spells a lower-case word in capitals, or with one, if the model is.
func inCaseOf(model, word string) string {
	switch {
	case word != strings.ToLower(word) || model == strings.ToLower(model):
		return word
	case model == strings.ToUpper(model):
		return strings.ToUpper(word)
	case unicode.IsUpper(rune(model[0])):
		return strings.ToUpper(word[:1]) + word[1:]
	}
	return word
}

// rareWords are the members of a list that few rows have.
const rareWords = "deleted removed banned blocked suspended cancelled canceled failed failure error rejected refunded expired archived disabled spam " +
	"admin superadmin owner urgent critical unknown other"

// weightsFor gives the word at index usual, unless that is -1, about two thirds of the rows, and rare words few.
// It is nil if all are alike.
func weightsFor(words []string, usual int) []int {
	const common, rare = 4, 1
	weights := make([]int, len(words))
	others := 0
	for i, word := range words {
		weights[i] = common
		if inList(strings.ToLower(word), rareWords) {
			weights[i] = rare
		}
		if i != usual {
			others += weights[i]
		}
	}
	if usual >= 0 {
		weights[usual] = max(2*others, common)
	}
	if slices.Min(weights) == slices.Max(weights) {
		return nil
	}
	return weights
}
