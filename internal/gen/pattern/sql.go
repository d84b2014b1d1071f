package pattern

import (
	"errors"
	"regexp"
	"strings"
)

var errDanglingEscape = errors.New("the pattern ends with its escape character")

// FromLike translates a LIKE pattern to RE2. An empty escape means none. For a match that ignores case, put (?i) in front.
func FromLike(pattern, escape string) (string, error) {
	var b strings.Builder
	escaped := false
	for _, c := range pattern {
		switch {
		case escaped:
			b.WriteString(quote(c))
			escaped = false
		case string(c) == escape:
			escaped = true
		case c == '%':
			b.WriteString(".*")
		case c == '_':
			b.WriteByte('.')
		default:
			b.WriteString(quote(c))
		}
	}
	if escaped {
		return "", errDanglingEscape
	}
	return "(?s)^" + b.String() + "$", nil
}

func quote(c rune) string { return regexp.QuoteMeta(string(c)) }

// FromSimilar translates a SIMILAR TO pattern to RE2. An empty escape means none.
func FromSimilar(pattern, escape string) (string, error) {
	var b strings.Builder
	runes := []rune(pattern)
	classEnd := -1
	for i := 0; i < len(runes); i++ {
		switch c := runes[i]; {
		case string(c) == escape:
			i++
			if i == len(runes) {
				return "", errDanglingEscape
			}
			if marksSubstring := runes[i] == '"' && i >= classEnd; !marksSubstring {
				b.WriteString(`\` + string(runes[i])) // as in PostgreSQL, where \d is still a digit
			}
		case c == '\\':
			b.WriteString(`\\`)
		case i <= classEnd:
			b.WriteRune(c)
		case c == '[':
			classEnd = endOfClass(runes, i)
			b.WriteRune(c)
		case c == '%':
			b.WriteString(".*")
		case c == '_':
			b.WriteByte('.')
		case c == '.' || c == '^' || c == '$':
			b.WriteString(quote(c))
		default:
			b.WriteRune(c)
		}
	}
	return FromPOSIX("^(?:"+b.String()+")$", Postgres)
}

// FromGlob translates a pattern of SQLite's GLOB to RE2.
func FromGlob(pattern string) (string, error) {
	var b strings.Builder
	runes := []rune(pattern)
	for i := 0; i < len(runes); i++ {
		switch c := runes[i]; c {
		case '*':
			b.WriteString(".*")
		case '?':
			b.WriteByte('.')
		case '[':
			var class string
			class, i = globClass(runes, i+1)
			b.WriteString(class)
		default:
			b.WriteString(quote(c))
		}
	}
	return validated("(?s)^" + b.String() + "$")
}

// globClass translates the class whose content starts at i, and returns where it ends.
func globClass(runes []rune, i int) (class string, end int) {
	const nothing = `[^\x00-\x{10FFFF}]`
	class = "["
	if i < len(runes) && runes[i] == '^' {
		class, i = "[^", i+1
	}
	for first := i; i < len(runes); i++ {
		if runes[i] == ']' && i > first {
			return class + "]", i
		}
		class += quoteInClass(runes[i])
		beforeHyphen := i+2 < len(runes) && runes[i+1] == '-'
		if beforeHyphen && runes[i] != ']' && runes[i+2] != ']' {
			if runes[i] < runes[i+2] {
				class += "-" + quoteInClass(runes[i+2])
			}
			i += 2
		}
	}
	return nothing, len(runes) // SQLite matches nothing with a class that is left open
}

func quoteInClass(c rune) string {
	if c == '-' {
		return `\-`
	}
	return quote(c)
}
