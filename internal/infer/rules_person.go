package infer

import (
	"strings"
	"unicode"
)

// actorWords name someone who did something. As text they are a person, and as an id a user.
const actorWords = "author owner creator editor assignee reporter reviewer approver sender recipient uploader moderator requester submitter inviter invitee follower actor updater modifier"

func personRules() []textRule {
	return []textRule{
		{names: "first_name given_name fore_name forename fname =first", meaning: "a first name", spec: "firstname", subject: "person"},
		{names: "last_name family_name surname lname =last", meaning: "a last name", spec: "lastname", subject: "person"},
		{names: "maiden_name", meaning: "a last name", spec: "lastname", subject: "maiden", nulls: oftenNull},
		{names: "middle_name patronymic second_name middle_initial", meaning: "a middle name", spec: "middlename", subject: "person", nulls: oftenNull, refine: initialOnly},
		{names: "initials", meaning: "initials", spec: "phrase:initials", subject: "person"},
		{names: "salutation honorific title_of_courtesy courtesy_title name_prefix", meaning: "a form of address", spec: "name.prefix", subject: "person"},
		{names: "=prefix", topics: "person", meaning: "a form of address", spec: "name.prefix", subject: "person"},
		{names: "suffix", topics: "person", meaning: "the suffix of a name", spec: "phrase:name_suffix", nulls: oftenNull},
		{names: "gender sex", meaning: "a sex", spec: "gender", subject: "person", refine: sexInitial},
		{names: "pronouns", meaning: "pronouns", spec: "gender:values=he/him,she/her", subject: "person"},
		{names: "user_name username login login_name login_id screen_name nick nickname nick_name =user", meaning: "a user name", spec: "username", subject: "person"},
		{names: "handle alias", topics: "person", meaning: "a user name", spec: "username", subject: "person"},
		{names: "twitter github instagram linkedin facebook skype telegram discord twitter_handle", meaning: "a user name", spec: "username", subject: "person", nulls: oftenNull},
		{names: "raw_email", meaning: "the text of an email", spec: "text", nulls: seldomNull},
		{names: "email e_mail mail email_address mail_address email_addr reply_to =cc =bcc", meaning: "an email address", spec: "email", subject: "person", refine: refineEmail},
		{names: "phone telephone tel mobile cell cellphone fax msisdn phone_number phone_no mobile_number fax_number contact_number", meaning: "a phone number", spec: "phone", subject: "address", nulls: seldomNull, refine: phoneArea},
		{names: "extension ext", topics: "person", meaning: "a phone extension", refine: randomString(4, digits), nulls: seldomNull},
		{
			names:   "password passwd pwd =pass passphrase password_hash password_digest passwd_hash pass_hash pwd_hash pw_hash password_encrypted password_bcrypt",
			meaning: "a password hash", spec: "password.hash",
		},
		{names: "bio biography about_me", topics: "person thing band account", meaning: "a biography", spec: "phrase:bio", subject: "person", nulls: seldomNull},
		{names: "bio", meaning: "a description", refine: descriptionOfTopic, nulls: seldomNull},
		{names: "note", topics: "person", meaning: "a note", spec: "phrase:note", nulls: oftenNull},
		{names: "job_title occupation profession designation =job", meaning: "a job title", spec: "job.title", subject: "person"},
		{names: "=position", meaning: "a job title", spec: "job.title", subject: "person", refine: unlessDefault},
		{names: "department dept division", meaning: "a department", spec: "phrase:job.department", subject: "person"},
		{names: "ssn social_security_number national_id national_id_number tax_id tax_number", meaning: "a national id", spec: "phrase:national_id"},
		{names: "passport passport_number license_number licence_number", meaning: "a document number", refine: randomString(9, digits)},
		{names: "nationality citizenship", meaning: "a nationality", spec: "phrase:country.nationality"},
		{names: "marital_status", meaning: "a marital status", spec: "phrase:marital_status", refine: maritalInitial},
		{names: "blood_type blood_group", meaning: "a blood type", spec: "phrase:blood_type"},
		{names: "created_by updated_by modified_by by", meaning: "a user", spec: "username", refine: namedActor},
		{names: actorWords + " composer director writer manager contact contact_person customer supervisor instructor teacher doctor driver holder", meaning: "a person", spec: "person", refine: namedActor},
	}
}

func initialOnly(c *column, _ *proposal, _ []string) bool {
	if c.last() == "initial" {
		c.limits.MaxLength = max(c.limits.MinLength, 1)
	}
	return true
}

func sexInitial(c *column, p *proposal, _ []string) bool {
	defaultIsLetter := c.hasUsableDefault() && len(c.defaultValue.B) == 1
	if c.maxLength() < len("female") || defaultIsLetter {
		p.spec = "gender:values=M,F"
	}
	return true
}

func maritalInitial(c *column, p *proposal, _ []string) bool {
	if c.maxLength() == 1 {
		p.spec = "enum:M,S"
	}
	return true
}

// refineEmail gives a company its own address, and a person's second address another domain.
func refineEmail(c *column, p *proposal, qualifier []string) bool {
	const shortestBusinessAddress = 60
	const secondaryWords = "work personal secondary alternate alternative alt backup recovery new old pending unconfirmed notification home other"
	if c.isRepeat() || anyInList(qualifier, secondaryWords) {
		subdomain := "mail" + c.ordinal
		if len(qualifier) > 0 {
			subdomain = qualifier[0]
		}
		p.spec = "email:" + subdomain + ".example.org"
		p.subject = "person"
		p.nulls = oftenNull
		return !strings.ContainsFunc(subdomain, func(r rune) bool { return r > unicode.MaxASCII })
	}
	namesPerson := c.table.hasColumn("firstname lastname contactname contactperson")
	if namesPerson || p.subject != "person" || c.maxLength() < shortestBusinessAddress {
		return true
	}
	switch {
	case c.table.isAbout("company"):
		p.spec, p.subject = "phrase:company_email", "company"
	case c.table.isAbout(websiteTopics):
		p.spec, p.subject = c.table.topic.name+".email", c.table.topic.id
	}
	return true
}

func phoneArea(_ *column, p *proposal, qualifier []string) bool {
	if anyInList(qualifier, "home work mobile cell office business day evening company") {
		p.subject = "address"
	}
	return true
}

// namedActor makes the author and author_email of a row the same person.
func namedActor(c *column, p *proposal, _ []string) bool {
	p.subject = c.subjectFor(c.ownWords, "person")
	return !c.hasWord("sort order group")
}
