package planner

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// choiceOfTables is what the user's names and globs come to.
type choiceOfTables struct {
	included, excluded map[*schema.Table]bool
	rows               map[*schema.Table]int64
	configs            map[*schema.Table]*config.Table
	// general are the rules from the top-level columns section.
	general map[*schema.Column]*config.Rule
}

func (p *planner) choose() (*choiceOfTables, error) {
	chosen := &choiceOfTables{
		included: map[*schema.Table]bool{}, excluded: map[*schema.Table]bool{}, rows: map[*schema.Table]int64{},
		configs: map[*schema.Table]*config.Table{}, general: map[*schema.Column]*config.Rule{},
	}
	for _, t := range p.schema.Tables {
		chosen.included[t] = len(p.Tables) == 0 && !t.Unlisted
	}
	for _, glob := range p.Tables {
		found, err := p.tablesToWrite("--tables", glob)
		if err != nil {
			return nil, err
		}
		for _, t := range found {
			chosen.included[t] = true
		}
	}
	for _, glob := range p.Exclude {
		found, err := p.tablesMatching("--exclude", glob, p.schema.Tables)
		if err != nil {
			return nil, err
		}
		for _, t := range found {
			chosen.excluded[t] = true
		}
	}
	for _, size := range p.TableRows {
		found, err := p.tablesToWrite("--rows", size.Pattern)
		if err != nil {
			return nil, err
		}
		for _, t := range found {
			chosen.rows[t] = size.Rows
		}
	}
	return chosen, p.attachRules(chosen)
}

func (p *planner) attachRules(chosen *choiceOfTables) error {
	for i := range p.Rules.Tables {
		section := &p.Rules.Tables[i]
		t, err := p.tableNamed(section.At, section.Name)
		if err != nil {
			return err
		}
		if earlier := chosen.configs[t]; earlier != nil {
			return mistake(section.At, "table %s is configured twice, also as %q", t.Label, earlier.Name)
		}
		chosen.configs[t] = section
	}
	for i := range p.Rules.Columns {
		general := &p.Rules.Columns[i]
		matches, matched := globMatcher(general.Name, true), false
		var known []string
		for _, t := range p.schema.Tables {
			for _, column := range t.Columns {
				known = append(known, t.Label+"."+column.Name, "*."+column.Name)
				if matches(t.Label+"."+column.Name) || matches(t.Name+"."+column.Name) || !strings.Contains(general.Name, ".") && matches(column.Name) {
					chosen.general[column], matched = &general.Rule, true
				}
			}
		}
		if !matched {
			return mistake(general.Rule.At, "%q matches no column%s", general.Name, message.Hint(general.Name, known))
		}
	}
	return nil
}

// tableNamed finds the one table that a name in the config stands for.
func (p *planner) tableNamed(at config.Position, name string) (*schema.Table, error) {
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for _, spell := range spellings {
			switch found := filter(p.schema.Tables, func(t *schema.Table) bool { return same(spell(t), name) }); len(found) {
			case 0:
			case 1:
				return found[0], nil
			default:
				return nil, mistake(at, "%q could be %s or %s; write one of these", name, found[0].Label, found[1].Label)
			}
		}
	}
	return nil, mistake(at, "there is no table %q%s", name, p.tableHint(name))
}

// spellings are the ways to name a table, from the most exact.
var spellings = []func(*schema.Table) string{
	func(t *schema.Table) string { return t.Label },
	func(t *schema.Table) string { return t.Namespace + "." + t.Name },
	func(t *schema.Table) string { return t.Name },
}

func (p *planner) tablesToWrite(flag, glob string) ([]*schema.Table, error) {
	found, err := p.tablesMatching(flag, glob, filter(p.schema.Tables, func(t *schema.Table) bool { return !t.Unlisted }))
	if err == nil && every(found, func(t *schema.Table) bool { return t.Protected != "" }) {
		return nil, message.Usage("%s %q names %s, which is never written to: %s", flag, glob, found[0].Label, found[0].Protected)
	}
	return found, err
}

// tablesMatching prefers an exact name to a glob, and ignores case only if nothing matches otherwise.
func (p *planner) tablesMatching(flag, glob string, among []*schema.Table) ([]*schema.Table, error) {
	if exact := filter(among, func(t *schema.Table) bool { return t.Label == glob }); len(exact) > 0 {
		return exact, nil
	}
	for _, folds := range []bool{false, true} {
		matches := globMatcher(glob, folds)
		found := filter(among, func(t *schema.Table) bool {
			return matches(t.Label) || matches(t.Name) || strings.Contains(glob, ".") && matches(t.Namespace+"."+t.Name)
		})
		if len(found) > 0 {
			return found, nil
		}
	}
	return nil, message.Usage("%s %q matches no table%s", flag, glob, p.tableHint(glob))
}

func (p *planner) tableHint(typed string) string {
	for _, t := range p.schema.Tables {
		if slices.ContainsFunc(t.Storage.Partitions, func(r schema.Relation) bool { return r.Name == typed }) {
			return "; it is a partition, so name its table, " + t.Label
		}
	}
	labels := collect(p.schema.Tables, func(t *schema.Table) string { return t.Label })
	if hint := message.Hint(strings.Trim(typed, "*?"), labels); hint != "" {
		return hint
	}
	return "; `seeder plan` lists the tables"
}

func globMatcher(glob string, folds bool) func(string) bool {
	expression, err := pattern.FromGlob(glob)
	if folds {
		expression = "(?i)" + expression
	}
	if compiled, compileErr := regexp.Compile(expression); err == nil && compileErr == nil {
		return compiled.MatchString
	}
	return func(name string) bool { return name == glob }
}

// mistake is an error in the configuration.
func mistake(at config.Position, format string, args ...any) error {
	text := fmt.Sprintf(format, args...)
	if place := at.String(); place != "" {
		text = place + ": " + text
	}
	return message.Usage("%s", text)
}

// Matches reports whether a name or a glob, as --rows takes them, stands for a table of the schema.
func Matches(s *schema.Schema, glob string, t *schema.Table) bool {
	found, _ := (&planner{schema: s}).tablesMatching("", glob, s.Tables)
	return slices.Contains(found, t)
}
