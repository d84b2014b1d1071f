package infer

import "strings"

// topic is what a table, or the start of a column's name, is about. It gives the specs
// for the columns whose own names say little: name, title, description, body and code.
type topic struct {
	// id is also the subject that ties those columns together, so changing it changes users' rows.
	id string
	// nouns are the names of such tables, in the singular.
	nouns string
	// A title falls back on the name, and a body on the description.
	name, title, description, body, code string
	// lookup goes through its list in order, so that no name repeats.
	lookup bool
}

// websiteTopics have a list of names with a website and an email address for each.
const websiteTopics = "publisher venue restaurant hotel school clinic"

// lookupTopic is a lookup table whose names and descriptions come from a list.
func lookupTopic(list, nouns string) topic {
	return topic{id: list, nouns: nouns, name: "phrase:" + list, description: "phrase:" + list + ".about", lookup: true}
}

func codedTopic(id, nouns, name, code string) topic {
	return topic{id: id, nouns: nouns, name: name, description: name, code: code, lookup: true}
}

func companyTopic(nouns, name string) topic {
	return topic{id: "company", nouns: nouns, name: name, description: "phrase:company_about"}
}

func titledTopic(id, nouns, title, about string) topic {
	return topic{id: id, nouns: nouns, name: title, description: about}
}

func topics() []topic {
	return []topic{
		{id: "thing", nouns: "thing", name: "phrase:label", title: "title", description: "phrase:description", body: "text"},
		{
			id: "person", name: "person", title: "job.title", description: "phrase:bio",
			nouns: "person user customer employee staff member contact author actor student teacher instructor patient doctor nurse driver guest passenger player " +
				"candidate applicant attendee subscriber owner manager admin administrator buyer seller reviewer recipient sender lead volunteer donor professor coach " +
				"speaker participant director writer visitor friend guardian spouse holder cardholder assignee reporter editor creator committer borrower rider =profile",
		},
		companyTopic("company organization organisation org supplier vendor manufacturer shipper carrier business tenant partner employer merchant agency firm workspace "+
			"distributor brand store shop bank airline sponsor", "company"),
		{id: "account", nouns: "=account", name: "company", description: "phrase:description"},
		{id: "client", nouns: "client", name: "phrase:service", description: "phrase:description"},
		titledTopic("publisher", "publisher", "phrase:publisher", ""),
		titledTopic("venue", "venue building theater theatre room property", "phrase:venue", ""),
		titledTopic("restaurant", "restaurant cafe", "phrase:restaurant", ""),
		titledTopic("hotel", "hotel", "phrase:hotel", ""),
		titledTopic("school", "school university college institution", "phrase:school", ""),
		titledTopic("clinic", "hospital clinic", "phrase:clinic", ""),
		titledTopic("address", "office branch warehouse location station facility place depot territory", "phrase:site", "phrase:site"),
		{id: "product", nouns: "product =item good merchandise listing sku order_item line_item cart_item invoice_item invoice_line order_line inventory_item", name: "product.name", description: "product.description", code: "phrase:sku"},
		{id: "order", nouns: "order invoice shipment delivery purchase booking reservation", name: "person", title: "title", description: "phrase:note"},
		{id: "payment", nouns: "payment transaction refund charge transfer expense payout", name: "phrase:label", description: "phrase:note"},
		{id: "coupon", nouns: "coupon promotion promo discount voucher offer campaign", name: "phrase:campaign", code: "phrase:coupon"},
		titledTopic("dish", "dish meal recipe menu_item food", "phrase:dish", "phrase:dish.about"),
		titledTopic("vehicle", "vehicle car truck", "phrase:vehicle.name", "phrase:note"),
		titledTopic("pet", "pet animal dog cat", "phrase:pet", "phrase:note"),
		titledTopic("book", "book novel publication", "phrase:work", "phrase:plot"),
		titledTopic("film", "film movie episode show series video game", "phrase:work", "phrase:plot"),
		titledTopic("music", "track song album recording", "phrase:song", ""),
		titledTopic("band", "artist band", "phrase:band", "phrase:bio"),
		titledTopic("playlist", "playlist", "phrase:playlist", ""),
		{id: "article", nouns: "post article blog story page news topic thread discussion", name: "phrase:article.title", description: "phrase:article.summary", body: "phrase:article.body"},
		{id: "comment", nouns: "comment reply answer", name: "person", title: "title", description: "phrase:comment"},
		{id: "message", nouns: "message chat conversation sms tweet", name: "person", title: "title", description: "phrase:chat"},
		{id: "review", nouns: "review rating feedback testimonial", name: "person", title: "phrase:review.title", description: "phrase:review.body"},
		titledTopic("ticket", "ticket issue bug incident defect merge_request pull_request", "phrase:ticket.title", "phrase:ticket.body"),
		titledTopic("task", "task todo reminder assignment checklist", "phrase:task.title", "phrase:task.body"),
		titledTopic("project", "project milestone epic initiative board", "phrase:project", "phrase:project.about"),
		titledTopic("event", "event meeting conference webinar workshop", "phrase:event", "phrase:event.about"),
		titledTopic("course", "course lesson lecture exam", "phrase:course", "phrase:course.about"),
		titledTopic("notice", "notification alert announcement", "phrase:notice.title", "phrase:notice.body"),
		titledTopic("question", "question faq poll survey", "phrase:question", "phrase:question.answer"),
		{id: "document", nouns: "document note report contract", name: "title", description: "phrase:description", body: "text"},
		{id: "file", nouns: "file upload attachment asset blob artifact medium image photo picture", name: "phrase:file", title: "title"},
		{id: "job", nouns: "job worker queue workflow pipeline", name: "phrase:job_name", title: "job.title"},
		titledTopic("log", "log audit activity", "phrase:event_name", "phrase:log"),
		titledTopic("host", "host server node device machine cluster instance agent", "phrase:hostname", ""),
		titledTopic("service", "service application app package repository repo module plugin component integration bucket", "phrase:service", ""),
		titledTopic("domain", "domain site website", "domain", ""),
		titledTopic("setting", "setting config configuration preference option parameter feature", "phrase:setting", ""),
		titledTopic("field", "field column attribute", "phrase:field_name", ""),
		titledTopic("variable", "variable secret", "phrase:variable", ""),

		codedTopic("country", "country nation country_region", "country", "country.code"),
		codedTopic("state", "province us_state state_province county prefecture", "state", "state.code"),
		{id: "city", nouns: "city town", name: "city", lookup: true},
		codedTopic("continent", "continent", "phrase:continent", "phrase:continent.code"),
		codedTopic("currency", "currency", "phrase:currency.name", "phrase:currency.code"),
		codedTopic("language", "language", "phrase:language", "phrase:language.code"),
		codedTopic("locale", "locale culture", "phrase:language", "phrase:language.tag"),
		codedTopic("timezone", "time_zone timezone", "timezone", ""),
		codedTopic("unit", "unit unit_measure unit_of_measure uom", "phrase:unit", "phrase:unit.code"),
		codedTopic("color", "color colour", "phrase:color", "phrase:color.hex"),
		codedTopic("media_type", "media_type mime_type content_type file_type", "phrase:media_type", "phrase:media_type.extension"),
		codedTopic("reason", "reason", "phrase:reason", ""),
		codedTopic("position", "position occupation job_title profession", "job.title", ""),
		lookupTopic("category", "category subcategory collection"),
		lookupTopic("genre", "genre"),
		lookupTopic("music_genre", "music_genre"),
		lookupTopic("topic", "discussion_topic forum channel section"),
		lookupTopic("tag", "tag label keyword hashtag"),
		lookupTopic("role", "role user_type"),
		lookupTopic("permission", "permission privilege scope"),
		lookupTopic("status", "status state stage"),
		lookupTopic("priority", "priority severity"),
		lookupTopic("plan", "plan tier"),
		lookupTopic("department", "department division"),
		lookupTopic("team", "team group squad"),
		lookupTopic("region", "region zone district"),
		lookupTopic("payment_method", "payment_method payment_type"),
		lookupTopic("shipping_method", "shipping_method ship_method delivery_method"),
		lookupTopic("contact_kind", "address_type phone_type contact_type number_type"),
		lookupTopic("badge", "badge achievement award"),
		lookupTopic("skill", "skill"),
		lookupTopic("kind", "type kind class level"),
	}
}

func (t *topic) withArticle() string {
	words := strings.ReplaceAll(t.id, "_", " ")
	if inList(words[:1], "a e i o") {
		return "an " + words
	}
	return "a " + words
}
