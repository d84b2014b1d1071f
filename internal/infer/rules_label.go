package infer

// labelRules are for the columns that mean something different in every table.
func labelRules() []textRule {
	return []textRule{
		{names: "name label nm", meaning: "a name", refine: nameOfTopic},
		{names: "title subject headline heading caption alt", meaning: "a title", refine: titleOfTopic},
		{
			names:   "description desc descr summary about overview synopsis abstract excerpt teaser blurb tagline subtitle intro detail explanation definition purpose info plot",
			meaning: "a description", nulls: seldomNull, refine: descriptionOfTopic,
		},
		{names: "body content =text message msg =raw =cooked =html markdown", meaning: "a body of text", refine: bodyOfTopic},
		{names: "comment review feedback", topics: "review", meaning: "a review", spec: "phrase:review.body", subject: "review"},
		{names: "comment reply response", topics: "comment article ticket", meaning: "a comment", spec: "phrase:comment"},
		{names: "note instruction", topics: "order", meaning: "a note on an order", spec: "phrase:delivery_note", nulls: oftenNull},
		{names: "note comment remark memo instruction annotation hint", meaning: "a note", spec: "phrase:note", nulls: oftenNull},
		{names: "review feedback testimonial", meaning: "a review", spec: "phrase:review.body", nulls: seldomNull},
		{names: "reason justification cause", meaning: "a reason", spec: "phrase:reason", nulls: oftenNull},
		{names: "question prompt", meaning: "a question", spec: "phrase:question", subject: "question"},
		{names: "answer solution", meaning: "an answer", spec: "phrase:question.answer", subject: "question"},
		{names: "template", meaning: "a body of text", doubt: parsed, spec: "text", nulls: seldomNull},
		{names: "text readme guideline policy terms documentation footer banner resume transcript", meaning: "a body of text", spec: "text", nulls: seldomNull},
		{names: "slug permalink =handle short_name url_key machine_name", meaning: "a slug", spec: "slug", refine: slugOfName},
		{names: "code abbreviation abbrev abbr acronym iso alpha =symbol", meaning: "a code", refine: codeOfTopic},
		{names: "=key =identifier", meaning: "a key", refine: keyOfTopic},
		{names: "=id", meaning: "a code", topics: "country currency language locale state unit", refine: codeOfTopic},
		{names: "=value =val", topics: "setting", meaning: "the value of a setting", doubt: parsed, spec: "phrase:setting.value", subject: "setting"},
		{names: "tag keyword hashtag labels", meaning: "a tag", spec: "phrase:tag", nulls: seldomNull},
		{names: "category", topics: "product", meaning: "the product's category", spec: "product.category", subject: "product"},
		{names: "category", topics: "book film", meaning: "a genre", spec: "phrase:genre"},
		{names: "genre", topics: "music band", meaning: "a genre", spec: "phrase:music_genre"},
		{names: "category topic section", topics: "article ticket question event course", meaning: "a topic", spec: "phrase:topic"},
		{names: "topic", meaning: "a topic", spec: "phrase:topic", refine: unlessDefault},
		{names: "category", meaning: "a category", spec: "phrase:category", refine: unlessDefault},
		{names: "genre", meaning: "a genre", spec: "phrase:genre"},
		{names: "skill", meaning: "a skill", spec: "phrase:skill"},
		{names: "hobby interest", meaning: "a hobby", spec: "phrase:hobby"},
		{names: "team group", meaning: "a team", spec: "phrase:team", refine: unlessDefault},
		{names: "project", meaning: "a project", spec: "phrase:project"},
		{names: "album song track", meaning: "a song", spec: "phrase:song"},
		{names: "artist band", meaning: "a band", spec: "phrase:band"},
		{names: "major discipline", meaning: "a field of study", spec: "phrase:field"},
	}
}
