package locale

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// modifiers are a set of changes to the words of a slot. They are made when it is compiled, so they cost nothing later.
type modifiers uint8

const (
	ascii modifiers = 1 << iota
	lower
	upper
	// alphanumericOnly drops all but letters and digits.
	alphanumericOnly
	titleCase
	initial
	capitalized
	withArticle

	// firstWordOnly are the changes that concern only the first word.
	firstWordOnly = initial | capitalized | withArticle
)

var modifiersByName = map[string]modifiers{
	"":        0,
	"ascii":   ascii,
	"lower":   lower,
	"upper":   upper,
	"handle":  ascii | lower | alphanumericOnly,
	"title":   titleCase,
	"initial": initial,
	"cap":     capitalized,
	"a":       withArticle,
}

// has reports whether m has any of some modifiers.
func (m modifiers) has(some modifiers) bool { return m&some != 0 }

func (m modifiers) only(kept modifiers) modifiers { return m & kept }

// with adds the modifiers of a slot, such as "ascii:lower". The case of an enclosing slot wins.
func (m modifiers) with(names string) (modifiers, error) {
	var added modifiers
	for name := range strings.SplitSeq(names, ":") {
		bits, known := modifiersByName[name]
		if !known {
			return 0, fmt.Errorf("there is no modifier %q", name)
		}
		added |= bits
	}
	if m.has(lower | upper) {
		added &^= lower | upper | titleCase | capitalized
	}
	return m | added, nil
}

// apply spells literal text. Text such as 佐藤~Sato carries its own ASCII reading.
func (m modifiers) apply(text string) string {
	text, reading, hasReading := strings.Cut(text, "~")
	text = unquote(text)
	switch {
	case m.has(ascii) && hasReading:
		text = reading
	case m.has(ascii):
		text = transliterate(text)
	}
	if m.has(lower) {
		text = strings.ToLower(text)
	}
	if m.has(upper) {
		text = strings.ToUpper(text)
	}
	if m.has(alphanumericOnly) {
		text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !isAlphanumeric(r) }), "")
	}
	if m.has(titleCase) {
		words := strings.Split(text, " ")
		for i := range words {
			words[i] = capitalize(words[i])
		}
		text = strings.Join(words, " ")
	}
	return m.applyLeading(text)
}

func (m modifiers) applyLeading(text string) string {
	if text == "" {
		return ""
	}
	if m.has(initial) {
		_, size := utf8.DecodeRuneInString(text)
		text = text[:size]
	}
	if m.has(withArticle) {
		text = articleFor(text) + " " + text
	}
	if m.has(capitalized) {
		text = capitalize(text)
	}
	return text
}

func articleFor(word string) string {
	soundsLikeYou := strings.HasPrefix(word, "us") || strings.HasPrefix(word, "uni") || word[0] == 'U'
	if strings.ContainsAny(word[:1], "aeiouAEIOU") && !soundsLikeYou {
		return "an"
	}
	return "a"
}

func capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + word[size:]
}

func isAlphanumeric(r rune) bool {
	return r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// transliterations are the letters that are not a Latin letter under an accent, or whose accent is written out.
const transliterations = " äae öoe üue ßss æae œoe øo łl đd аa бb вv гg дd еe ёe жzh зz иi йy кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ыy эe юyu яya "

// transliterate spells Latin and Cyrillic text in ASCII, and drops any other.
func transliterate(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r < utf8.RuneSelf {
			out.WriteRune(r)
			continue
		}
		if _, after, found := strings.Cut(transliterations, " "+string(unicode.ToLower(r))); found {
			letters, _, _ := strings.Cut(after, " ")
			if unicode.IsUpper(r) {
				letters = capitalize(letters)
			}
			out.WriteString(letters)
		} else if base := norm.NFD.String(string(r))[0]; base < utf8.RuneSelf {
			out.WriteByte(base)
		}
	}
	return out.String()
}
