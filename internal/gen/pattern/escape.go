package pattern

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// class translates a bracket expression, whose opening bracket has been read.
func (t *translator) class() (string, error) {
	var b strings.Builder
	b.WriteByte('[')
	if t.skip("^") {
		b.WriteByte('^')
	}
	for first := t.at; t.at < len(t.in); {
		switch {
		case t.at > first && t.skip("]"):
			return b.String() + "]", nil
		case t.skip("[:"):
			b.WriteString("[:" + t.readThrough(":]") + ":]")
		case t.skip("[.") || t.skip("[="):
			name := t.readThrough(string(t.in[t.at-1]) + "]")
			if utf8.RuneCountInString(name) != 1 {
				return "", fmt.Errorf("the collating element %q is not understood", name)
			}
			b.WriteString(quoteInClass([]rune(name)[0]))
		case t.skip(`\`):
			text, err := t.escape(true)
			if err != nil {
				return "", err
			}
			b.WriteString(text)
		default:
			b.WriteString(quote(t.in[t.at]))
			t.at++
		}
	}
	return "", errors.New("the pattern has a [ with no ]")
}

// endOfClass returns the index of the bracket that closes the one at open.
func endOfClass(runes []rune, open int) int {
	t := translator{in: runes, at: open + 1}
	if _, err := t.class(); err != nil {
		return len(runes)
	}
	return t.at - 1
}

// escape translates what follows a backslash.
func (t *translator) escape(inClass bool) (string, error) {
	if t.at == len(t.in) {
		return "", errDanglingEscape
	}
	c := t.in[t.at]
	t.at++
	if text := t.namedEscape(c, inClass); text != "" {
		return text, nil
	}
	switch {
	case c >= '1' && c <= '9' || c == 'k':
		return "", errors.New("the pattern has a back-reference, which is not understood")
	case strings.ContainsRune("0xuU", c):
		return t.codePoint(c)
	case c == 'c' && t.at < len(t.in):
		t.at++
		return fmt.Sprintf(`\x{%x}`, t.in[t.at-1]&0x1f), nil
	case (c == 'p' || c == 'P') && t.skip("{"):
		return `\` + string(c) + "{" + t.readThrough("}") + "}", nil
	case c == 'Q' && t.flavor == MySQL:
		rest, _, _ := strings.Cut(string(t.in[t.at:]), `\E`)
		t.readThrough(`\E`)
		return regexp.QuoteMeta(rest), nil
	case strings.ContainsRune("dDsSwWafnrtvpP", c):
		return `\` + string(c), nil
	case c < utf8.RuneSelf && tierOf(c) <= upperTier:
		return "", fmt.Errorf(`the escape \%c is not understood`, c)
	}
	return quoteInClass(c), nil
}

func (t *translator) namedEscape(c rune, inClass bool) string {
	switch {
	case c == 'b' && (inClass || t.flavor == Postgres):
		return `\x08`
	case c == 'B' && t.flavor == Postgres:
		return `\\`
	case c == 'h' && inClass:
		return ` \t`
	}
	return map[rune]string{
		'A': `\A`, 'Z': `\z`, 'z': `\z`, 'b': `\b`, 'm': `\b`, 'M': `\b`, 'y': `\b`, 'B': `\B`, 'Y': `\B`, 'e': `\x1b`, 'h': `[ \t]`,
	}[c]
}

func (t *translator) codePoint(kind rune) (string, error) {
	const hex = "0123456789abcdefABCDEF"
	var digits string
	base := 16
	switch {
	case kind == '0':
		digits, base = "0"+t.readWhile("01234567", 2), 8
	case t.skip("{"):
		digits = t.readThrough("}")
	case kind == 'u':
		digits = t.readWhile(hex, 4)
	case kind == 'x' && t.flavor == MySQL:
		digits = t.readWhile(hex, 2)
	default:
		digits = t.readWhile(hex, 8)
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if err != nil {
		return "", fmt.Errorf(`the escape \%c%s is not a character`, kind, digits)
	}
	return fmt.Sprintf(`\x{%x}`, code), nil
}
