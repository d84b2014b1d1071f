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
	if d.braces() && text != "" && (text[0] == '#' || text[0] == '?') {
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
		if !unicode.IsLetter(c) && c != '_' && (i == 0 || !unicode.IsDigit(c) && c != '.' && c != '-') {
			return i
		}
	}
	return len(text)
}

// atOffset starts an error with the line and the column, from 1, of a place in text.
func atOffset(name, text string, offset int, err error) error {
	before := text[:min(offset, len(text))]
	line, column := strings.Count(before, "\n")+1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])+1
	if name == "" {
		return message.Usage("at character %d of the template: %w", utf8.RuneCountInString(before)+1, err)
	}
	return message.Usage("%s: line %d, column %d: %w", name, line, column, err)
}
