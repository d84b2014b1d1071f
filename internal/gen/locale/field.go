package locale

import (
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

type fieldKey struct {
	list, field string
	modifiers   modifiers
}

// compiledField is one field of a list. Words are used in place of phrases where no entry has a slot.
type compiledField struct {
	words   []word
	phrases []Phrase
	size    uint64
	ordered bool
}

// cachedField compiles a field once. It is nil in the cache while it is under way, which shows a loop.
func (loc *Locale) cachedField(key fieldKey) (*compiledField, error) {
	if c, seen := loc.compiled[key]; seen {
		if c == nil {
			return nil, fmt.Errorf("the list %q refers to itself", key.list)
		}
		return c, nil
	}
	l, at := loc.field(key.list, key.field)
	if l == nil {
		typed := strings.TrimSuffix(key.list+"."+key.field, ".")
		return nil, fmt.Errorf("there is no list %q%s", typed, message.Hint(typed, loc.Lists()))
	}
	if loc.compiled == nil {
		loc.compiled = map[fieldKey]*compiledField{}
	}
	loc.compiled[key] = nil
	c, err := loc.compileField(key, l, at)
	if err != nil {
		delete(loc.compiled, key)
		return nil, err
	}
	loc.compiled[key] = c
	return c, nil
}

// compileField repeats each entry as often as its weight, so that a pick is one multiplication.
func (loc *Locale) compileField(key fieldKey, l *list, at int) (*compiledField, error) {
	ordered := key.list == loc.ordered
	entries := l.weightedEntries(ordered)
	compiled := make([]Phrase, len(l.rows))
	hasSlots := false
	for i, row := range l.rows {
		phrase, err := loc.compile(row[at], key.list+"."+l.fields[at], key.modifiers)
		if err != nil {
			return nil, err
		}
		compiled[i] = phrase
		hasSlots = hasSlots || phrase.hasSlots()
	}

	field := &compiledField{ordered: ordered, size: uint64(len(entries))}
	if hasSlots {
		field.phrases = make([]Phrase, len(entries))
		for i, entry := range entries {
			field.phrases[i] = compiled[entry]
		}
		return field, nil
	}
	field.words = make([]word, len(entries))
	for i, entry := range entries {
		if phrase := compiled[entry]; len(phrase) > 0 {
			field.words[i] = phrase[0].text
		}
	}
	return field, nil
}
