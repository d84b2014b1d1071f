package locale

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
)

type choiceKey struct {
	list, field string
	spelling    spelling
}

// Compile reads text with slots, such as "{person.first} lives in {city}".
func (b *Book) Compile(text string) (Phrase, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.compile(text, "", 0)
}

// CompileASCII is Compile with every word transliterated.
func (b *Book) CompileASCII(text string) (Phrase, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.compile(text, "", ascii)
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
func (b *Book) compile(text, owner string, how spelling) (Phrase, error) {
	var phrase Phrase
	for place := uint64(0); text != ""; place++ {
		literal, slot, rest := cutSlot(text)
		next := part{text: newWord(how.apply(literal))}
		if literal != "" {
			if how&initial != 0 {
				return Phrase{next}, nil
			}
			how &^= leading
		}
		if slot != "" {
			next.key = random.Key(place, owner)
			if err := b.compileSlot(&next, slot, how); err != nil {
				return nil, err
			}
			if how&initial != 0 {
				rest = ""
			}
			how &^= leading
		}
		phrase, text = phrase.followedBy(next), rest
	}
	return phrase, nil
}

// followedBy adds a part. A list of one entry leaves nothing to pick, so its parts take its place.
func (p Phrase) followedBy(next part) Phrase {
	if next.slot == listSlot && next.salt == 0 && len(next.choice.phrases) == 1 {
		p = p.followedBy(part{text: next.text})
		for _, inner := range next.choice.phrases[0] {
			p = p.followedBy(inner)
		}
		return p
	}
	if last := len(p) - 1; last >= 0 && p[last].slot == noSlot {
		next.text, p = newWord(p[last].text.whole+next.text.whole), p[:last]
	}
	return append(p, next)
}

// cutSlot finds the first slot. Other braces, such as those of JSON, are plain text.
func cutSlot(text string) (before, slot, after string) {
	for open := 0; open < len(text)-2; open++ {
		if c := text[open+1]; text[open] == '{' && (c == '#' || isAlphanumeric(rune(c))) {
			if size := strings.IndexByte(text[open:], '}'); size > 0 {
				return text[:open], text[open+1 : open+size], text[open+size+1:]
			}
		}
	}
	return text, "", ""
}

func (b *Book) compileSlot(p *part, slot string, how spelling) error {
	if alphabet := runAlphabet(slot); alphabet != "" {
		p.slot, p.alphabet, p.width = runSlot, how.only(lower|upper).apply(alphabet), len(slot)
		return nil
	}
	if slot[0] >= '0' && slot[0] <= '9' {
		return p.setNumber(slot)
	}
	reference, modifiers, _ := strings.Cut(slot, ":")
	reference, salt, _ := strings.Cut(reference, "#")
	name, field, _ := strings.Cut(reference, ".")
	how, err := how.with(modifiers)
	if err != nil {
		return err
	}
	if salt != "" {
		p.salt = random.Key(0, salt)
	}
	p.slot, p.key = listSlot, random.Key(0, name)
	p.choice, err = b.choice(choiceKey{name, field, how})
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
	p.slot, p.low, p.span, p.width = numberSlot, low, high-low+1, len(first)
	return nil
}

func (b *Book) choice(key choiceKey) (*choice, error) {
	if c, seen := b.choices[key]; seen {
		if c == nil {
			return nil, fmt.Errorf("the list %q refers to itself", key.list)
		}
		return c, nil
	}
	l, at := b.field(key.list, key.field)
	if l == nil {
		typed := strings.TrimSuffix(key.list+"."+key.field, ".")
		return nil, fmt.Errorf("there is no list %q%s", typed, message.Hint(typed, b.Lists()))
	}
	if b.choices == nil {
		b.choices = map[choiceKey]*choice{}
	}
	b.choices[key] = nil
	c, err := b.compileField(key, l, at)
	if err != nil {
		delete(b.choices, key)
		return nil, err
	}
	b.choices[key] = c
	return c, nil
}

func (b *Book) compileField(key choiceKey, l *list, at int) (*choice, error) {
	c := &choice{ordered: key.list == b.ordered}
	plain, size := true, 0
	for _, weight := range l.weights {
		size += weight
	}
	c.phrases, c.words = make([]Phrase, 0, size), make([]word, 0, size)
	for i, row := range l.rows {
		phrase, err := b.compile(row[at], key.list+"."+l.fields[at], key.spelling)
		if err != nil {
			return nil, err
		}
		var only word
		if len(phrase) > 0 {
			only, plain = phrase[0].text, plain && phrase[0].slot == noSlot
		}
		copies := l.weights[i]
		if c.ordered {
			copies = 1
		}
		for range copies {
			c.phrases, c.words = append(c.phrases, phrase), append(c.words, only)
		}
	}
	if c.size = uint64(len(c.words)); plain {
		c.phrases = nil
	} else {
		c.words = nil
	}
	return c, nil
}
