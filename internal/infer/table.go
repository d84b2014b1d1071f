package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/profile"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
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

	// profile is what profiles say of it, which may be nothing.
	profile profile.Table
	// rows are some that it holds.
	rows [][]value.Value

	// The creation fields cache what creationColumn finds.
	creation      *schema.Column
	creationRank  int
	creationKnown bool
	// The link fields cache what linksOf finds.
	links      []*link
	linksKnown bool
	// isHub is set with Inferrer.incoming, for a table that acts as a tenant whatever its name.
	isHub bool
}

// tableSuffixWords name a table that says more about the thing before them: user_profiles are about users.
const tableSuffixWords = "profile detail info data translation history version revision archive header master record entry list table model variant"

func (in *Inferrer) table(def *schema.Table) *table {
	if t := in.tables[def]; t != nil {
		return t
	}
	t := &table{
		def:     def,
		name:    in.split(def.Name),
		columns: make([]name, len(def.Columns)),
		nouns:   make(map[string]bool, len(def.Columns)),
	}
	for i, c := range def.Columns {
		t.columns[i] = in.split(c.Name)
		t.nouns[t.columns[i].bare] = true
	}
	t.topic, t.rows = in.topicOf(t), in.sources.Rows[def]
	if said := in.sources.Profiles.Tables[def]; said != nil {
		t.profile = *said
	}
	in.tables[def] = t
	return t
}

// isAbout reports whether the table's topic is in a list.
func (t *table) isAbout(topics string) bool { return inList(t.topic.id, topics) }

// withoutOwnName drops the leading words of a column's name that only repeat the table's, as in category.category_name.
func (t *table) withoutOwnName(words []string) []string {
	for count := min(len(words)-1, len(t.words)); count > 0; count-- {
		ending := t.words[len(t.words)-count:]
		if sameInitial(words[0], ending[0]) && nounOf(words[:count]) == nounOf(ending) {
			return words[count:]
		}
	}
	return words
}

// sameInitial rules out most pairs of words before any noun is built.
func sameInitial(a, b string) bool { return a != "" && b != "" && a[0] == b[0] }

// hasColumn reports whether the table has a column with one of the nouns.
func (t *table) hasColumn(nouns string) bool {
	for noun := range strings.FieldsSeq(nouns) {
		if t.nouns[noun] {
			return true
		}
	}
	return false
}

// topicOf goes by the table's name, and by its columns where the name is unknown or has two meanings.
func (in *Inferrer) topicOf(t *table) *topic {
	const personal = "firstname lastname surname birthdate dateofbirth birthday dob gender"
	const login = "email emailaddress username password passwordhash"
	person := in.rules.topics.word("person")
	named := in.rules.topicNamed(t.words)
	if named == nil {
		isContact := t.hasColumn("name fullname") && t.hasColumn("email")
		if isContact || t.hasColumn(personal) {
			return person
		}
		return in.rules.topics.word("thing")
	}
	switch named.id {
	case "account":
		if t.hasColumn(personal) || t.hasColumn(login) {
			return person
		}
	case "client":
		if isOAuthClient := t.hasColumn("secret clientsecret redirecturi secrethash"); !isOAuthClient {
			return person
		}
	case "category", "genre":
		return in.classification(t, named)
	case "event":
		if isCalendar := t.hasColumn("title name venue location venueid startsat startdate"); !isCalendar {
			return in.rules.topics.word("log")
		}
	}
	return named
}

// topicNamed returns the topic that some words end in, or nil.
func (s *ruleSet) topicNamed(words []string) *topic {
	for ; len(words) > 0; words = words[:len(words)-1] {
		if m, found := s.topics.findEnding(words, nil); found {
			return m.rule
		}
		if last := words[len(words)-1]; !inList(singular(last), tableSuffixWords) {
			break
		}
	}
	return nil
}

// classification picks the list for a table of categories or genres by what it classifies.
func (in *Inferrer) classification(t *table, usual *topic) *topic {
	words := slices.Clone(t.words)
	key := t.noun() + "id"
	for _, other := range in.schema.Tables {
		declared := slices.ContainsFunc(other.ForeignKeys, func(k *schema.ForeignKey) bool { return k.Parent == t.def })
		if declared || slices.ContainsFunc(other.Columns, func(c *schema.Column) bool { return in.named(c.Name, key) }) {
			words = append(words, in.split(other.Name).words...)
		}
	}
	for _, choice := range []struct{ classified, list string }{
		{"product", usual.id}, {"music", "musicgenre"}, {"film", "genre"}, {"book", "genre"}, {"article", "discussiontopic"},
	} {
		for _, word := range words {
			if about := in.rules.topics.word(singular(word)); about != nil && about.id == choice.classified {
				return in.rules.topics.word(choice.list)
			}
		}
	}
	return usual
}

// named reports whether an identifier spells a noun. Most do not, and their length shows it.
func (in *Inferrer) named(identifier, noun string) bool {
	return len(identifier) >= len(noun) && len(identifier) <= len(noun)+3 && in.split(identifier).noun() == noun
}
