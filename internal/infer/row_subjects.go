package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// neutralWords qualify a name without pointing at anything but the row itself, as in display_name.
const neutralWords = "display full short long legal primary main official public real preferred common given formatted fancy default current local english original " +
	"unique internal lower normalized contact user mailing postal geo gps"

// subjectFor names who or what a column is about: usual, unless its qualifier says otherwise.
func (c *column) subjectFor(qualifier []string, usual string) string {
	words := c.otherSubjectWords(qualifier, usual)
	for i, word := range words {
		switch word {
		case "ship", "delivery":
			words[i] = "shipping"
		case "bill", "invoice":
			words[i] = "billing"
		}
	}
	return cmp.Or(strings.Join(words, "_"), usual)
}

// otherSubjectWords returns the words of a qualifier that point away from the row's own subject.
func (c *column) otherSubjectWords(qualifier []string, usual string) []string {
	return slices.DeleteFunc(slices.Clone(qualifier), func(word string) bool {
		neutral := len(word) == 1 || inList(word, neutralWords) || inList(word, "to addr address")
		return neutral || word == usual || c.table.abbreviatedAs(word)
	})
}

// hasSibling reports whether another column has one of the words and is about the same subject.
func (c *column) hasSibling(subject, words string) bool {
	for i, other := range c.table.columns {
		own := c.table.withoutOwnName(other.words)
		at := indexInList(own, words)
		if at < 0 || c.table.def.Columns[i] == c.def {
			continue
		}
		postal := !anyInList(own, "ip email mac")
		if postal && c.subjectFor(own[:at], "address") == subject {
			return true
		}
	}
	return false
}

// copyNameToSlugs makes a slug or a code say what the row's name or title says.
func copyNameToSlugs(columns []*column) {
	source := nameColumn(columns)
	if source == nil {
		return
	}
	for _, c := range columns {
		if c.copiesName && !c.isElement && !c.nullsSettled {
			c.spec, c.subject, c.inOrder = source.spec, source.subject, source.inOrder
			c.reason = "made from " + source.def.Name
		}
	}
}

// nameColumn returns the column that names the row and can be made into a slug, or nil.
func nameColumn(columns []*column) *column {
	var best *column
	bestRank := 0
	for _, c := range columns {
		if c.nameRank > bestRank && traitsOf(c.spec).takesMinLength && generatorOf(c.spec) != "domain" {
			best, bestRank = c, c.nameRank
		}
	}
	return best
}

// shareOnlyPerson gives a plain email or username to the only person that the row names, such as its reviewer_name.
func shareOnlyPerson(columns []*column) {
	named := ""
	for _, c := range columns {
		if !inList(generatorOf(c.spec), "person firstname lastname") {
			continue
		}
		if named != "" && named != c.subject {
			return
		}
		named = c.subject
	}
	if named == "" {
		return
	}
	for _, c := range columns {
		if c.subject == "person" && !c.table.isAbout("person") {
			c.subject = named
		}
	}
}

// shareCharsets gives the columns about one subject the same locale: if a name
// must fall back on English, so must the email address that is made from it.
func shareCharsets(columns []*column) {
	for _, narrow := range columns {
		needed := narrow.neededCharset()
		related := narrow.subject != "" || narrow.inOrder
		if needed < schema.Latin1 || !related {
			continue
		}
		for _, c := range columns {
			if c.subject == narrow.subject {
				c.charset = max(c.charset, needed)
			}
		}
	}
}
