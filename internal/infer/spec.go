package infer

import (
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/password"
)

// generatorTraits says which options a generator takes, and how long its text can be.
type generatorTraits struct {
	// localized generators take of and charset.
	localized bool
	// alwaysASCII means that no locale takes the text beyond ASCII.
	alwaysASCII                    bool
	takesMaxLength, takesMinLength bool
	// shortest and longest are zero for a generator that is not known to give text.
	shortest, longest int
}

func generatorOf(spec string) string {
	name, _, _ := strings.Cut(spec, ":")
	return name
}

func traitsOf(spec string) generatorTraits {
	const short, long = 64, 400
	switch name := generatorOf(spec); name {
	case "firstname", "middlename", "lastname", "person", "name.prefix", "city", "state", "street", "street.name", "street.number", "country", "company":
		return generatorTraits{localized: true, takesMaxLength: true, takesMinLength: true, longest: short}
	case "email", "username", "domain", "gender", "postcode", "state.code", "country.code", "country.code3", "timezone",
		"job.title", "product.name", "product.category", "word", "slug", "mac.address", "phone.code":
		return generatorTraits{localized: true, alwaysASCII: true, takesMaxLength: true, takesMinLength: true, longest: short}
	case "phrase", "address", "text", "sentence", "title", "product.description", "url":
		return generatorTraits{localized: true, takesMaxLength: true, takesMinLength: true, longest: long}
	case "phone":
		return generatorTraits{localized: true, alwaysASCII: true, takesMaxLength: true, shortest: 11, longest: 20}
	case "json":
		return generatorTraits{localized: true, takesMaxLength: true, shortest: 2, longest: long}
	case "latitude", "longitude":
		return generatorTraits{localized: true, alwaysASCII: true, shortest: 8, longest: 11}
	case "wkt", "product.price", "review.rating":
		return generatorTraits{localized: true, alwaysASCII: true, longest: long}
	case "password.hash":
		return generatorTraits{takesMaxLength: true, shortest: 60, longest: 60}
	case "counter":
		const digits = 7
		template := spec[strings.LastIndex(spec, "=")+1:]
		return generatorTraits{shortest: len(template) + 3, longest: len(template) + digits}
	default:
		return fixedWidth(name)
	}
}

func fixedWidth(name string) generatorTraits {
	width := 0
	switch name {
	case "ipv4":
		return generatorTraits{shortest: 8, longest: 15}
	case "isbn", "barcode":
		width = 13
	case "iban":
		width = 22
	case "nanoid":
		width = 21
	case "cuid2", "objectid":
		width = 24
	case "cuid":
		width = 25
	case "ulid":
		width = 26
	case "md5":
		width = 32
	case "uuid", "uuidv7":
		width = 36
	case "ipv6":
		width = 38
	case "sha1":
		width = 40
	case "sha256":
		width = 64
	}
	return generatorTraits{shortest: width, longest: width}
}

// canUse reports whether a spec can be made to keep to the column's lengths.
func (c *column) canUse(spec string) bool {
	traits := traitsOf(spec)
	switch {
	case traits.longest == 0:
		return true
	case generatorOf(spec) == "password.hash" && c.maxLength() < traits.longest:
		return c.canHoldShortPassword()
	}
	shortEnough := traits.takesMaxLength || traits.longest <= c.maxLength()
	longEnough := traits.takesMinLength || traits.shortest >= c.limits.MinLength
	return shortEnough && longEnough
}

// canHoldShortPassword is for a column too short for bcrypt, which gets a digest or the word itself.
func (c *column) canHoldShortPassword() bool {
	const md5Length, sha1Length = 32, 40
	length := c.maxLength()
	return length == md5Length || length == sha1Length || c.limits.MinLength <= min(length, len(password.Default))
}

func withOption(spec, option, text string) string {
	if strings.Contains(spec, ":") {
		return spec + ";" + option + "=" + text
	}
	return spec + ":" + option + "=" + text
}

// enumSpec picks among words. No weights means evenly.
func enumSpec(words []string, weights []int) string {
	generator, option := "enum:", "values="
	if len(words) == 1 {
		generator, option, weights = "value:", "value=", nil
	}
	// Only a plain first word is sure not to be read as an option.
	first := words[0]
	if first != "" && gen.Escape(first) == first && gen.Normalize(first) != "unique" {
		option = ""
	}
	escaped := make([]string, len(words))
	for i, word := range words {
		escaped[i] = gen.Escape(word)
	}
	spec := generator + option + strings.Join(escaped, ",")
	if weights == nil {
		return spec
	}
	return withOption(spec, "possibility", percentages(weights))
}

// percentages lists weights as whole percentages, of which none is zero.
func percentages(weights []int) string {
	total := 0
	for _, weight := range weights {
		total += weight
	}
	texts := make([]string, len(weights))
	for i, weight := range weights {
		rounded := (100*weight + total/2) / total
		texts[i] = strconv.Itoa(max(rounded, 1))
	}
	return strings.Join(texts, ",")
}
