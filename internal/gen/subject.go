package gen

import (
	"cmp"
	"unicode"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
)

// The subjects that generators describe unless their of option names another.
const (
	ofPerson  = "person"
	ofAddress = "address"
	ofCompany = "company"
	ofProduct = "product"
	// OfAny is a new subject for every value.
	OfAny = "any"
)

// subject is the person, place or thing that a generator describes. Zero is OfAny.
type subject uint64

func subjectOptions(usual string) []Option {
	return []Option{
		{Name: "of", Type: TextOption, Default: cmp.Or(usual, OfAny), Summary: "generators with the same `of` describe the same thing in a row; `any` agrees with none"},
		{Name: "charset", Type: TextOption, OneOf: []string{"ascii", "latin1"}, Summary: "use en_US if the locale needs characters outside this set"},
	}
}

func subjectOf(args *Args) subject {
	if name := args.Text("of"); name != OfAny {
		return subject(random.Key(0, name) | 1) // never zero
	}
	return 0
}

// namesSubject reports whether the spec itself ties the generator to a subject.
func namesSubject(args *Args) bool { return args.Has("of") && subjectOf(args) != 0 }

// draw returns the number that all the generators of this subject share in the row.
func (s subject) draw(r *random.Rand) uint64 {
	if s == 0 {
		return r.Uint64()
	}
	return random.Mix(r.Subject, uint64(s))
}

// openLocale returns the named locale, or the default one if the charset option cannot hold it.
func openLocale(locales *locale.Loader, name string, args *Args) (*locale.Locale, error) {
	loc, err := locales.Open(name)
	if err != nil {
		return nil, err
	}
	limit := unicode.MaxRune
	switch args.Text("charset") {
	case "ascii":
		limit = unicode.MaxASCII
	case "latin1":
		limit = unicode.MaxLatin1
	}
	if loc.MaxRune > limit {
		return locales.Open(locale.Default)
	}
	return loc, nil
}

// Subjects hands out the subject for each use of a generator in one row. The first uses
// of all generators agree with each other, as do the second, so two names are two people.
type Subjects map[string]uint64

// Next counts a use of the spec's generator, and returns the number to give to Subject.
func (s Subjects) Next(spec *Spec) uint64 {
	key := spec.subjectKey()
	s[key]++
	return s[key] - 1
}

// Subject returns the subject of a use in a row.
func Subject(row, use uint64) uint64 {
	if use == 0 {
		return row
	}
	return random.Mix(row, use)
}

// subjectKey is the same for specs that would give the same value for one subject.
func (s *Spec) subjectKey() string {
	return s.def.Name + ":" + s.given["from"].text + s.given["of"].text
}
