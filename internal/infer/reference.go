package infer

import (
	"math"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// outsideWords mark an id that belongs to another system.
const outsideWords = "external ext remote legacy foreign upstream provider stripe paypal google github facebook oauth"

// guessReferences finds the keys that names or existing rows imply, but the schema does not declare.
func (in *Inferrer) guessReferences(columns []*column) {
	for _, c := range columns {
		stem := c.referenceStem()
		if stem != nil && c.pointsAtOwnTable(stem) && !c.nullsSettled {
			c.nulls = oftenNull // the roots of the tree, whether or not the key is declared
		}
		switch {
		case in.sources.NoGuess || c.table.isSetByProfile(c.def):
		case stem != nil && c.mayRefer(stem):
			c.guessReference(stem, findTypeColumn(columns, stem))
		case stem == nil && in.sources.FollowRows && !c.isPrimaryKey() && c.mayRefer(c.words):
			c.guessUnmarkedReference()
		}
	}
}

// guessUnmarkedReference is for a name with no id in it. A number that is named after a table is taken for its key only where a made-up one would be worse.
func (c *column) guessUnmarkedReference() {
	if c.referByRows() {
		return
	}
	if !c.in.sources.Cautious || !c.isKind(schema.Int) || isPlural(c.last()) || c.namedLikeFlag() || c.proposeByName().doubt == noDoubt {
		return
	}
	if parent, key := c.findParent(c.last()); parent != nil && parent != c.table.def && !c.rowsRuleOut(parent, key) {
		c.referTo(parent, key, "named after "+parent.Label)
	}
}

// guessReference takes the column that names a polymorphic key's table, which may be nil.
func (c *column) guessReference(stem []string, typeColumn *column) {
	parent, key := c.namedParent(stem)
	mayBeImplied := typeColumn == nil && !c.isPrimaryKey()
	if parent == nil && mayBeImplied {
		if holder, id, where := c.parentBySubclass(stem); holder != nil {
			c.referTo(holder, id, "named after a type among the rows of "+holder.Label)
			c.rule.Where = where
			return
		}
		parent, key = c.impliedParent(stem)
	}
	// The first row would have to be its own parent, where the application writes the default for none.
	endsNowhere := parent == c.table.def && c.def.NotNull && c.def.Default != nil && c.in.sources.Cautious
	switch {
	case endsNowhere:
	case parent != nil && !c.rowsRuleOut(parent, key):
		c.referTo(parent, key, "named after "+parent.Label)
	case typeColumn != nil && typeColumn.mayNameTables():
		c.guessPolymorphic(typeColumn, stem)
	case mayBeImplied:
		c.referByRows()
	}
}

// referByRows refers to the table that has the column's values for keys, and reports whether there is one.
func (c *column) referByRows() bool {
	parent, key := c.parentByRows()
	if parent != nil {
		c.referTo(parent, key, "its values are keys of "+parent.Label)
	}
	return parent != nil
}

func (c *column) referTo(parent *schema.Table, key *schema.Column, reason string) {
	c.guessedParent, c.rule.Ref, c.reason = parent, parent.Label+"."+key.Name, reason
	c.resetNulls()
}

// resetNulls undoes the caution about a column that turns out to refer to a parent.
func (c *column) resetNulls() {
	if rule := c.table.profile.Rules[c.def]; c.nullsSettled && c.nulls == alwaysNull && rule.Nulls == nil {
		c.nulls, c.nullsSettled = oftenNull, false
	}
}

// referenceStem returns the words before the id in a column's name, or nil if it is no id.
func (c *column) referenceStem() []string {
	const shortestStem = 3
	last := len(c.words) - 1
	before, endsInID := strings.CutSuffix(c.last(), "id")
	switch {
	case last > 0 && inList(c.last(), "id uuid guid"):
		return c.words[:last]
	case last > 0 && c.last() == "by", last == 0 && c.last() == "parent", c.noun() == "reportsto":
		return c.words
	case endsInID && len(before) >= shortestStem && !c.in.rules.words[c.last()]:
		return append(c.words[:last:last], before)
	}
	return nil
}

// pointsAtOwnTable is true of parent_id, parent_category_id in categories, and a person's manager_id.
func (c *column) pointsAtOwnTable(stem []string) bool {
	if stem[0] == "parent" {
		return len(stem) == 1 || nounOf(stem[1:]) == c.table.noun()
	}
	noun := nounOf(stem)
	if inList(noun, "manager supervisor") {
		return c.table.isAbout("person")
	}
	return noun == "reportsto"
}

func (c *column) mayRefer(stem []string) bool {
	databaseFills := c.def.Sequence != nil || c.def.Generated != nil || c.defaultCalls("uuid", "nextval")
	constrained := c.inForeignKey() || len(c.limits.Choices) > 0
	if c.isElement || databaseFills || constrained {
		return false
	}
	isOwnID := nounOf(stem) == c.table.noun()
	return !isOwnID && !c.hasWord(outsideWords)
}

func (c *column) inForeignKey() bool { return c.table.def.InForeignKey(c.def) }

func (c *column) isPrimaryKey() bool {
	primary := c.table.def.PrimaryKey()
	return primary != nil && len(primary.Parts) == 1 && primary.Parts[0].Column == c.def
}

// namedParent finds the table whose name is the whole stem.
func (c *column) namedParent(stem []string) (*schema.Table, *schema.Column) {
	if c.isPrimaryKey() {
		// user_profiles.user_id extends a user, but any other primary key is the table's own id.
		extendsParent := len(c.table.words) > len(stem) && nounOf(c.table.words[:len(stem)]) == nounOf(stem)
		if !extendsParent {
			return nil, nil
		}
	}
	return c.findParent(nounOf(stem))
}

// impliedParent tries the column's own table, a table named after both, the endings of the stem, and the roles that users play.
func (c *column) impliedParent(stem []string) (*schema.Table, *schema.Column) {
	if c.pointsAtOwnTable(stem) {
		if key := c.referableKey(c.table.def); key != nil {
			return c.table.def, key
		}
		return nil, nil
	}
	// The status_id of tickets is one of ticket_statuses.
	if parent, key := c.findParent(c.table.noun() + nounOf(stem)); parent != nil {
		return parent, key
	}
	if last := len(stem) - 1; last > 0 && inList(stem[last], "from to") {
		if stem = stem[:last]; stem[last-1] == "assigned" {
			return c.findParent("user")
		}
		if parent, key := c.findParent(nounOf(stem)); parent != nil {
			return parent, key
		}
	}
	for start := 1; start < len(stem); start++ {
		if parent, key := c.findParent(nounOf(stem[start:])); parent != nil {
			return parent, key
		}
	}
	if c.namesUser(stem) {
		return c.findParent("user")
	}
	return nil, nil
}

// namesUser is true of author_id and created_by, unless that is text and so holds a name.
func (c *column) namesUser(stem []string) bool {
	last := stem[len(stem)-1]
	if last != "by" {
		return inList(last, actorWords)
	}
	holdsName := c.last() == "by" && c.typ.Kind == schema.Text
	return !holdsName && !anyInList(stem, "sort order group")
}

// findParent finds a table that the column could refer to. It may share a prefix with the column's own, as wp_users does with wp_posts.
func (c *column) findParent(noun string) (*schema.Table, *schema.Column) {
	for shared := range len(c.table.words) {
		prefix := strings.Join(c.table.words[:shared], "")
		for _, t := range c.nearestFirst(c.in.byNoun[prefix+noun]) {
			if key := c.referableKey(t); key != nil {
				return t, key
			}
		}
	}
	return nil, nil
}

// nearestFirst puts the tables of the column's own namespace first, and drops those elsewhere that are ambiguous.
func (c *column) nearestFirst(named []*schema.Table) []*schema.Table {
	if len(named) <= 1 {
		return named
	}
	var near, far []*schema.Table
	for _, t := range named {
		if t.Namespace == c.table.def.Namespace {
			near = append(near, t)
		} else if unqualified := t.Label == t.Name; unqualified {
			far = append(far, t)
		}
	}
	return append(near, far...)
}

// referableKey returns the single-column key of a table whose values the column can hold, or nil.
func (c *column) referableKey(t *schema.Table) *schema.Column {
	if t.Protected != "" || t.Unfillable != "" || t.Unlisted {
		return nil
	}
	for _, unique := range t.Uniques {
		if len(unique.Parts) != 1 || unique.Where != nil || unique.Parts[0].Operator != "" {
			continue
		}
		key := unique.Parts[0].Column
		if key == nil || key == c.def || key.Generated != nil || !c.canHoldKey(key.Type) {
			continue
		}
		namedLikeID := inList(strings.ToLower(key.Name), "id "+c.last()) || strings.EqualFold(key.Name, c.def.Name)
		if unique.Primary || namedLikeID {
			return key
		}
	}
	return nil
}

func (c *column) canHoldKey(key *schema.Type) bool {
	switch c.typ.Kind {
	case schema.Any:
		return key.Kind == schema.Int || key.Kind == schema.Text || key.Kind == schema.Any
	case schema.Int:
		return key.Kind == schema.Int && c.typ.Max >= min(key.Max, math.MaxInt16)
	case schema.UUID:
		return key.Kind == schema.UUID
	case schema.Text, schema.Bytes:
		keyIsShorter := key.Length > 0 && key.Length <= c.maxLength()
		return key.Kind == c.typ.Kind && (c.limits.MaxLength == 0 || keyIsShorter)
	default:
		return false
	}
}
