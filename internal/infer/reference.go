package infer

import (
	"math"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// outsideWords mark an id that belongs to another system.
const outsideWords = "external ext remote legacy foreign upstream provider stripe paypal google github facebook oauth"

// guessReferences finds the keys that names imply but the schema does not declare.
func (in *Inferrer) guessReferences(columns []*column) {
	for _, c := range columns {
		if c.stem() != nil && c.pointsAtParent() {
			c.nulls = oftenNull
		}
		if !in.guess || !c.mayRefer() {
			continue
		}
		stem := c.stem()
		kind := typeColumn(columns, stem)
		parent, key := c.namedParent(stem, kind == nil)
		switch {
		case parent != nil:
			c.guessed, c.rule.Ref, c.why = parent, parent.Label+"."+key.Name, "named after "+parent.Label
		case kind != nil && kind.mayNameTables():
			c.guessPolymorphic(kind, stem)
		}
	}
}

// stem returns the words before the id in a column's name, or nil if it is no id.
func (c *column) stem() []string {
	last := len(c.words) - 1
	switch before, joined := strings.CutSuffix(c.last(), "id"); {
	case last > 0 && among(c.last(), "id uuid guid"):
		return c.words[:last]
	case last > 0 && c.last() == "by", last == 0 && c.last() == "parent", c.noun() == "reportsto":
		return c.words
	case joined && len(before) >= 3 && !c.in.rules.words[c.last()]:
		return append(c.words[:last:last], before)
	}
	return nil
}

func (c *column) pointsAtParent() bool {
	stem := c.stem()
	return stem[0] == "parent" && (len(stem) == 1 || nounOf(stem[1:]) == c.table.noun()) || nounOf(stem) == "reportsto" ||
		among(nounOf(stem), "manager supervisor") && c.table.topic.id == "person"
}

func (c *column) mayRefer() bool {
	return c.stem() != nil && !c.listed && !c.inForeignKey() && c.def.Sequence == nil && c.def.Generated == nil && len(c.limits.Choices) == 0 &&
		!c.has(outsideWords) && nounOf(c.stem()) != c.table.noun() && !c.defaultCalls("uuid", "nextval")
}

func (c *column) inForeignKey() bool {
	return slices.ContainsFunc(c.table.def.ForeignKeys, func(key *schema.ForeignKey) bool { return slices.Contains(key.Columns, c.def) })
}

func (c *column) isPrimaryKey() bool {
	primary := c.table.def.PrimaryKey()
	return primary != nil && len(primary.Parts) == 1 && primary.Parts[0].Column == c.def
}

// namedParent tries the whole stem as a table's name and then, if loosely, its endings and the roles that users play.
func (c *column) namedParent(stem []string, loosely bool) (*schema.Table, *schema.Column) {
	if c.isPrimaryKey() {
		// user_profiles.user_id extends a user, but any other primary key is the table's own id.
		if len(c.table.words) <= len(stem) || nounOf(c.table.words[:len(stem)]) != nounOf(stem) {
			return nil, nil
		}
		return c.tableCalled(nounOf(stem))
	}
	if parent, key := c.tableCalled(nounOf(stem)); parent != nil || !loosely {
		return parent, key
	}
	if c.pointsAtParent() {
		if key := c.keyIn(c.table.def); key != nil {
			return c.table.def, key
		}
		return nil, nil
	}
	for start := 1; start < len(stem); start++ {
		if parent, key := c.tableCalled(nounOf(stem[start:])); parent != nil {
			return parent, key
		}
	}
	if last := stem[len(stem)-1]; last == "by" && !anyAmong(stem, "sort order group") || among(last, actorWords) {
		if c.last() != "by" || c.typ.Kind != schema.Text {
			return c.tableCalled("user")
		}
	}
	return nil, nil
}

// tableCalled finds a table that the column could refer to. It may share a prefix with the column's own, as wp_users does with wp_posts.
func (c *column) tableCalled(noun string) (*schema.Table, *schema.Column) {
	for shared := range len(c.table.words) {
		named := c.in.byNoun[strings.Join(c.table.words[:shared], "")+noun]
		for _, near := range []bool{true, false} {
			for _, t := range named {
				if here := t.Namespace == c.table.def.Namespace; here != near || !here && t.Label != t.Name && len(named) > 1 {
					continue
				}
				if key := c.keyIn(t); key != nil {
					return t, key
				}
			}
		}
	}
	return nil, nil
}

// keyIn returns the single-column key of a table whose values the column can hold, or nil.
func (c *column) keyIn(t *schema.Table) *schema.Column {
	if t.Protected != "" || t.Unfillable != "" || t.Unlisted {
		return nil
	}
	for _, unique := range t.Uniques {
		if len(unique.Parts) != 1 || unique.Where != nil || unique.Parts[0].Operator != "" {
			continue
		}
		key := unique.Parts[0].Column
		if key == nil || key == c.def || key.Generated != nil || !c.holds(key.Type) {
			continue
		}
		if unique.Primary || among(strings.ToLower(key.Name), "id "+c.last()) || strings.EqualFold(key.Name, c.def.Name) {
			return key
		}
	}
	return nil
}

func (c *column) holds(key *schema.Type) bool {
	switch c.typ.Kind {
	case schema.Any:
		return key.Kind == schema.Int || key.Kind == schema.Text || key.Kind == schema.Any
	case schema.Int:
		return key.Kind == schema.Int && c.typ.Max >= min(key.Max, math.MaxInt16)
	case schema.UUID:
		return key.Kind == schema.UUID
	case schema.Text, schema.Bytes:
		return key.Kind == c.typ.Kind && (c.limits.MaxLength == 0 || key.Length > 0 && key.Length <= c.room())
	default:
		return false
	}
}
