package infer

import (
	"cmp"
	"strings"
)

// The ranks of the columns that may name a row. A qualifier, as in display_name, costs one.
const (
	descriptionRank = 1
	titleRank       = 2
	plainNameRank   = 3
)

// shortestKey is the least length that holds a name spelled like_this.
const shortestKey = 12

// topicFor returns the topic of a column and gives the proposal its subject. own is true if that is the table's.
func (c *column) topicFor(p *proposal, qualifier []string) (about *topic, own bool) {
	other := c.otherSubjectWords(qualifier, "")
	switch {
	case len(other) == 0 && anyInList(qualifier, "contact user"):
		p.subject = "person"
		about = c.in.rules.topics.word("person")
		return about, about == c.table.topic
	case len(other) == 0:
		p.subject = c.table.topic.id
		p.inOrder = c.table.topic.lookup
		return c.table.topic, true
	}
	about = c.in.rules.topicOfQualifier(other)
	p.subject = c.subjectFor(qualifier, about.id)
	if inList(about.id, "company product file") {
		// Subjects start with their topic, so that supplier_name is company_supplier, and company_name just company.
		p.subject = about.id + strings.TrimPrefix("_"+p.subject, "_"+about.id)
	}
	return about, false
}

// topicOfQualifier says what the name in shipping_name or supplier_name belongs to.
func (s *ruleSet) topicOfQualifier(words []string) *topic {
	const personWords = "ship shipping bill billing delivery emergency card mother father maiden " + actorWords
	named := s.topicNamed(words)
	switch {
	case anyInList(words, personWords), named != nil && named.id == "client":
		return s.topics.word("person")
	case named == nil:
		return s.topics.word("thing")
	}
	return named
}

// topicOrOwn is topicFor, except that an unknown qualifier, as in seo_title, is ignored.
func (c *column) topicOrOwn(p *proposal, qualifier []string) (about *topic, own bool) {
	about, own = c.topicFor(p, qualifier)
	if !own && about.id == "thing" {
		return c.topicFor(p, nil)
	}
	return about, own
}

func nameOfTopic(c *column, p *proposal, qualifier []string) bool {
	about, own := c.topicFor(p, qualifier)
	p.spec = about.name
	p.reason = "the name of " + about.withArticle()
	if own {
		p.nameRank = plainNameRank - min(len(qualifier), 1)
	}
	plainPersonName := own && about.id == "person" && len(qualifier) == 0
	switch {
	case c.last() == "label" && inList(about.id, "person address"):
		p.spec = "phrase:contact_kind"
		p.subject = ""
		p.nameRank = 0
	case c.isRepeat():
		p.subject += c.ordinal
	case plainPersonName && !c.table.hasColumn("firstname") && c.table.hasColumn("lastname surname"):
		p.spec = "firstname"
	case c.hasWord("lower lowercase normalized") && traitsOf(p.spec).takesMinLength:
		p.spec = withOption(p.spec, "case", "down")
		p.nameRank = 0
	}
	if own && about.id == "city" {
		p.subject = "address"
	}
	return true
}

// titleOfTopic knows that a person's title is a job, unless it is short or the job has a column of its own.
func titleOfTopic(c *column, p *proposal, qualifier []string) bool {
	const longestHonorific = 10
	about, own := c.topicOrOwn(p, qualifier)
	p.spec = cmp.Or(about.title, about.name)
	p.reason = "the title of " + about.withArticle()
	switch {
	case about.id != "person":
		if own {
			p.nameRank = titleRank - min(len(qualifier), 1)
		}
	case c.last() != "title":
		p.spec = "title"
	case c.maxLength() <= longestHonorific, own && c.table.hasColumn("jobtitle"):
		p.spec = "name.prefix"
	}
	return true
}

// descriptionOfTopic stands in for the name in a table that has none.
func descriptionOfTopic(c *column, p *proposal, qualifier []string) bool {
	about, own := c.topicOrOwn(p, qualifier)
	p.spec = about.description
	p.reason = "the description of " + about.withArticle()
	switch noun := c.table.noun(); {
	case own && about.lookup && !c.table.hasColumn("name title label "+noun+" "+noun+"name"):
		p.spec = about.name
		p.nameRank = descriptionRank
	case c.last() == "summary" && about.id == "ticket" && !c.table.hasColumn("title subject"):
		p.spec = about.name
	case p.spec == "":
		p.spec = "phrase:description"
		p.inOrder = false
	}
	return true
}

func bodyOfTopic(c *column, p *proposal, qualifier []string) bool {
	about, own := c.topicFor(p, qualifier)
	if !own && about.id == "thing" {
		p.spec = "sentence"
		p.nulls = seldomNull
		return true
	}
	p.spec = cmp.Or(about.body, about.description)
	p.reason = "the text of " + about.withArticle()
	if p.spec == "" || about.lookup || inList(about.id, "person company address") {
		p.spec = "text"
		p.inOrder = false
	}
	if p.spec == "text" && c.hasWord("message msg") {
		p.spec = "sentence"
	}
	return true
}

func slugOfName(c *column, p *proposal, qualifier []string) bool {
	isShortName := c.last() == "name" && c.hasWord("short")
	isUsername := c.last() == "handle" && c.table.isAbout("person")
	if isShortName || isUsername {
		return false
	}
	p.format = "slug"
	p.copiesName = len(c.otherSubjectWords(qualifier, "")) == 0
	return true
}

func codeOfTopic(c *column, p *proposal, qualifier []string) bool {
	const abbreviationLength, codeLength = 3, 8
	about, own := c.topicFor(p, qualifier)
	isChar3 := c.maxLength() == 3 && c.typ.Fixed && c.ordinal != "2"
	threeLetters := isChar3 || c.ordinal == "3"
	switch {
	case about.id == "currency" && c.last() == "symbol":
		p.spec = "phrase:currency.symbol"
	case threeLetters && inList(about.id, "country language"):
		p.spec = about.code + "3"
	case about.code != "":
		p.spec = about.code
	case c.hasUsableDefault():
		return false
	case c.last() != "code":
		*p = proposal{spec: c.randomText(abbreviationLength, capitals), reason: p.reason}
	case own && about.lookup && c.maxLength() >= shortestKey:
		p.spec, p.format = about.name, "key"
	default:
		*p = proposal{spec: c.randomCode(codeLength), reason: p.reason}
	}
	if inList(p.spec, "country.code country.code3") && !p.inOrder {
		p.subject = "" // with one, every row would have the locale's own country
	}
	return true
}

func keyOfTopic(c *column, p *proposal, _ []string) bool {
	about, _ := c.topicFor(p, nil)
	switch {
	case c.maxLength() < shortestKey:
		return false
	case inList(about.id, "setting variable field permission"):
		p.spec = about.name
	case about.lookup:
		p.spec, p.format = about.name, "key"
	default:
		p.spec, p.subject = "phrase:key", ""
	}
	return true
}

// nameOfMailingList is for a list that has a display name, and no other column for its address.
func nameOfMailingList(c *column, p *proposal, _ []string) bool {
	p.spec = "email:lists.example.org"
	return c.table.isNamed("mailinglist") && c.table.hasColumn("displayname") && !c.table.hasColumn("email address")
}
