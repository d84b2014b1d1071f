package infer

import (
	"cmp"
	"strings"
)

// labelRules are for the columns that mean something different in every table.
func labelRules() []textRule {
	return []textRule{
		{names: "name label nm", what: "a name", refine: nameOfTopic},
		{names: "title subject headline heading caption alt", what: "a title", refine: titleOfTopic},
		{
			names: "description desc descr summary about overview synopsis abstract excerpt teaser blurb tagline subtitle intro detail explanation definition purpose info plot",
			what:  "a description", nulls: seldomNull, refine: aboutTopic,
		},
		{names: "body content =text message msg =raw =cooked =html markdown", what: "a body of text", refine: bodyOfTopic},
		{names: "comment review feedback", in: "review", what: "a review", spec: "phrase:review.body", of: "review"},
		{names: "comment reply response", in: "comment article ticket", what: "a comment", spec: "phrase:comment"},
		{names: "note instruction", in: "order", what: "a note on an order", spec: "phrase:delivery_note", nulls: oftenNull},
		{names: "note comment remark memo instruction annotation hint", what: "a note", spec: "phrase:note", nulls: oftenNull},
		{names: "review feedback testimonial", what: "a review", spec: "phrase:review.body", nulls: seldomNull},
		{names: "reason justification cause", what: "a reason", spec: "phrase:reason", nulls: oftenNull},
		{names: "question prompt", what: "a question", spec: "phrase:question", of: "question"},
		{names: "answer solution", what: "an answer", spec: "phrase:question.answer", of: "question"},
		{names: "text template readme guideline policy terms documentation footer banner resume transcript", what: "a body of text", spec: "text", nulls: seldomNull},
		{names: "slug permalink =handle short_name url_key machine_name", what: "a slug", spec: "slug", refine: slugOfName},
		{names: "code abbreviation abbrev abbr acronym iso alpha =symbol", what: "a code", refine: codeOfTopic},
		{names: "=key =identifier", what: "a key", refine: keyOfTopic},
		{names: "=id", what: "a code", in: "country currency language locale state unit", refine: codeOfTopic},
		{names: "=value =val", in: "setting", what: "the value of a setting", spec: "phrase:setting.value", of: "setting"},
		{names: "tag keyword hashtag labels", what: "a tag", spec: "phrase:tag", nulls: seldomNull},
		{names: "category", in: "product", what: "the product's category", spec: "product.category", of: "product"},
		{names: "category", in: "book film", what: "a genre", spec: "phrase:genre"},
		{names: "genre", in: "music band", what: "a genre", spec: "phrase:music_genre"},
		{names: "category topic section", in: "article ticket question event course", what: "a topic", spec: "phrase:topic"},
		{names: "topic", what: "a topic", spec: "phrase:topic", refine: unlessDefault},
		{names: "category", what: "a category", spec: "phrase:category", refine: unlessDefault},
		{names: "genre", what: "a genre", spec: "phrase:genre"},
		{names: "skill", what: "a skill", spec: "phrase:skill"},
		{names: "hobby interest", what: "a hobby", spec: "phrase:hobby"},
		{names: "team group", what: "a team", spec: "phrase:team", refine: unlessDefault},
		{names: "project", what: "a project", spec: "phrase:project"},
		{names: "album song track", what: "a song", spec: "phrase:song"},
		{names: "artist band", what: "a band", spec: "phrase:band"},
		{names: "major discipline", what: "a field of study", spec: "phrase:field"},
	}
}

func unlessDefault(c *column, _ *draft, _ []string) bool { return !c.usableDefault() }

// about returns the topic of a column and gives the draft its subject. own is true if that is the table's.
func (c *column) about(d *draft, qualifier []string) (about *topic, own bool) {
	foreign := c.foreignWords(qualifier, "")
	if len(foreign) == 0 && anyAmong(qualifier, "contact user") {
		d.of = "person"
		about = c.in.rules.topics.word("person")
		return about, about == c.table.topic
	}
	if len(foreign) == 0 {
		d.of, d.inOrder = c.table.topic.id, c.table.topic.lookup
		return c.table.topic, true
	}
	about = c.in.rules.topicNamed(foreign)
	switch {
	case anyAmong(foreign, "ship shipping bill billing delivery emergency card mother father maiden "+actorWords), about != nil && about.id == "client":
		about = c.in.rules.topics.word("person")
	case about == nil:
		about = c.in.rules.topics.word("thing")
	}
	if d.of = c.subject(qualifier, about.id); about.id == "company" || about.id == "product" || about.id == "file" {
		d.of = about.id + strings.TrimPrefix("_"+d.of, "_"+about.id)
	}
	return about, false
}

func nameOfTopic(c *column, d *draft, qualifier []string) bool {
	about, own := c.about(d, qualifier)
	if d.spec, d.why = about.name, "the name of "+about.article(); own {
		d.naming = 3 - min(len(qualifier), 1)
	}
	switch {
	case c.last() == "label" && about.id == "person", c.last() == "label" && about.id == "address":
		d.spec, d.of, d.naming = "phrase:contact_kind", "", 0
	case c.ordinal != "" && c.ordinal != "1":
		d.of += c.ordinal
	case own && about.id == "person" && !c.table.holds("firstname") && len(qualifier) == 0 && c.table.holds("lastname surname"):
		d.spec = "firstname"
	case c.has("lower lowercase normalized") && abilitiesOf(d.spec).grows:
		d.spec, d.naming = with(d.spec, "case", "down"), 0
	}
	if about.id == "city" && own {
		d.of = "address"
	}
	return true
}

func (t *topic) article() string {
	words := strings.ReplaceAll(t.id, "_", " ")
	if among(words[:1], "a e i o") {
		return "an " + words
	}
	return "a " + words
}

func titleOfTopic(c *column, d *draft, qualifier []string) bool {
	const longestCourtesy = 10
	about, own := c.about(d, qualifier)
	if !own && about.id == "thing" {
		about, own = c.about(d, nil) // as in seo_title
	}
	d.spec, d.why = cmp.Or(about.title, about.name), "the title of "+about.article()
	switch {
	case about.id == "person" && c.last() != "title":
		d.spec = "title"
	case about.id == "person" && (c.room() <= longestCourtesy || own && c.table.holds("jobtitle")):
		d.spec = "name.prefix"
	case own && about.id != "person":
		d.naming = 2 - min(len(qualifier), 1)
	}
	return true
}

func aboutTopic(c *column, d *draft, qualifier []string) bool {
	about, own := c.about(d, qualifier)
	if !own && about.id == "thing" {
		about, own = c.about(d, nil) // as in meta_description
	}
	d.spec, d.why = about.about, "the description of "+about.article()
	switch {
	case own && about.lookup && !c.table.holds("name title label "+c.table.noun()+" "+c.table.noun()+"name"):
		d.spec, d.naming = about.name, 1
	case c.last() == "summary" && about.id == "ticket" && !c.table.holds("title subject"):
		d.spec = about.name
	case d.spec == "":
		d.spec, d.inOrder = "phrase:description", false
	}
	return true
}

func bodyOfTopic(c *column, d *draft, qualifier []string) bool {
	about, own := c.about(d, qualifier)
	if !own && about.id == "thing" {
		d.spec, d.nulls = "sentence", seldomNull
		return true
	}
	if d.spec, d.why = cmp.Or(about.body, about.about), "the text of "+about.article(); d.spec == "" || about.lookup || among(about.id, "person company address") {
		d.spec, d.inOrder = "text", false
	}
	if d.spec == "text" && c.has("message msg") {
		d.spec = "sentence"
	}
	return true
}

func slugOfName(c *column, d *draft, qualifier []string) bool {
	if c.last() == "name" && c.has("short") || c.last() == "handle" && c.table.topic.id == "person" {
		return false
	}
	d.as, d.follows = "slug", len(c.foreignWords(qualifier, "")) == 0
	return true
}

func codeOfTopic(c *column, d *draft, qualifier []string) bool {
	const shortCode, shortestKey = 8, 12
	about, own := c.about(d, qualifier)
	three := c.ordinal == "3" || c.room() == 3 && c.typ.Fixed && c.ordinal != "2"
	switch {
	case about.id == "currency" && c.last() == "symbol":
		d.spec = "phrase:currency.symbol"
	case three && among(about.id, "country language"):
		d.spec = about.code + "3"
	case about.code != "":
		d.spec = about.code
	case c.usableDefault():
		return false
	case own && about.lookup && c.room() >= shortestKey && c.last() == "code":
		d.spec, d.as, d.naming = about.name, "key", 0
	case c.last() != "code":
		*d = draft{spec: c.randomText(3, capitals), why: d.why}
	default:
		*d = draft{spec: c.code(shortCode), why: d.why}
	}
	if d.spec == "country.code" && !d.inOrder || d.spec == "country.code3" && !d.inOrder {
		d.of = ""
	}
	return true
}

func keyOfTopic(c *column, d *draft, _ []string) bool {
	const shortestKey = 12
	about, _ := c.about(d, nil)
	switch {
	case c.room() < shortestKey:
		return false
	case among(about.id, "setting variable field permission"):
		d.spec = about.name
	case about.lookup:
		d.spec, d.as = about.name, "key"
	default:
		d.spec, d.of = "phrase:key", ""
	}
	return true
}
