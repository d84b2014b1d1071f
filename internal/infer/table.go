package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// table is what the names of a table and of its columns say about it.
type table struct {
	def *schema.Table
	name
	topic *topic
	// columns are the names of def.Columns.
	columns []name
	// nouns are those of the columns.
	nouns map[string]bool

	creation      *schema.Column
	creationRank  int
	creationKnown bool
}

// satelliteWords name a table that says more about the thing before them: user_profiles are about users.
const satelliteWords = "profile detail info data translation history version revision archive header master record entry list table model variant"

func (in *Inferrer) table(def *schema.Table) *table {
	if t := in.tables[def]; t != nil {
		return t
	}
	t := &table{def: def, name: in.split(def.Name), columns: make([]name, len(def.Columns)), nouns: make(map[string]bool, len(def.Columns))}
	for i, c := range def.Columns {
		t.columns[i] = in.split(c.Name)
		t.nouns[t.columns[i].bare] = true
	}
	t.topic = in.topicOf(t)
	in.tables[def] = t
	return t
}

// holds reports whether the table has a column with one of the nouns.
func (t *table) holds(nouns string) bool {
	for noun := range strings.FieldsSeq(nouns) {
		if t.nouns[noun] {
			return true
		}
	}
	return false
}

// ownPrefix counts the leading words of a column's name that only repeat the table's, as in category.category_name.
func (t *table) ownPrefix(words []string) int {
	for count := min(len(words)-1, len(t.words)); count > 0; count-- {
		if own := t.words[len(t.words)-count]; words[0] != "" && own != "" && words[0][0] == own[0] && nounOf(words[:count]) == nounOf(t.words[len(t.words)-count:]) {
			return count
		}
	}
	return 0
}

func (in *Inferrer) topicOf(t *table) *topic {
	const personal = "firstname lastname surname birthdate dateofbirth birthday dob gender"
	const login = "email emailaddress username password passwordhash"
	found := in.rules.topicNamed(t.words)
	switch {
	case found == nil && (t.holds(personal) || t.holds("name fullname") && t.holds("email")):
		return in.rules.topics.word("person")
	case found == nil:
		return in.rules.topics.word("thing")
	case found.id == "account" && t.holds(personal+" "+login), found.id == "client" && !t.holds("secret clientsecret redirecturi secrethash"):
		return in.rules.topics.word("person")
	case found.id == "category" || found.id == "genre":
		return in.classification(t, found)
	case found.id == "event" && !t.holds("title name venue location venueid startsat startdate"):
		return in.rules.topics.word("log")
	}
	return found
}

// topicNamed returns the topic that some words end in, or nil.
func (b *rulebook) topicNamed(words []string) *topic {
	for ; len(words) > 0; words = words[:len(words)-1] {
		if m, found := b.topics.findEnding(words, nil); found {
			return m.rule
		}
		if !among(singular(words[len(words)-1]), satelliteWords) {
			break
		}
	}
	return nil
}

// classification picks the list for a table of categories or genres by what it classifies.
func (in *Inferrer) classification(t *table, usual *topic) *topic {
	lists := map[string]string{"product": usual.id, "film": "genre", "book": "genre", "music": "musicgenre", "article": "discussiontopic"}
	classified := slices.Clone(t.words)
	key := t.noun() + "id"
	for _, other := range in.schema.Tables {
		refers := slices.ContainsFunc(other.ForeignKeys, func(k *schema.ForeignKey) bool { return k.Parent == t.def })
		if refers || slices.ContainsFunc(other.Columns, func(c *schema.Column) bool { return in.named(c.Name, key) }) {
			classified = append(classified, in.split(other.Name).words...)
		}
	}
	for _, id := range []string{"product", "music", "film", "book", "article"} {
		for _, word := range classified {
			if about := in.rules.topics.word(singular(word)); about != nil && about.id == id {
				return in.rules.topics.word(lists[id])
			}
		}
	}
	return usual
}

// named reports whether an identifier spells a noun. Most do not, and their length shows it.
func (in *Inferrer) named(identifier, noun string) bool {
	return len(identifier) >= len(noun) && len(identifier) <= len(noun)+3 && in.split(identifier).noun() == noun
}
