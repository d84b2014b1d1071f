package eval

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/value"
)

// formatFunction holds the functions that lay values out as text, as a key that is made of other keys does.
func formatFunction(name string, args []node) function {
	switch count := len(args); {
	case (name == "lpad" || name == "rpad") && (count == 2 || count == 3):
		return pad(name == "lpad")
	case name == "to_char" && count == 2:
		return toChar
	}
	return nil
}

func pad(left bool) function {
	const longest = 1 << 16
	return func(v []value.Value) (value.Value, error) {
		s, filler := text(&v[0]), " "
		if len(v) == 3 {
			filler = text(&v[2])
		}
		if !isIntFrom(&v[1], 1) || v[1].N > longest || filler == "" || v[0].Kind == value.Bytes {
			return v[0], ErrUnknown
		}
		missing := max(int(v[1].N)-utf8.RuneCountInString(s), 0)
		s, padding := firstRunes(s, int(v[1].N)), firstRunes(strings.Repeat(filler, missing), missing)
		if left {
			return value.OfText(padding + s), nil
		}
		return value.OfText(s + padding), nil
	}
}

var (
	placeholder      = regexp.MustCompile(`%[^a-zA-Z%]*.?`)
	knownPlaceholder = regexp.MustCompile(`^%(s|(0?[1-9]\d?)?d)$`)
)

// format is PostgreSQL's format and SQLite's printf, for text and integers. MySQL's format takes a number first, and is not known.
func format(v []value.Value) (value.Value, error) {
	known, rest := v[0].Kind == value.Text && strings.Contains(text(&v[0]), "%"), v[1:]
	result := placeholder.ReplaceAllStringFunc(text(&v[0]), func(verb string) string {
		if verb == "%%" {
			return "%"
		}
		if known = known && len(rest) > 0 && knownPlaceholder.MatchString(verb); !known {
			return ""
		}
		arg := rest[0]
		rest = rest[1:]
		switch {
		case verb != "%s":
			known = arg.Kind == value.Int
			return fmt.Sprintf(verb, arg.N)
		case arg.IsNull():
			return ""
		}
		known = arg.Kind == value.Int || arg.Kind == value.Text || arg.Kind == value.Date
		return text(&arg)
	})
	if !known {
		return v[0], ErrUnknown
	}
	return value.OfText(result), nil
}

var (
	digitsTemplate = regexp.MustCompile(`^(?i:(FM))?(0+)$`)
	dateTemplate   = regexp.MustCompile(`^(YYYY|YY|MM|DD|[-/:._])+$`)
	dateLayout     = strings.NewReplacer("YYYY", "2006", "YY", "06", "MM", "01", "DD", "02")
	// ambiguousDateField is true of fields that stand side by side and read as another, as DDD does.
	ambiguousDateField = regexp.MustCompile(`DDD|Y{5}`)
)

// toChar knows a number with leading zeros, and the fields of a date.
func toChar(v []value.Value) (value.Value, error) {
	template := text(&v[1])
	if parts := digitsTemplate.FindStringSubmatch(template); parts != nil && isIntFrom(&v[0], 0) {
		digits, sign := fmt.Sprintf("%0*d", len(parts[2]), v[0].N), " "
		if parts[1] != "" {
			sign = ""
		}
		if len(digits) == len(parts[2]) {
			return value.OfText(sign + digits), nil
		}
	}
	if !v[0].IsInstant() || !dateTemplate.MatchString(template) || ambiguousDateField.MatchString(template) {
		return v[0], ErrUnknown
	}
	instant := v[0].Instant()
	return value.OfText(dateField.ReplaceAllStringFunc(template, func(field string) string { return instant.Format(dateLayout.Replace(field)) })), nil
}

var dateField = regexp.MustCompile(`YYYY|YY|MM|DD`)
