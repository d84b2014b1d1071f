package pattern

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"
)

// Flavor is a dialect of regular expressions.
type Flavor uint8

// The flavors. They differ in a few escapes, such as \b, and in whether a dot matches a newline.
const (
	Postgres Flavor = iota
	// MySQL also covers MariaDB, and Perl-like expressions in general.
	MySQL
)

const maxTranslation = 1 << 20

// FromPOSIX translates a database's regular expression to RE2, for NewMatcher and
// Compile, which know how it writes look-arounds. A back-reference is an error.
func FromPOSIX(pattern string, flavor Flavor) (string, error) {
	if literal, ok := strings.CutPrefix(pattern, "***="); ok {
		return regexp.QuoteMeta(literal), nil
	}
	t := translator{in: []rune(strings.TrimPrefix(pattern, "***:")), flavor: flavor, atom: noAtom}
	if flavor == Postgres {
		t.out = []byte("(?s)")
	}
	for t.at < len(t.in) {
		if err := t.next(); err != nil {
			return "", err
		}
		if len(t.out) > maxTranslation {
			return "", ErrTooComplex
		}
	}
	return validated(string(t.out))
}

func validated(expression string) (string, error) {
	if _, err := syntax.Parse(expression, syntax.Perl); err != nil {
		return "", fmt.Errorf("bad pattern: %w", err)
	}
	return expression, nil
}

func (t *translator) next() error {
	if t.skip("[[:<:]]") || t.skip("[[:>:]]") {
		t.write(`\b`)
		return nil
	}
	c := t.in[t.at]
	start := len(t.out)
	t.at++
	text := string(c)
	var err error
	switch {
	case t.expanded && unicode.IsSpace(c):
		return nil
	case t.expanded && c == '#':
		t.readThrough("\n")
		return nil
	case c == '(':
		return t.group()
	case c == '{':
		return t.repetition()
	case c == ')' && len(t.groups) > 0:
		start = t.groups[len(t.groups)-1]
		t.groups = t.groups[:len(t.groups)-1]
	case c == '[':
		text, err = t.class()
	case c == '\\':
		text, err = t.escape(false)
	}
	t.atom = start
	t.write(text)
	return err
}

func (t *translator) group() error {
	name := t.lookaroundGroup()
	switch {
	case name != "":
	case t.skip("?#"):
		t.readThrough(")")
		return nil
	case t.skip("?<") || t.skip("?P<"):
		name = t.readThrough(">") // a translation may be translated again
	case t.skip("?:"):
	case t.skip("?"):
		return t.flags()
	}
	t.atom = noAtom
	if isLookaround(name) {
		t.openGroup("(?P<" + name + ">")
	} else {
		t.openGroup("(?:")
	}
	return nil
}

// flags translates the rest of a group such as (?i).
func (t *translator) flags() error {
	letters := t.readWhile(lowerLetters+"-", len(t.in))
	if t.flavor == MySQL {
		return t.perlFlags(letters)
	}
	if !t.skip(")") {
		return errUnknownGroup
	}
	meanings := map[rune]string{'i': "(?i)", 'c': "(?-i)", 's': "(?s-m)", 'n': "(?m-s)", 'm': "(?m-s)", 'p': "(?-sm)", 'w': "(?sm)"}
	for _, letter := range letters {
		switch {
		case letter == 'x' || letter == 't':
			t.expanded = letter == 'x'
		case letter == 'q': // the rest is plain text
			t.write(regexp.QuoteMeta(string(t.in[t.at:])))
			t.at = len(t.in)
		case meanings[letter] == "":
			return fmt.Errorf("the pattern option (?%c) is not understood", letter)
		default:
			t.write(meanings[letter])
		}
	}
	return nil
}

var errUnknownGroup = errors.New("the pattern has a kind of group that is not understood")

// perlFlags passes the letters on to RE2, which knows all but x and u.
func (t *translator) perlFlags(letters string) error {
	t.expanded = t.expanded || strings.Contains(letters, "x")
	letters = strings.NewReplacer("x", "", "u", "").Replace(letters)
	switch {
	case t.skip(":"):
		t.openGroup("(?" + letters + ":")
	case !t.skip(")"):
		return errUnknownGroup
	case letters != "":
		t.write("(?" + letters + ")")
	}
	return nil
}
