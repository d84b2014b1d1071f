package infer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// idForms are tried in order. A # in a spec is the length of the ids.
var idForms = []struct {
	pattern *regexp.Regexp
	spec    string
}{
	{regexp.MustCompile(`^[0-9a-f]{8}-[0-9a-f]{4}-7[0-9a-f]{3}-[0-9a-f]{4}-[0-9a-f]{12}$`), "uuidv7"},
	{regexp.MustCompile(`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`), "uuid"},
	{regexp.MustCompile(`^[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}$`), "uuid:case=up"},
	{regexp.MustCompile(`^0[0-9A-HJKMNP-TV-Z]{25}$`), "ulid"},
	{regexp.MustCompile(`^0[0-9a-hjkmnp-tv-z]{25}$`), "ulid:case=down"},
	{regexp.MustCompile(`^[4-9][0-9a-f]{23}$`), "objectid"},
	{regexp.MustCompile(`^[0-9]{12,}$`), "string:#,#,123456789"},
	{regexp.MustCompile(`^[0-9a-f]{12,}$`), "string:#,#," + hexDigits},
	{regexp.MustCompile(`^c[0-9a-z]{24}$`), "cuid"},
	{regexp.MustCompile(`^[a-z][0-9a-z]{11,}$`), "cuid2:#"},
	{regexp.MustCompile(`^[0-9a-z]{12,}$`), "string:#,#," + digits + "abcdefghijklmnopqrstuvwxyz"},
	{regexp.MustCompile(`^[\w-]{21}$`), "nanoid"},
	{regexp.MustCompile(`^[0-9A-Za-z]{12,}$`), "string:#,#"},
}

var (
	idPrefix = regexp.MustCompile(`^[a-z]{1,12}_`)
	// looksRandom tells an id from a word, in which neither a capital nor a digit comes before several letters so often.
	looksRandom = regexp.MustCompile(`[0-9][A-Za-z]|[A-Z]{2}[a-z]|[0-9]{8}`)
)

// idSpecOf returns a spec for ids of the form and length that all of some texts have, or "".
func idSpecOf(ids []string) string {
	if len(ids) == 0 || !slices.ContainsFunc(ids, looksRandom.MatchString) {
		return ""
	}
	if prefix := idPrefix.FindString(ids[0]); prefix != "" && collection.Every(ids, func(id string) bool { return strings.HasPrefix(id, prefix) }) {
		if rest := idSpecOf(collection.Map(ids, func(id string) string { return id[len(prefix):] })); rest != "" {
			return "complex:" + prefix + "{" + rest + "}"
		}
	}
	for _, form := range idForms {
		if collection.Every(ids, func(id string) bool { return len(id) == len(ids[0]) && form.pattern.MatchString(id) }) {
			return strings.ReplaceAll(form.spec, "#", fmt.Sprint(len(ids[0])))
		}
	}
	return ""
}

// findIDSpec returns the form of the text keys in the tables that have rows, if they agree. A prefix is one table's own.
func (in *Inferrer) findIDSpec() string {
	var ids []string
	in.eachColumnWithRows(func(c *column) {
		if seen := c.seen(); c.isOwnTextID() && idSpecOf(seen) != "" {
			ids = append(ids, seen...)
		}
	})
	if spec := idSpecOf(ids); generatorOf(spec) != config.TemplateGenerator {
		return spec
	}
	return ""
}

func (c *column) isOwnTextID() bool {
	return c.isKind(schema.Text, schema.UUID, schema.Any) && c.isPrimaryKey() && c.last() == "id"
}

// followIDForm gives an id or a token the form of the existing ones, and reports whether it did.
func (c *column) followIDForm(p *proposal, seen []string) bool {
	isOpaque := p.doubt == unknownMeaning || p.doubt == secret || c.isPrimaryKey() || c.referenceStem() != nil || generatorOf(p.spec) == "uuid"
	if !isOpaque || !c.isKind(schema.Text, schema.UUID, schema.Any) || p.settled && !c.isPrimaryKey() {
		return false
	}
	isAlwaysSet := len(seen) == len(c.in.typicalRows(c.table)) && !slices.Contains(seen, "")
	spec := idSpecOf(collection.Filter(seen, func(id string) bool { return id != "" }))
	// An installer may give its own row an id such as 1.
	if spec == "" && c.isOwnTextID() && collection.Every(seen, func(id string) bool { return strings.Trim(id, digits) == "" }) {
		spec = c.in.application.idSpec()
	}
	fitsType := !c.isKind(schema.UUID) || strings.HasPrefix(spec, "uuid")
	if spec == "" || !fitsType || !c.canUse(spec) {
		return false
	}
	doubt := p.doubt
	p.settle(spec, fromRows)
	if isAlwaysSet && doubt != secret {
		p.settleNulls(neverNull)
	} else {
		p.doubt = doubt
	}
	return true
}

// seenIDs are the different values of a column that could be keys. Applications write 0 or "" for none.
func (c *column) seenIDs() []string { return distinctIDs(c.seen()) }

func distinctIDs(texts []string) []string {
	ids := collection.Filter(texts, func(id string) bool { return id != "" && id != "0" && id != "-1" })
	slices.Sort(ids)
	return slices.Compact(ids)
}

// countAmongKeys counts the ids that are keys of the rows read from a table.
func (in *Inferrer) countAmongKeys(ids []string, parent *schema.Table, key *schema.Column) (count int) {
	position := slices.Index(parent.Columns, key)
	for _, row := range in.sources.Rows[parent] {
		if _, found := slices.BinarySearch(ids, row[position].RawText()); found {
			count++
		}
	}
	return count
}

// rowsRuleOut reports whether the column has ids, and none is a key of a parent whose rows were all read.
func (c *column) rowsRuleOut(parent *schema.Table, key *schema.Column) bool {
	ids := c.seenIDs()
	rows, wasRead := c.in.sources.Rows[parent]
	return len(ids) > 0 && wasRead && len(rows) < SampleRows && c.in.countAmongKeys(ids, parent, key) == 0
}

// parentByRows finds the only table that has the column's ids for keys. Small numbers are keys of many, so they need more to go by.
func (c *column) parentByRows() (*schema.Table, *schema.Column) {
	const fewestNumbers = 2
	if users, key := c.actorByRows(); users != nil {
		return users, key
	}
	ids := c.seenIDs()
	isRandom := idSpecOf(ids) != ""
	if len(ids) == 0 || !isRandom && c.referenceStem() == nil {
		return nil, nil
	}
	candidates := collection.Filter(c.in.schema.Tables, func(t *schema.Table) bool {
		key := c.referableKey(t)
		if key == nil || t == c.table.def && !isRandom {
			return false
		}
		found := c.in.countAmongKeys(ids, t, key)
		return found == len(ids) || isRandom && found > 0
	})
	stem := c.referenceStem()
	named := collection.Filter(candidates, func(t *schema.Table) bool {
		return stem != nil && c.in.table(t).hasNoun(singular(stem[len(stem)-1]))
	})
	switch {
	case len(named) == 1:
		return named[0], c.referableKey(named[0])
	case len(candidates) == 1 && (isRandom || len(ids) >= fewestNumbers || len(ids[0]) > 1):
		return candidates[0], c.referableKey(candidates[0])
	}
	return nil, nil
}

// actorByRows returns the accounts if a column such as created_by holds their keys, in any table, where it might hold names.
func (c *column) actorByRows() (*schema.Table, *schema.Column) {
	accounts := c.in.application.accounts()
	if accounts == nil || !c.in.sources.FollowRows || !inList(c.last(), "by "+actorWords) {
		return nil, nil
	}
	key := c.referableKey(accounts.Table)
	if key == nil || c.in.countAmongKeys(distinctIDs(c.seenInNamesakes()), accounts.Table, key) == 0 {
		return nil, nil
	}
	return accounts.Table, key
}

// parentBySubclass finds the rows that one table holds for a class named like the column: priority_id in issues may mean those whose type is IssuePriority.
func (c *column) parentBySubclass(stem []string) (*schema.Table, *schema.Column, []config.Condition) {
	if !c.in.sources.FollowRows {
		return nil, nil, nil
	}
	for _, t := range c.in.schema.Tables {
		position := slices.IndexFunc(t.Columns, func(def *schema.Column) bool { return strings.EqualFold(def.Name, "type") })
		if position < 0 || t == c.table.def {
			continue
		}
		for _, row := range c.in.sources.Rows[t] {
			class := row[position]
			if class.Kind == value.Text && c.in.split(class.String()).noun() == c.table.noun()+nounOf(stem) && c.referableKey(t) != nil {
				return t, c.referableKey(t), []config.Condition{{Column: t.Columns[position].Name, Values: []value.Value{class}}}
			}
		}
	}
	return nil, nil, nil
}
