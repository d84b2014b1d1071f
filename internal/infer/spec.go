package infer

import (
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
)

// abilities says which options a generator takes, and how long its text can be.
type abilities struct {
	// localized generators take of and charset. The text of one that is also plain is ASCII in every locale.
	localized, plain bool
	// A generator that shrinks takes length_max, and one that grows takes length_min.
	shrinks, grows    bool
	shortest, longest int
}

func generatorOf(spec string) string {
	name, _, _ := strings.Cut(spec, ":")
	return name
}

func abilitiesOf(spec string) abilities {
	const short, long = 64, 400
	switch name := generatorOf(spec); name {
	case "firstname", "middlename", "lastname", "person", "name.prefix", "city", "state", "street", "street.name", "street.number", "country", "company":
		return abilities{localized: true, shrinks: true, grows: true, longest: short}
	case "email", "username", "domain", "gender", "postcode", "state.code", "country.code", "country.code3", "timezone",
		"job.title", "product.name", "product.category", "word", "slug", "mac.address", "phone.code":
		return abilities{localized: true, plain: true, shrinks: true, grows: true, longest: short}
	case "phrase", "address", "text", "sentence", "title", "product.description", "url":
		return abilities{localized: true, shrinks: true, grows: true, longest: long}
	case "phone":
		return abilities{localized: true, plain: true, shrinks: true, shortest: 11, longest: 20}
	case "json":
		return abilities{localized: true, shrinks: true, shortest: 2, longest: long}
	case "latitude", "longitude":
		return abilities{localized: true, plain: true, shortest: 8, longest: 11}
	case "wkt", "product.price", "review.rating":
		return abilities{localized: true, plain: true, longest: long}
	case "password.hash":
		return abilities{shrinks: true, shortest: 60, longest: 60}
	case "counter":
		const digits = 7
		template := spec[strings.LastIndex(spec, "=")+1:]
		return abilities{shortest: len(template) + 3, longest: len(template) + digits}
	default:
		return fixedWidth(name)
	}
}

func fixedWidth(name string) abilities {
	width := 0
	switch name {
	case "ipv4":
		return abilities{shortest: 8, longest: 15}
	case "isbn", "barcode":
		width = 13
	case "iban":
		width = 22
	case "md5":
		width = 32
	case "uuid":
		width = 36
	case "ipv6":
		width = 38
	case "sha1":
		width = 40
	case "sha256":
		width = 64
	}
	return abilities{shortest: width, longest: width}
}

// suits reports whether a spec can be made to keep to the column's lengths.
func (c *column) suits(spec string) bool {
	can := abilitiesOf(spec)
	if can.shrinks && !can.grows && c.room() < can.longest && generatorOf(spec) == "password.hash" {
		return c.limits.MinLength <= min(c.room(), len(gen.Password)) || among(strconv.Itoa(c.room()), "32 40")
	}
	return can.longest == 0 || (can.shrinks || can.longest <= c.room()) && (can.grows || can.shortest >= c.limits.MinLength)
}

// with adds an option to a spec.
func with(spec, option, text string) string {
	if strings.Contains(spec, ":") {
		return spec + ";" + option + "=" + text
	}
	return spec + ":" + option + "=" + text
}

func (c *column) finishedSpec() string {
	spec, can := c.spec, abilitiesOf(c.spec)
	if c.inOrder && !c.listed {
		spec = with(spec, "in_order", "true")
	} else if c.of != "" {
		spec = with(spec, "of", gen.Escape(c.of))
	}
	room := c.room()
	if c.as == "html" && room-len("<p></p>") <= c.limits.MinLength+10 {
		c.as = ""
	}
	if c.as != "" {
		spec = with(spec, "as", c.as)
	}
	if measured := c.typ.Kind == schema.Text || c.typ.Kind == schema.Bytes || c.typ.Kind == schema.Any; measured {
		if can.shrinks && (room < can.longest || can.grows && c.limits.MinLength > 1 && c.limits.MaxLength > 0 && room < c.limits.MinLength+can.longest) {
			spec = with(spec, "length_max", strconv.Itoa(room))
		}
		if can.grows && c.limits.MinLength > 1 {
			spec = with(spec, "length_min", strconv.Itoa(c.limits.MinLength))
		}
	}
	if charset := max(c.charset, c.neededCharset()); can.localized && charset >= schema.Latin1 {
		spec = with(spec, "charset", map[schema.Charset]string{schema.Latin1: "latin1", schema.ASCII: "ascii"}[charset])
	}
	return spec
}

// neededCharset is what the column itself demands of a locale.
func (c *column) neededCharset() schema.Charset {
	switch {
	case abilitiesOf(c.spec).plain || c.as == "slug" || c.as == "key":
		return schema.Unicode
	case c.typ.Kind == schema.Bytes, c.typ.MaxBytes > 0 && c.typ.MaxBytes < 3*c.limits.MinLength:
		return schema.ASCII // so that characters can be counted as bytes
	}
	return c.typ.Charset
}

// shareCharsets gives the columns about one subject the same locale: if a name
// must fall back on English, so must the email address that is made from it.
func shareCharsets(columns []*column) {
	for _, narrow := range columns {
		if needed := narrow.neededCharset(); needed >= schema.Latin1 && (narrow.of != "" || narrow.inOrder) {
			for _, c := range columns {
				if c.of == narrow.of {
					c.charset = max(c.charset, needed)
				}
			}
		}
	}
}

// followNames makes a slug or a code say what the row's name or title says.
func followNames(columns []*column) {
	var source *column
	for _, c := range columns {
		if c.naming > 0 && (source == nil || c.naming > source.naming) && abilitiesOf(c.spec).grows && generatorOf(c.spec) != "domain" {
			source = c
		}
	}
	for _, c := range columns {
		if c.follows && source != nil && !c.listed {
			c.spec, c.of, c.inOrder, c.why = source.spec, source.of, source.inOrder, "made from "+source.def.Name
		}
	}
}
