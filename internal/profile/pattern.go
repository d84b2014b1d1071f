package profile

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
)

// prefixMark stands for the start of a table's name in detect, and then for the same text in the rest of the profile.
const prefixMark = "{prefix}"

// plainPrefix is all that a prefix may be, as it is written into the profile's text.
var plainPrefix = regexp.MustCompile(`^\w*$`)

// fold makes one name of userId, user_id and UserID, as an ORM may be set to spell it any of those ways.
func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// matchesName takes a glob and a name that are spelled alike.
func matchesName(glob, name string) bool {
	if !strings.ContainsAny(glob, "*?[") {
		return glob == name
	}
	matches, _ := path.Match(glob, name) // a malformed glob matches nothing
	return matches
}

var wordStart = regexp.MustCompile(`([a-z\d])([A-Z])`)

// keepsWords is false where folding made a match: an underscore beside a star ends a word, so pulse_* is not for pulses.
// It takes a glob and a name as they are written.
func keepsWords(glob, name string) bool {
	if !strings.Contains(glob, "_*") && !strings.Contains(glob, "*_") {
		return true
	}
	inWords := func(text string) string { return strings.ToLower(wordStart.ReplaceAllString(text, "${1}_$2")) }
	return matchesName(inWords(glob), inWords(name))
}

func columnsMatching(t *schema.Table, glob string) []*schema.Column {
	if exact := t.Column(glob); exact != nil {
		return []*schema.Column{exact}
	}
	folded := fold(glob)
	return collection.Filter(t.Columns, func(c *schema.Column) bool { return matchesName(folded, fold(c.Name)) && keepsWords(glob, c.Name) })
}

// columnNamed returns nil unless one column has the name, however it is spelled.
func columnNamed(t *schema.Table, name string) *schema.Column {
	if found := columnsMatching(t, name); len(found) == 1 {
		return found[0]
	}
	return nil
}

// tablePattern is a glob over a table's name, perhaps with its namespace, and then the columns that it must have: auth.users(id, email).
type tablePattern struct {
	// namespace and name are folded, and written is the name before that.
	namespace, name, written string
	columns                  []string
}

func parsePattern(text string) (p tablePattern) {
	text, list, _ := strings.Cut(text, "(")
	p.columns = strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' || r == ')' })
	p.written = strings.TrimSpace(text)
	if namespace, name, qualified := strings.Cut(p.written, "."); qualified {
		p.namespace, p.written = fold(namespace), name
	}
	p.name = fold(p.written)
	return p
}

type indexedTable struct {
	def       *schema.Table
	namespace string
	// names are the folded name, and that without an s at its end.
	names [2]string
}

type tableIndex []indexedTable

func newTableIndex(s *schema.Schema) tableIndex {
	return collection.Map(s.Tables, func(t *schema.Table) indexedTable {
		name := fold(t.Name)
		return indexedTable{def: t, namespace: fold(t.Namespace), names: [2]string{name, strings.TrimSuffix(name, "s")}}
	})
}

// matching lists the tables that a pattern stands for. A name in the singular stands for the plural too.
func (index tableIndex) matching(pattern string) (found []*schema.Table) {
	p := parsePattern(pattern)
	for _, t := range index {
		isNamed := matchesName(p.name, t.names[0]) && keepsWords(p.written, t.def.Name) ||
			matchesName(p.name, t.names[1]) && keepsWords(p.written, strings.TrimSuffix(t.def.Name, "s"))
		if !isNamed || p.namespace != "" && !matchesName(p.namespace, t.namespace) {
			continue
		}
		if collection.Every(p.columns, func(name string) bool { return len(columnsMatching(t.def, name)) > 0 }) {
			found = append(found, t.def)
		}
	}
	return found
}

// nearest returns the table that a pattern stands for, or nil. Of several it takes the one in a namespace, and a name before its plural.
func (index tableIndex) nearest(pattern, namespace string) *schema.Table {
	found := index.matching(pattern)
	if near := collection.Filter(found, func(t *schema.Table) bool { return t.Namespace == namespace }); len(near) > 0 {
		found = near
	}
	if len(found) == 0 || slices.ContainsFunc(found, func(t *schema.Table) bool { return t.Namespace != found[0].Namespace }) {
		return nil
	}
	name := parsePattern(pattern).name
	return cmp.Or(collection.Find(found, func(t *schema.Table) bool { return fold(t.Name) == name }), found[0])
}

// detection is one place where a profile's tables were found.
type detection struct {
	prefix string
	labels []string
}

// detect returns the finds of the first alternative that has any.
func (index tableIndex) detect(alternatives [][]string) (found []detection) {
	for _, patterns := range alternatives {
		for _, prefix := range index.prefixesFor(patterns) {
			d := detection{prefix: prefix}
			for _, pattern := range patterns {
				if tables := index.matching(strings.ReplaceAll(pattern, prefixMark, prefix)); len(tables) > 0 {
					d.labels = append(d.labels, tables[0].Label)
				}
			}
			if len(d.labels) == len(patterns) && len(patterns) > 0 {
				found = append(found, d)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// prefixesFor lists what comes before the name that the first pattern ends in, or only "" if it asks for no prefix.
func (index tableIndex) prefixesFor(patterns []string) (prefixes []string) {
	if len(patterns) == 0 || !strings.HasPrefix(patterns[0], prefixMark) {
		return []string{""}
	}
	ending, _, _ := strings.Cut(strings.TrimPrefix(patterns[0], prefixMark), "(")
	for _, t := range index {
		prefix, found := strings.CutSuffix(t.def.Name, ending)
		if found && plainPrefix.MatchString(prefix) && !slices.Contains(prefixes, prefix) {
			prefixes = append(prefixes, prefix)
		}
	}
	return prefixes
}
