package gen

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/message"
)

// delimiters enclose the placeholders of a brace template.
type delimiters struct{ open, close string }

func (d delimiters) braces() bool { return d == delimiters{"{", "}"} }

// special returns what text starts with, if that is something that a backslash escapes.
func (d delimiters) special(text string) string {
	for _, mark := range []string{d.open, d.close} {
		if strings.HasPrefix(text, mark) {
			return mark
		}
	}
	startsWildcard := strings.HasPrefix(text, "#") || strings.HasPrefix(text, "?")
	if d.braces() && startsWildcard {
		return text[:1]
	}
	return ""
}

// escaped reads the backslashes that text starts with. They are plain unless
// something special follows: then each pair is one, and an odd one makes that plain.
func (d delimiters) escaped(text string) (plain string, length int) {
	count := len(text) - len(strings.TrimLeft(text, `\`))
	mark := d.special(text[count:])
	switch {
	case mark == "":
		return text[:count], count
	case count%2 == 0:
		return text[:count/2], count
	}
	return text[:count/2] + mark, count + len(mark)
}

// placeholderName reads the name that follows an opening delimiter, and returns "" if no placeholder starts there.
// An object of JavaScript has a quote after its colon, which rules one out. A rule of CSS has a space, which leaves it in doubt.
func (d delimiters) placeholderName(inside string) (name string, spaced bool) {
	name = inside[:nameLength(inside)]
	// A closing delimiter may itself be made of letters or underscores.
	reach := min(len(name)+len(d.close), len(inside))
	if end := strings.Index(inside[:reach], d.close); end >= 0 {
		name = name[:min(end, len(name))]
	}
	rest := inside[len(name):]
	options, hasOptions := strings.CutPrefix(rest, ":")
	if !hasOptions {
		if rest != "" && !strings.HasPrefix(rest, d.close) {
			return "", false
		}
		return name, false
	}
	trimmed := strings.TrimLeft(options, " \t\n")
	if strings.HasPrefix(trimmed, `"`) || strings.HasPrefix(trimmed, "'") {
		return "", false
	}
	return name, trimmed != options
}

// content returns what lies before the closing delimiter. It stops at an opening one unless nests is set.
func (d delimiters) content(text string, nests bool) (content string, closed, encloses bool) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch rest := text[i:]; {
		case rest[0] == '\\':
			i++
		case strings.HasPrefix(rest, d.close):
			if depth == 0 {
				return text[:i], true, false
			}
			depth--
		case strings.HasPrefix(rest, d.open):
			if !nests {
				return "", false, true
			}
			depth++
		}
	}
	return "", false, false
}

// nameLength measures the name of a generator or a field at the start of text.
func nameLength(text string) int {
	for i, c := range text {
		anywhere := unicode.IsLetter(c) || c == '_'
		afterFirst := unicode.IsDigit(c) || c == '.' || c == '-'
		if !anywhere && (i == 0 || !afterFirst) {
			return i
		}
	}
	return len(text)
}

// atOffset starts an error with the line and the column, from 1, of a place in text.
func atOffset(name, text string, offset int, err error) error {
	before := text[:min(offset, len(text))]
	if name == "" {
		return message.Usage("at character %d of the template: %w", utf8.RuneCountInString(before)+1, err)
	}
	line := strings.Count(before, "\n") + 1
	lineStart := strings.LastIndexByte(before, '\n') + 1
	column := utf8.RuneCountInString(before[lineStart:]) + 1
	return message.Usage("%s: line %d, column %d: %w", name, line, column, err)
}
