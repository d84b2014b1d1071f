package infer

// topic is what a table, or the start of a column's name, is about. It gives the specs
// for the columns whose own names say little: name, title, description, body and code.
type topic struct {
	// id is also the subject that ties those columns together.
	id, nouns string
	// A title falls back on the name, a name on the title, and a body on the description.
	name, title, about, body, code string
	// lookup goes through its list in order, so that no name repeats.
	lookup bool
}

// listed is a lookup table whose names and descriptions come from a list.
func listed(list, nouns string) topic {
	return topic{id: list, nouns: nouns, name: "phrase:" + list, about: "phrase:" + list + ".about", lookup: true}
}

func coded(id, nouns, name, code string) topic {
	return topic{id: id, nouns: nouns, name: name, about: name, code: code, lookup: true}
}

func business(nouns, name string) topic {
	return topic{id: "company", nouns: nouns, name: name, about: "phrase:company_about"}
}

func titled(id, nouns, title, about string) topic {
	return topic{id: id, nouns: nouns, name: title, about: about}
}

func topics() []topic {
	return []topic{
		{id: "thing", nouns: "thing", name: "phrase:label", title: "title", about: "phrase:description", body: "text"},
		{
			id: "person", name: "person", title: "job.title", about: "phrase:bio",
			nouns: "person user customer employee staff member contact author actor student teacher instructor patient doctor nurse driver guest passenger player " +
				"candidate applicant attendee subscriber owner manager admin administrator buyer seller reviewer recipient sender lead volunteer donor professor coach " +
				"speaker participant director writer visitor friend guardian spouse holder cardholder assignee reporter editor creator committer borrower rider =profile",
		},
		business("company organization organisation org supplier vendor manufacturer shipper carrier business tenant partner employer merchant agency firm workspace "+
			"distributor brand store shop bank airline sponsor", "company"),
		{id: "account", nouns: "=account", name: "company", about: "phrase:description"},
		{id: "client", nouns: "client", name: "phrase:service", about: "phrase:description"},
		titled("publisher", "publisher", "phrase:publisher", ""),
		titled("venue", "venue building theater theatre room property", "phrase:venue", ""),
		titled("restaurant", "restaurant cafe", "phrase:restaurant", ""),
		titled("hotel", "hotel", "phrase:hotel", ""),
		titled("school", "school university college institution", "phrase:school", ""),
		titled("clinic", "hospital clinic", "phrase:clinic", ""),
		titled("address", "office branch warehouse location station facility place depot territory", "phrase:site", "phrase:site"),
		{id: "product", nouns: "product =item good merchandise listing sku order_item line_item cart_item invoice_item invoice_line order_line inventory_item", name: "product.name", about: "product.description", code: "phrase:sku"},
		{id: "order", nouns: "order invoice shipment delivery purchase booking reservation", name: "person", title: "title", about: "phrase:note"},
		{id: "payment", nouns: "payment transaction refund charge transfer expense payout", name: "phrase:label", about: "phrase:note"},
		{id: "coupon", nouns: "coupon promotion promo discount voucher offer campaign", name: "phrase:campaign", code: "phrase:coupon"},
		titled("dish", "dish meal recipe menu_item food", "phrase:dish", "phrase:dish.about"),
		titled("vehicle", "vehicle car truck", "phrase:vehicle.name", "phrase:note"),
		titled("pet", "pet animal dog cat", "phrase:pet", "phrase:note"),
		titled("book", "book novel publication", "phrase:work", "phrase:plot"),
		titled("film", "film movie episode show series video game", "phrase:work", "phrase:plot"),
		titled("music", "track song album recording", "phrase:song", ""),
		titled("band", "artist band", "phrase:band", "phrase:bio"),
		titled("playlist", "playlist", "phrase:playlist", ""),
		{id: "article", nouns: "post article blog story page news topic thread discussion", name: "phrase:article.title", about: "phrase:article.summary", body: "phrase:article.body"},
		{id: "comment", nouns: "comment reply answer", name: "person", title: "title", about: "phrase:comment"},
		{id: "message", nouns: "message chat conversation sms tweet", name: "person", title: "title", about: "phrase:chat"},
		{id: "review", nouns: "review rating feedback testimonial", name: "person", title: "phrase:review.title", about: "phrase:review.body"},
		titled("ticket", "ticket issue bug incident defect merge_request pull_request", "phrase:ticket.title", "phrase:ticket.body"),
		titled("task", "task todo reminder assignment checklist", "phrase:task.title", "phrase:task.body"),
		titled("project", "project milestone epic initiative board", "phrase:project", "phrase:project.about"),
		titled("event", "event meeting conference webinar workshop", "phrase:event", "phrase:event.about"),
		titled("course", "course lesson lecture exam", "phrase:course", "phrase:course.about"),
		titled("notice", "notification alert announcement", "phrase:notice.title", "phrase:notice.body"),
		titled("question", "question faq poll survey", "phrase:question", "phrase:question.answer"),
		{id: "document", nouns: "document note report contract", name: "title", about: "phrase:description", body: "text"},
		{id: "file", nouns: "file upload attachment asset blob artifact medium image photo picture", name: "phrase:file", title: "title"},
		{id: "job", nouns: "job worker queue workflow pipeline", name: "phrase:job_name", title: "job.title"},
		titled("log", "log audit activity", "phrase:event_name", "phrase:log"),
		titled("host", "host server node device machine cluster instance agent", "phrase:hostname", ""),
		titled("service", "service application app package repository repo module plugin component integration bucket", "phrase:service", ""),
		titled("domain", "domain site website", "domain", ""),
		titled("setting", "setting config configuration preference option parameter feature", "phrase:setting", ""),
		titled("field", "field column attribute", "phrase:field_name", ""),
		titled("variable", "variable secret", "phrase:variable", ""),

		coded("country", "country nation country_region", "country", "country.code"),
		coded("state", "province us_state state_province county prefecture", "state", "state.code"),
		{id: "city", nouns: "city town", name: "city", lookup: true},
		coded("continent", "continent", "phrase:continent", "phrase:continent.code"),
		coded("currency", "currency", "phrase:currency.name", "phrase:currency.code"),
		coded("language", "language", "phrase:language", "phrase:language.code"),
		coded("locale", "locale culture", "phrase:language", "phrase:language.tag"),
		coded("timezone", "time_zone timezone", "timezone", ""),
		coded("unit", "unit unit_measure unit_of_measure uom", "phrase:unit", "phrase:unit.code"),
		coded("color", "color colour", "phrase:color", "phrase:color.hex"),
		coded("media_type", "media_type mime_type content_type file_type", "phrase:media_type", "phrase:media_type.extension"),
		coded("reason", "reason", "phrase:reason", ""),
		coded("position", "position occupation job_title profession", "job.title", ""),
		listed("category", "category subcategory collection"),
		listed("genre", "genre"),
		listed("music_genre", "music_genre"),
		listed("topic", "discussion_topic forum channel section"),
		listed("tag", "tag label keyword hashtag"),
		listed("role", "role user_type"),
		listed("permission", "permission privilege scope"),
		listed("status", "status state stage"),
		listed("priority", "priority severity"),
		listed("plan", "plan tier"),
		listed("department", "department division"),
		listed("team", "team group squad"),
		listed("region", "region zone district"),
		listed("payment_method", "payment_method payment_type"),
		listed("shipping_method", "shipping_method ship_method delivery_method"),
		listed("contact_kind", "address_type phone_type contact_type number_type"),
		listed("badge", "badge achievement award"),
		listed("skill", "skill"),
		listed("kind", "type kind class level"),
	}
}
