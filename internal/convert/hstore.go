package convert

import (
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Hstore is a value of PostgreSQL's type of that name. Its members are Text or NULL.
type Hstore map[string]value.Value

// IsHstore reports whether a type is hstore. It may be nil.
func IsHstore(t *schema.Type) bool { return t != nil && t.Name == "hstore" }

// ParseHstore reads a list such as a=>1, "b c"=>NULL. Of two members with one key, the first counts.
func ParseHstore(text string) (Hstore, bool) {
	members := Hstore{}
	for text = strings.TrimSpace(text); text != ""; {
		key, _, rest, ok := cutHstoreWord(text, "=")
		rest, hasArrow := strings.CutPrefix(rest, "=>")
		word, quoted, rest, hasWord := cutHstoreWord(rest, ",")
		rest, hasComma := strings.CutPrefix(rest, ",")
		if !ok || !hasArrow || !hasWord || !hasComma && rest != "" {
			return nil, false
		}
		member := value.OfText(word)
		if !quoted && strings.EqualFold(word, "NULL") {
			member = value.Value{}
		}
		if _, repeated := members[key]; !repeated {
			members[key] = member
		}
		text = strings.TrimSpace(rest)
	}
	return members, true
}

// cutHstoreWord reads a key or a member, and the space around it. One without quotes ends at a space or at stop.
func cutHstoreWord(text, stop string) (word string, quoted bool, rest string, ok bool) {
	ends := stop + " \t\r\n"
	if text, quoted = strings.CutPrefix(strings.TrimSpace(text), `"`); quoted {
		ends = `"`
	}
	var b []byte
	for ; text != "" && !strings.Contains(ends, text[:1]); text = text[1:] {
		if text[0] == '\\' && len(text) > 1 {
			text = text[1:]
		}
		b = append(b, text[0])
	}
	if ok = len(b) > 0; quoted {
		text, ok = strings.CutPrefix(text, `"`)
	}
	return string(b), quoted, strings.TrimSpace(text), ok
}

var hstoreEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// Append writes the members in the order of their keys, so that equal values have equal text.
func (h Hstore) Append(b []byte) []byte {
	for i, key := range slices.Sorted(maps.Keys(h)) {
		if i > 0 {
			b = append(b, ", "...)
		}
		b = append(b, `"`+hstoreEscaper.Replace(key)+`"=>`...)
		if member := h[key]; member.IsNull() {
			b = append(b, "NULL"...)
		} else {
			b = append(b, `"`+hstoreEscaper.Replace(member.String())+`"`...)
		}
	}
	return b
}
