package infer

import (
	"cmp"
	"strings"
)

// actorWords name someone who did something. As text they are a person, and as an id a user.
const actorWords = "author owner creator editor assignee reporter reviewer approver sender recipient uploader moderator requester submitter inviter invitee follower actor updater modifier"

func personRules() []textRule {
	return []textRule{
		{names: "first_name given_name fore_name forename fname =first", what: "a first name", spec: "firstname", of: "person"},
		{names: "last_name family_name surname lname =last", what: "a last name", spec: "lastname", of: "person"},
		{names: "maiden_name", what: "a last name", spec: "lastname", of: "maiden", nulls: oftenNull},
		{names: "middle_name patronymic second_name middle_initial", what: "a middle name", spec: "middlename", of: "person", nulls: oftenNull, refine: initialOnly},
		{names: "initials", what: "initials", spec: "phrase:initials", of: "person"},
		{names: "salutation honorific title_of_courtesy courtesy_title name_prefix", what: "a form of address", spec: "name.prefix", of: "person"},
		{names: "=prefix", in: "person", what: "a form of address", spec: "name.prefix", of: "person"},
		{names: "suffix", in: "person", what: "the suffix of a name", spec: "phrase:name_suffix", nulls: oftenNull},
		{names: "gender sex", what: "a sex", spec: "gender", of: "person", refine: sexInitial},
		{names: "pronouns", what: "pronouns", spec: "gender:values=he/him,she/her", of: "person"},
		{names: "user_name username login login_name login_id screen_name nick nickname nick_name =user", what: "a user name", spec: "username", of: "person"},
		{names: "handle alias", in: "person", what: "a user name", spec: "username", of: "person"},
		{names: "twitter github instagram linkedin facebook skype telegram discord twitter_handle", what: "a user name", spec: "username", of: "person", nulls: oftenNull},
		{names: "raw_email", what: "the text of an email", spec: "text", nulls: seldomNull},
		{names: "email e_mail mail email_address mail_address email_addr reply_to =cc =bcc", what: "an email address", spec: "email", of: "person", refine: whoseEmail},
		{names: "phone telephone tel mobile cell cellphone fax msisdn phone_number phone_no mobile_number fax_number contact_number", what: "a phone number", spec: "phone", of: "address", nulls: seldomNull, refine: phoneArea},
		{names: "extension ext", in: "person", what: "a phone extension", refine: random(4, digits), nulls: seldomNull},
		{
			names: "password passwd pwd =pass passphrase password_hash password_digest passwd_hash pass_hash pwd_hash pw_hash password_encrypted password_bcrypt",
			what:  "a password hash", spec: "password.hash",
		},
		{names: "bio biography about_me", in: "person thing band account", what: "a biography", spec: "phrase:bio", of: "person", nulls: seldomNull},
		{names: "bio", what: "a description", refine: aboutTopic, nulls: seldomNull},
		{names: "note", in: "person", what: "a note", spec: "phrase:note", nulls: oftenNull},
		{names: "job_title occupation profession designation =job", what: "a job title", spec: "job.title", of: "person"},
		{names: "=position", what: "a job title", spec: "job.title", of: "person", refine: unlessDefault},
		{names: "department dept division", what: "a department", spec: "phrase:job.department", of: "person"},
		{names: "ssn social_security_number national_id national_id_number tax_id tax_number", what: "a national id", spec: "phrase:national_id"},
		{names: "passport passport_number license_number licence_number", what: "a document number", refine: random(9, digits)},
		{names: "nationality citizenship", what: "a nationality", spec: "phrase:country.nationality"},
		{names: "marital_status", what: "a marital status", spec: "phrase:marital_status", refine: maritalInitial},
		{names: "blood_type blood_group", what: "a blood type", spec: "phrase:blood_type"},
		{names: "created_by updated_by modified_by by", what: "a user", spec: "username", refine: namedActor},
		{names: actorWords + " composer director writer manager contact contact_person customer supervisor instructor teacher doctor driver holder", what: "a person", spec: "person", refine: namedActor},
	}
}

func initialOnly(c *column, d *draft, _ []string) bool {
	if c.last() == "initial" {
		c.limits.MaxLength = max(c.limits.MinLength, 1)
	}
	return d.spec != ""
}

func sexInitial(c *column, d *draft, _ []string) bool {
	if c.room() < len("female") || c.usableDefault() && len(c.usual.B) == 1 {
		d.spec = "gender:values=M,F"
	}
	return true
}

func maritalInitial(c *column, d *draft, _ []string) bool {
	if c.room() == 1 {
		d.spec = "enum:M,S"
	}
	return true
}

// whoseEmail gives a company its own address, and a person's second address another domain.
func whoseEmail(c *column, d *draft, qualifier []string) bool {
	const shortestBusinessAddress = 60
	const further = "work personal secondary alternate alternative alt backup recovery new old pending unconfirmed notification home other"
	personal := c.table.holds("firstname lastname contactname contactperson")
	switch {
	case c.ordinal != "" && c.ordinal != "1", anyAmong(qualifier, further):
		d.spec, d.of = "email:"+strings.ToLower(cmp.Or(append(qualifier[:len(qualifier):len(qualifier)], "mail"+c.ordinal)...))+".example.org", "person"
		d.nulls = oftenNull
	case personal || d.of != "person" || c.room() < shortestBusinessAddress:
	case c.table.topic.id == "company":
		d.spec, d.of = "phrase:company_email", "company"
	case among(c.table.topic.id, "publisher venue restaurant hotel school clinic"):
		d.spec, d.of = c.table.topic.name+".email", c.table.topic.id
	}
	return strings.IndexFunc(d.spec, func(r rune) bool { return r > 'z' }) < 0
}

func phoneArea(_ *column, d *draft, qualifier []string) bool {
	if anyAmong(qualifier, "home work mobile cell office business day evening company") {
		d.of = "address"
	}
	return true
}

// namedActor makes the author and author_email of a row the same person.
func namedActor(c *column, d *draft, _ []string) bool {
	d.of = c.subject(c.short, "person")
	return !c.has("sort order group")
}

// adoptLoneName gives a plain email or username to the only person that the row names, such as its reviewer_name.
func adoptLoneName(columns []*column) {
	named := ""
	for _, c := range columns {
		if among(generatorOf(c.spec), "person firstname lastname") {
			if named != "" && named != c.of {
				return
			}
			named = c.of
		}
	}
	for _, c := range columns {
		if c.of == "person" && named != "" && c.table.topic.id != "person" {
			c.of = named
		}
	}
}
