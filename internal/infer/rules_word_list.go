package infer

// wordListRules are for the columns that hold one of a few words.
func wordListRules() []textRule {
	words := func(names, topics, meaning, values string) textRule {
		return textRule{names: names, topics: topics, meaning: meaning, values: values, doubt: parsed}
	}
	// These describe a thing to people, so that any word will do.
	described := func(names, topics, meaning, values string) textRule {
		return textRule{names: names, topics: topics, meaning: meaning, values: values}
	}
	const status = "status state stage phase"
	return []textRule{
		words("payment_status", "", "a status", "paid pending refunded failed"),
		words(status, "order", "a status", "completed pending confirmed processing cancelled"),
		words(status, "payment", "a status", "succeeded pending refunded failed"),
		words(status, "ticket task", "a status", "open in_progress resolved closed"),
		words(status, "article product document course book film comment review", "a status", "published draft archived"),
		words(status, "job log", "a status", "succeeded running queued failed"),
		words(status, "message notice", "a status", "read delivered sent failed"),
		words(status, "person company account", "a status", "active pending inactive suspended"),
		words(status, "", "a status", "active pending completed inactive"),
		words("result outcome", "", "a result", "success skipped failure"),
		words("role user_type access_level", "", "a role", "member editor viewer admin"),
		words("priority urgency importance", "", "a priority", "medium low high urgent"),
		words("severity log_level", "", "a severity", "info warning error critical"),
		words("level", "log notice", "a severity", "info warning error debug"),
		words("level difficulty", "", "a level", "beginner intermediate advanced"),
		words("plan tier", "", "a plan", "free pro team enterprise"),
		words("visibility privacy access", "", "a visibility", "public private internal"),
		words("payment_method payment_type", "", "a way to pay", "card bank_transfer wallet cash"),
		words("method type", "payment", "a way to pay", "card bank_transfer wallet cash"),
		words("shipping_method delivery_method", "", "a way to ship", "standard express pickup"),
		words("http_method request_method verb", "", "an HTTP method", "GET POST PUT DELETE"),
		words("method", "log", "an HTTP method", "GET POST PUT DELETE"),
		words("address_type phone_type contact_type", "", "a kind of contact", "home work other"),
		words("type kind", "ticket task", "a kind of work", "bug feature task question"),
		words("type kind", "person company account", "a kind of customer", "individual business partner"),
		words("type kind", "notice message", "a kind of message", "info reminder mention warning"),
		words("type kind", "file", "a kind of file", "document image archive"),
		words("type kind subtype class variant style classification", "", "a kind", "standard premium basic custom"),
		words("mode method strategy", "", "a mode", "automatic manual scheduled"),
		words("action operation activity", "", "an action", "update create view delete"),
		words("source channel medium", "", "a source", "web mobile email api import"),
		words("provider", "", "a provider", "email google github saml"),
		words("environment env", "", "an environment", "production staging development"),
		words("frequency interval period recurrence cycle cadence", "", "a frequency", "monthly weekly daily yearly"),
		words("direction", "", "a direction", "inbound outbound"),
		words("sort sort_order sort_direction", "", "a sort order", "asc desc"),
		words("sort_by order_by group_by", "", "a field", "name created_at updated_at"),
		words("theme", "", "a theme", "light dark system"),
		words("view layout", "", "a layout", "list grid table"),
		words("format", "book", "a format", "paperback hardcover ebook"),
		words("format", "", "a format", "json csv html text"),
		words("encoding charset", "", "an encoding", "UTF-8"),
		words("protocol scheme", "", "a protocol", "https http tcp"),
		words("algorithm alg", "", "an algorithm", "sha256 sha512"),
		words("architecture arch", "", "an architecture", "amd64 arm64"),
		words("license licence", "", "a license", "MIT Apache-2.0 BSD-3-Clause GPL-3.0"),
		words("condition", "product vehicle book", "a condition", "new good fair"),
		described("grade", "", "a grade", "B A C D"),
		described("rating", "film", "an age rating", "PG-13 PG R G"),
		words("relationship relation", "", "a relationship", "spouse parent friend sibling"),
		described("species", "", "a species", "dog cat rabbit bird"),
		described("allergy", "", "an allergy", "none peanuts penicillin pollen shellfish"),
		described("diagnosis", "", "a diagnosis", "hypertension asthma migraine influenza sprain"),
		described("medication", "", "a medicine", "ibuprofen amoxicillin metformin salbutamol"),
		described("specialty speciality specialization", "", "a specialty", "general cardiology pediatrics dermatology"),
		described("cuisine", "", "a cuisine", "Italian Mexican Japanese Indian French"),
		words("shift", "", "a shift", "day evening night"),
		words("feature", "film", "an extra", "Trailers Commentaries Interviews Outtakes"),
		words("feature", "", "a feature", "search export sharing reports"),
	}
}
