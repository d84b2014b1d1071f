package infer

import (
	"cmp"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const (
	// LongestSeen is the length from which a cell of an existing row may have been cut short, and is not copied.
	LongestSeen = 4000
	// A column with more values than mostCategories holds no categories, and a longer word than longestCategory is none.
	mostCategories, longestCategory = 12, 80
	// mostDocuments is how many serialized values are copied.
	mostDocuments = 5

	fromRows = "like the existing rows"
)

// seen returns the column's values in the existing rows, without the NULLs. Bytes that are not text are left out too.
func (c *column) seen() (texts []string) {
	position := slices.Index(c.table.def.Columns, c.def)
	if position < 0 || c.isElement {
		return nil
	}
	for _, row := range c.in.typicalRows(c.table) {
		cell := &row[position]
		if text := cell.RawText(); !cell.IsNull() && utf8.ValidString(text) && !strings.ContainsRune(text, 0) {
			texts = append(texts, text)
		}
	}
	return texts
}

func (in *Inferrer) findNamesakes() map[string][]*column {
	byName := map[string][]*column{}
	in.eachColumnWithRows(func(c *column) { byName[c.def.Name] = append(byName[c.def.Name], c) })
	return byName
}

// seenInNamesakes returns the values of the columns with the same name and kind of type, in all the tables that hold rows.
func (c *column) seenInNamesakes() (texts []string) {
	for _, other := range c.in.application.namesakes()[c.def.Name] {
		if other.typ.Kind == c.typ.Kind {
			texts = append(texts, other.seen()...)
		}
	}
	return texts
}

// typicalRows are those that new rows should be like. Of accounts, they are the ones with a password, as the others are guests or groups.
func (in *Inferrer) typicalRows(t *table) [][]value.Value {
	if len(t.rows) == 0 || !in.sources.FollowRows {
		return nil
	}
	accounts := in.application.accounts()
	if accounts == nil || accounts.Table != t.def || accounts.Password == nil || accounts.Link != nil {
		return t.rows
	}
	position := slices.Index(t.def.Columns, accounts.Password)
	withPassword := collection.Filter(t.rows, func(row []value.Value) bool { return isSetPassword(&row[position]) })
	if len(withPassword) == 0 {
		return t.rows
	}
	return withPassword
}

// followRows changes a proposal to what the existing rows show.
func (c *column) followRows(p *proposal) {
	isListed := len(c.limits.Choices) > 0 || c.isKind(schema.Enum)
	if c.isElement || c.def.Generated != nil || isListed || generatorOf(p.spec) == passwordGenerator {
		return
	}
	seen := c.seen()
	switch {
	case c.followDateForm(p, seen), c.inForeignKey(), c.followIDForm(p, seen):
	case len(seen) == 0 && p.doubt == unknownMeaning && c.def.NotNull && !p.settled:
		if elsewhere := c.seenInNamesakes(); slices.ContainsFunc(elsewhere, isSerialized) {
			c.copyDocuments(p, elsewhere)
		}
	case len(seen) == 0, c.aloneInKey(), c.isKind(schema.Bool), strings.HasPrefix(p.spec, "boolean"):
	case c.table.isSetByProfile(c.def):
		c.contradictProfile(p, seen)
	case c.in.sources.Cautious && c.isUnusedSetting(seen):
		c.useDefault(p, "every existing row has that")
	case slices.ContainsFunc(seen, isSerialized) && p.doubt != secret:
		c.copyDocuments(p, seen)
	case p.doubt == parsed, p.doubt == unknownMeaning && c.in.sources.Cautious && c.referenceStem() == nil && !c.isInKey():
		c.copyCategories(p, seen)
	}
}

// isUnusedSetting is true of a number such as a limit or a count of days that no existing row has changed. Another value may turn something on.
func (c *column) isUnusedSetting(seen []string) bool {
	if !c.typ.IsNumeric() || c.defaultValue.IsNull() || c.isInKey() || c.referenceStem() != nil {
		return false
	}
	kind := c.matchNumberRule(c.bounds()).kind
	return (kind == measurement || kind == percentage) && collection.Every(seen, func(text string) bool { return text == c.defaultValue.String() })
}

// contradictProfile follows the rows where they have none of the words that a profile gives a status or a type.
func (c *column) contradictProfile(p *proposal, seen []string) {
	rule := c.table.profile.Rules[c.def]
	if c.proposeByName().doubt != parsed || rule.Expr != "" || rule.Ref != "" || slices.ContainsFunc(seen, isSerialized) {
		return
	}
	if words := wordsIn(p.spec); p.nulls == alwaysNull || words != nil && !slices.ContainsFunc(seen, func(word string) bool { return slices.Contains(words, word) }) {
		c.copyCategories(p, seen)
	}
}

var emailAddress = regexp.MustCompile(`\w@[\w-]+\.[A-Za-z]`)

// copyCategories picks among the values that are there, as often as they are, and the default.
func (c *column) copyCategories(p *proposal, seen []string) {
	const fewRows = 5
	counts := map[string]int{}
	for _, text := range seen {
		counts[text]++
	}
	if len(counts) > mostCategories && !c.in.sources.Cautious {
		return
	}
	words := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
	words = collection.Filter(words, func(word string) bool {
		// What only one row has, in a column of unknown meaning, may be somebody's own. An email address is, however many have it.
		isShared := counts[word] > 1 || len(seen) <= fewRows && !strings.ContainsAny(word, " @") && idSpecOf([]string{word}) == ""
		isCategory := len(word) <= longestCategory && (p.doubt != unknownMeaning || isShared) && !emailAddress.MatchString(word)
		return isCategory && c.admits(new(value.OfText(word)))
	})
	if words = words[:min(len(words), mostCategories)]; len(words) == 0 {
		return
	}
	if c.hasUsableDefault() && counts[c.defaultValue.RawText()] == 0 && c.typ.Kind != schema.JSON {
		words, counts[c.defaultValue.RawText()] = append(words, c.defaultValue.RawText()), 1
	}
	c.settleLikeRows(p, enumSpec(words, collection.Map(words, func(word string) int { return counts[word] })), seen)
}

// copyDocuments uses the shortest documents as they are, as nothing else is sure to have the shape that the application reads.
func (c *column) copyDocuments(p *proposal, seen []string) {
	documents := collection.Filter(seen, func(text string) bool { return isSerialized(text) && utf8.RuneCountInString(text) < LongestSeen })
	slices.SortFunc(documents, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	documents = slices.Compact(documents)
	// Ordinary text may happen to begin like a document, and JSON of many shapes needs no copying to be taken.
	isTheRule := 2*len(collection.Filter(seen, isSerialized)) > len(collection.Filter(seen, func(text string) bool { return text != "" }))
	isVaried := len(documents) > mostCategories && strings.HasPrefix(p.spec, "json:") && json.Valid([]byte(documents[0]))
	if len(documents) > 0 && isTheRule && !c.isInKey() && (!isVaried || c.in.sources.Cautious) {
		c.settleLikeRows(p, enumSpec(documents[:min(len(documents), mostDocuments)], nil), seen)
	}
}

func (c *column) settleLikeRows(p *proposal, spec string, seen []string) {
	p.settle(spec, fromRows)
	p.settleNulls(neverNull)
	if len(seen) < len(c.in.typicalRows(c.table)) {
		p.settleNulls(seldomNull)
	}
}

// serializedStart matches the start of YAML, XML, and what PHP, Ruby and Python serialize.
var serializedStart = regexp.MustCompile(`^(---[\s!]|<\?xml |a:\d+:\{|O:\d+:"|BAh[0-9A-Za-z+/]|gA[JNRSU][0-9A-Za-z+/]{8})`)

func isSerialized(text string) bool {
	return serializedStart.MatchString(text) || jsonShape([]byte(text)) != "" && json.Valid([]byte(text))
}

// wordsIn returns the plain words that a spec picks among, or nil if it is of another kind.
func wordsIn(spec string) []string {
	generator, list, _ := strings.Cut(spec, ":")
	if list, _, _ = strings.Cut(list, ";"); !inList(generator, "enum value") || strings.ContainsAny(list, `\=`) {
		return nil
	}
	return strings.Split(list, ",")
}
