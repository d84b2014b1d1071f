package profile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// apply adds what a profile says of the tables and columns that exist. The rest of it is passed over.
func (m *matcher) apply(p *config.Profile) error {
	m.PasswordScheme, m.ClassPrefix = cmp.Or(p.Rules.PasswordScheme, m.PasswordScheme), cmp.Or(p.Rules.ClassPrefix, m.ClassPrefix)
	if t, column := m.columnAt(p.Rules.Login, ""); column != nil {
		m.LoginTable, m.Login = t, column
	}
	sections := collection.Map(p.Rules.Columns, func(shared config.Column) config.Table {
		tables, column := splitColumn(shared.Name)
		return config.Table{Name: cmp.Or(tables, "*"), Columns: []config.Column{{Name: column, Rule: shared.Rule}}}
	})
	for _, section := range append(sections, p.Rules.Tables...) {
		for _, t := range m.tables.matching(section.Name) {
			if err := m.applySection(p.Name, section, t); err != nil {
				return err
			}
		}
	}
	return nil
}

func splitColumn(name string) (table, column string) {
	dot := strings.LastIndexByte(name, '.')
	return name[:max(dot, 0)], name[dot+1:]
}

// columnAt finds table.column, in a namespace if it could be in several. The column is nil if there is none.
func (m *matcher) columnAt(name, namespace string) (*schema.Table, *schema.Column) {
	pattern, column := splitColumn(name)
	if t := m.tables.nearest(pattern, namespace); t != nil {
		return t, columnNamed(t, column)
	}
	return nil, nil
}

func (m *matcher) applySection(profile string, section config.Table, t *schema.Table) error {
	table, reason := m.table(t), "the profile "+profile
	if section.Role != "" {
		meanings := map[config.Role]string{
			config.RoleData: " fills it", config.RoleReference: " leaves its rows to the framework", config.RoleEmpty: " says that invented rows do harm",
		}
		table.Role = config.TableRole{Kind: section.Role, Reason: reason + meanings[section.Role], FromProfile: true}
	}
	if section.Rows != nil {
		table.Rows = new(*section.Rows)
		table.Rows.Per = ownName(t, section.Rows.Per)
	}
	for _, entry := range section.Columns {
		for _, column := range columnsMatching(t, entry.Name) {
			if rule, applies := m.spellRule(entry.Rule, t); applies {
				rule.Reason, rule.StoredAs = reason, cmp.Or(rule.StoredAs, table.Rules[column].StoredAs)
				table.Rules[column] = keepingSource(table.Rules[column], rule)
			}
		}
	}
	for _, same := range section.Same {
		names := collection.Map(same.Names, func(name string) string { return spellNames(t, name) })
		table.Same = append(table.Same, config.Fact{Kind: config.FromProfile, Reason: profile, Same: names})
	}
	return table.setFirst(section.First, t)
}

// keepingSource lets a rule that gives only a stored_as add that to an earlier one, as it is mostly written for every column.
func keepingSource(earlier, later config.Rule) config.Rule {
	if earlier.Reason == "" || later.HasSource() || later.Nulls != nil || later.StoredAs == "" {
		return later
	}
	earlier.StoredAs = later.StoredAs
	return earlier
}

func (table *Table) setFirst(listed *config.Dataset, t *schema.Table) error {
	if listed == nil {
		return nil
	}
	first, err := listed.Fit(nil)
	if err != nil {
		return err
	}
	table.First = make([]config.Cells, first.Len())
	for record := range table.First {
		table.First[record] = config.Cells{}
		for position, name := range first.Columns {
			if column := columnNamed(t, name); column != nil && !first.IsAbsent(record, position) {
				table.First[record][column.Name] = first.Cell(record, position)
			}
		}
	}
	return nil
}

// spellRule gives a rule the schema's own names. It does not apply if it refers to a table that is not there.
func (m *matcher) spellRule(rule config.Rule, t *schema.Table) (spelled config.Rule, applies bool) {
	applies = true
	spellRef := func(ref string) string {
		parent, key := m.columnAt(ref, t.Namespace)
		if key == nil {
			applies = false
			return ""
		}
		return parent.Label + "." + key.Name
	}
	if rule.Ref != "" {
		rule.Ref = spellRef(rule.Ref)
	}
	if rule.RefBy != nil {
		targets := collection.Map(rule.RefBy.Targets, func(target config.Target) config.Target {
			return config.Target{Type: target.Type, Ref: spellRef(target.Ref)}
		})
		rule.RefBy = &config.Polymorphic{Column: ownName(t, rule.RefBy.Column), Targets: targets}
	}
	if rule.When != nil {
		rule.When = &config.Condition{Column: ownName(t, rule.When.Column), Values: rule.When.Values}
	}
	if rule.After != nil {
		rule.After = collection.Map(rule.After, func(name string) string { return spellNames(t, name) })
	}
	rule.Options = slices.Clone(rule.Options)
	for i, option := range rule.Options {
		rule.Options[i].Expr = spellNames(t, option.Expr)
	}
	rule.Expr, rule.Before, rule.DistinctFrom = spellNames(t, rule.Expr), spellNames(t, rule.Before), ownName(t, rule.DistinctFrom)
	return rule, applies
}

// ownName returns a column's name as the table spells it, or the name as it is if that is no column's.
func ownName(t *schema.Table, name string) string {
	if column := columnNamed(t, name); column != nil {
		return column.Name
	}
	return name
}

// expressionToken matches a string, or a name with the dot before it or the parenthesis after it, if it has one.
var expressionToken = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\.?\w+\(?`)

// spellNames applies ownName to the row's columns in an expression.
func spellNames(t *schema.Table, expression string) string {
	return expressionToken.ReplaceAllStringFunc(expression, func(token string) string {
		if strings.ContainsAny(token, `"'.(`) {
			return token
		}
		return ownName(t, token)
	})
}
