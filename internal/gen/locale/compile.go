package locale

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
)

// Compile reads text with slots, such as "{person.first} lives in {city}".
func (loc *Locale) Compile(text string) (Phrase, error) {
	loc.mu.Lock()
	defer loc.mu.Unlock()
	return loc.compile(text, "", 0)
}

// CompileASCII is Compile with every word transliterated.
func (loc *Locale) CompileASCII(text string) (Phrase, error) {
	loc.mu.Lock()
	defer loc.mu.Unlock()
	return loc.compile(text, "", ascii)
}

// The marks that stand for { and ~ in quoted text. Neither byte occurs in UTF-8.
const quotedBrace, quotedTilde = "\xfe", "\xff"

// Quote makes text read as it is in a phrase.
func Quote(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "{", quotedBrace), "~", quotedTilde)
}

func unquote(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, quotedBrace, "{"), quotedTilde, "~")
}

// compile keys the numbers and runs in text by owner, the list that it belongs to.
func (loc *Locale) compile(text, owner string, how modifiers) (Phrase, error) {
	var phrase Phrase
	for place := uint64(0); text != ""; place++ {
		literal, slot, rest := cutSlot(text)
		next := part{text: newWord(how.apply(literal))}
		if literal != "" {
			if how.has(initial) {
				return Phrase{next}, nil
			}
			how &^= firstWordOnly
		}
		if slot != "" {
			next.key = random.Key(place, owner)
			if err := loc.compileSlot(&next, slot, how); err != nil {
				return nil, err
			}
			if how.has(initial) {
				rest = ""
			}
			how &^= firstWordOnly
		}
		phrase = phrase.followedBy(next)
		text = rest
	}
	return phrase, nil
}

// followedBy adds a part. A list of one entry leaves nothing to pick, so its parts take its place.
func (p Phrase) followedBy(next part) Phrase {
	if next.slot == listSlot && next.salt == 0 && len(next.field.phrases) == 1 {
		p = p.followedBy(part{text: next.text})
		for _, inner := range next.field.phrases[0] {
			p = p.followedBy(inner)
		}
		return p
	}
	if last := len(p) - 1; last >= 0 && p[last].slot == noSlot {
		next.text = newWord(p[last].text.whole + next.text.whole)
		p = p[:last]
	}
	return append(p, next)
}

// hasSlots looks only at the first part, as followedBy joins all the text before a slot to it.
func (p Phrase) hasSlots() bool { return len(p) > 0 && p[0].slot != noSlot }

// cutSlot finds the first slot. Other braces, such as those of JSON, are plain text.
func cutSlot(text string) (before, slot, after string) {
	for open := 0; open < len(text)-2; open++ {
		if text[open] != '{' {
			continue
		}
		first := rune(text[open+1])
		slot, after, closed := strings.Cut(text[open+1:], "}")
		if closed && (first == '#' || isAlphanumeric(first)) {
			return text[:open], slot, after
		}
	}
	return text, "", ""
}

func (loc *Locale) compileSlot(p *part, slot string, how modifiers) error {
	if alphabet := runAlphabet(slot); alphabet != "" {
		p.slot = runSlot
		p.alphabet = how.only(lower | upper).apply(alphabet)
		p.width = len(slot)
		return nil
	}
	if slot[0] >= '0' && slot[0] <= '9' {
		return p.setNumber(slot)
	}
	reference, modifierNames, _ := strings.Cut(slot, ":")
	reference, salt, _ := strings.Cut(reference, "#")
	name, field, _ := strings.Cut(reference, ".")
	how, err := how.with(modifierNames)
	if err != nil {
		return err
	}
	if salt != "" {
		p.salt = random.Key(0, salt)
	}
	p.slot = listSlot
	p.key = random.Key(0, name)
	p.field, err = loc.cachedField(fieldKey{name, field, how})
	return err
}

// runAlphabet knows a slot such as ###, AAA or XXXX by its one repeated character.
func runAlphabet(slot string) string {
	if strings.Trim(slot, slot[:1]) != "" {
		return ""
	}
	switch slot[0] {
	case '#':
		return "0123456789"
	case 'A':
		return "ABDEFGHJLNPQRSTUWXYZ" // the letters that may end a British postcode
	case 'X':
		return "0123456789abcdef"
	case 'Z':
		return "23456789ABCDEFGHJKLMNPQRSTUVWXYZ"
	}
	return ""
}

func (p *part) setNumber(slot string) error {
	first, last, _ := strings.Cut(slot, "-")
	low, lowErr := strconv.ParseUint(first, 10, 63)
	high, highErr := strconv.ParseUint(last, 10, 63)
	if lowErr != nil || highErr != nil || high < low {
		return fmt.Errorf("{%s} is not a range such as {1-99}", slot)
	}
	p.slot = numberSlot
	p.low = low
	p.span = high - low + 1
	p.width = len(first)
	return nil
}
