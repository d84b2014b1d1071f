package infer

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/value"
)

// vocabularyRules are for the columns that hold one of a few words.
func vocabularyRules() []textRule {
	words := func(names, in, what, values string) textRule {
		return textRule{names: names, in: in, what: what, values: values}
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
		words("grade", "", "a grade", "B A C D"),
		words("rating", "film", "an age rating", "PG-13 PG R G"),
		words("relationship relation", "", "a relationship", "spouse parent friend sibling"),
		words("species", "", "a species", "dog cat rabbit bird"),
		words("allergy", "", "an allergy", "none peanuts penicillin pollen shellfish"),
		words("diagnosis", "", "a diagnosis", "hypertension asthma migraine influenza sprain"),
		words("medication", "", "a medicine", "ibuprofen amoxicillin metformin salbutamol"),
		words("specialty speciality specialization", "", "a specialty", "general cardiology pediatrics dermatology"),
		words("cuisine", "", "a cuisine", "Italian Mexican Japanese Indian French"),
		words("shift", "", "a shift", "day evening night"),
		words("feature", "film", "an extra", "Trailers Commentaries Interviews Outtakes"),
		words("feature", "", "a feature", "search export sharing reports"),
	}
}

// vocabulary picks among the words that fit, the first or the default most often. A default that is
// none of them shows that the application has words of its own, and is then the only one that is safe.
func (c *column) vocabulary(words []string) (spec string, ok bool) {
	if c.usableDefault() {
		usual := c.usual.String()
		for i := range words {
			words[i] = inCaseOf(usual, words[i])
		}
		if !slices.Contains(words, usual) {
			words = nil
		}
		words = append([]string{usual}, words...)
	}
	var kept []string
	for _, word := range words {
		if length := len([]rune(word)); c.fits(length, length) && !slices.Contains(kept, word) {
			kept = append(kept, word)
		}
	}
	if len(kept) == 0 || c.limits.Unique && c.aloneInKey() {
		return "", false
	}
	return enumSpec(kept, weigh(kept, 0)), true
}

// aloneInKey reports whether the column is a unique key all by itself.
func (c *column) aloneInKey() bool {
	for _, unique := range c.table.def.Uniques {
		if len(unique.Parts) == 1 && unique.Parts[0].Column == c.def {
			return true
		}
	}
	return false
}

// inCaseOf spells a lower-case word in capitals, or with one, if the model is.
func inCaseOf(model, word string) string {
	switch {
	case word != strings.ToLower(word) || model == strings.ToLower(model):
		return word
	case model == strings.ToUpper(model):
		return strings.ToUpper(word)
	case unicode.IsUpper(rune(model[0])):
		return strings.ToUpper(word[:1]) + word[1:]
	}
	return word
}

// rareWords are the members of a list that few rows have.
const rareWords = "deleted removed banned blocked suspended cancelled canceled failed failure error rejected refunded expired archived disabled spam " +
	"admin superadmin owner urgent critical unknown other"

// weigh gives the usual word, if there is one, about two thirds of the rows, and rare ones few. It is nil if all are alike.
func weigh(words []string, usual int) []int {
	const common, rare = 4, 1
	weights, others := make([]int, len(words)), 0
	for i, word := range words {
		if weights[i] = common; among(strings.ToLower(word), rareWords) {
			weights[i] = rare
		}
		if i != usual {
			others += weights[i]
		}
	}
	if usual >= 0 {
		weights[usual] = max(2*others, common)
	}
	if slices.Min(weights) == slices.Max(weights) {
		return nil
	}
	return weights
}

func enumSpec(words []string, weights []int) string {
	spec, separator := "enum:", ""
	if len(words) == 1 {
		spec, weights = "value:", nil
	}
	// Only a plain first word is sure not to be read as an option.
	if first := words[0]; first == "" || gen.Escape(first) != first || among(gen.Normalize(first), "unique") {
		spec += map[string]string{"enum:": "values=", "value:": "value="}[spec]
	}
	for _, word := range words {
		spec, separator = spec+separator+gen.Escape(word), ","
	}
	total := 0
	for _, weight := range weights {
		total += weight
	}
	separator = ";possibility="
	for _, weight := range weights {
		spec, separator = spec+separator+strconv.Itoa(max((100*weight+total/2)/total, 1)), ","
	}
	return spec
}

// choice picks among the only values that a column allows.
func (c *column) choice(values []value.Value, why string) draft {
	words, usual := make([]string, len(values)), -1
	for i := range values {
		if words[i] = values[i].String(); values[i].Kind == value.Bytes {
			words[i] = `\x` + words[i]
		}
		if !c.usual.IsNull() && words[i] == c.usual.String() {
			usual = i
		}
	}
	if d, ok := c.meaningfulChoice(words); ok {
		return d
	}
	if c.limits.Unique {
		return draft{spec: enumSpec(words, nil), why: why}
	}
	return draft{spec: enumSpec(words, weigh(words, usual)), why: why, nulls: seldomNull}
}

// meaningfulChoice knows a list of sexes, the two values of a flag, and five stars.
func (c *column) meaningfulChoice(words []string) (draft, bool) {
	spelled := func(list string) string {
		if at := slices.IndexFunc(words, func(word string) bool { return among(strings.ToLower(word), list) }); at >= 0 {
			return words[at]
		}
		return ""
	}
	male, female := spelled("m male man"), spelled("f female woman w")
	yes, no := spelled("1 true t y yes"), spelled("0 false f n no")
	switch {
	case c.limits.Unique:
	case c.has("sex gender") && male != "" && female != "":
		return draft{spec: "gender:values=" + male + "," + female, of: c.subject(c.short[:len(c.short)-1], "person"), why: "named like a sex"}, true
	case len(words) == 2 && yes != "" && no != "":
		return c.flagOf(yes, no), true
	case c.has("rating stars") && strings.Join(words, "") == "12345":
		return draft{spec: "review.rating", of: "review", why: "named like a rating"}, true
	}
	return draft{}, false
}
