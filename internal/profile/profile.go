// Package profile finds the frameworks that a schema was made by, and says what each takes for granted of its tables.
//
// A profile is a file in builtin/, or one of the user's, in the language of seeder.yaml. Start at Match, which
// tries each one's detect patterns (pattern.go), and then spells its rules with the schema's own names (apply.go).
// To add a profile, add a file to builtin/.
package profile

import (
	"cmp"
	"embed"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

//go:embed builtin/*.yaml
var files embed.FS

// builtins are in the order of their files' names. A test shows that each can be read.
var builtins = sync.OnceValues(func() (profiles []*config.Profile, err error) {
	entries, _ := fs.ReadDir(files, "builtin")
	for _, entry := range entries {
		text, _ := files.ReadFile("builtin/" + entry.Name())
		profile, err := config.ParseProfile("profile "+strings.TrimSuffix(entry.Name(), ".yaml"), string(text))
		if err != nil {
			return nil, err
		}
		profiles = append(profiles, profile)
	}
	return profiles, nil
})

// Names lists the built-in profiles.
func Names() []string {
	profiles, _ := builtins()
	return collection.Map(profiles, func(p *config.Profile) string { return p.Name })
}

// Matched is what the profiles that apply to a schema say of it. The zero value says nothing.
type Matched struct {
	// Used are those profiles. Of two that speak of one thing, the later wins.
	Used []Used
	// Tables have the schema's own names in their rules.
	Tables                      map[*schema.Table]*Table
	PasswordScheme, ClassPrefix string
	// Login is the column that people log in with, in LoginTable. Both may be nil.
	LoginTable *schema.Table
	Login      *schema.Column
}

// SetRule gives a column a guess of the user's, in place of any profile's.
func (m *Matched) SetRule(t *schema.Table, column *schema.Column, rule config.Rule) {
	m.table(t).Rules[column] = rule
}

func (m *Matched) table(t *schema.Table) *Table {
	if m.Tables[t] == nil {
		m.Tables[t] = &Table{Rules: map[*schema.Column]config.Rule{}}
	}
	return m.Tables[t]
}

// Used is a profile that applies.
type Used struct {
	Name, Why string
}

// Table is what profiles say of one table. Each rule's Reason names its profile.
type Table struct {
	Role  config.TableRole
	Rows  *config.Rows
	Rules map[*schema.Column]config.Rule
	// First has the cells of the table's first rows.
	First []config.Cells
	Same  []config.Fact
}

// Check reports a switch for a profile that does not exist.
func Check(choice config.Profiles) error {
	for _, name := range slices.Sorted(maps.Keys(choice.Switches)) {
		if !slices.Contains(Names(), name) {
			hint := cmp.Or(message.Hint(name, Names()), "; the built-in ones are "+strings.Join(Names(), ", ")+", and a file's name ends in .yaml")
			return message.Usage("there is no profile %q%s", name, hint)
		}
	}
	return nil
}

// Match applies the built-in profiles that are detected or turned on, and then the user's.
func Match(s *schema.Schema, choice config.Profiles) (Matched, error) {
	builtin, err := builtins()
	if err != nil {
		return Matched{}, err
	}
	m := &matcher{Matched: Matched{Tables: map[*schema.Table]*Table{}}, tables: newTableIndex(s)}
	for _, p := range builtin {
		on, isSwitched := choice.Switches[p.Name]
		isReplaced := slices.ContainsFunc(choice.Own, func(own *config.Profile) bool { return strings.EqualFold(own.Name, p.Name) })
		if isReplaced || !on && (isSwitched || choice.Off) {
			continue
		}
		if err := m.applyIfDetected(p, on); err != nil {
			return Matched{}, err
		}
	}
	for _, p := range choice.Own {
		if err := m.applyIfDetected(p, len(p.Detect) == 0); err != nil {
			return Matched{}, err
		}
	}
	return m.Matched, nil
}

type matcher struct {
	Matched
	tables tableIndex
}

// applyIfDetected applies a profile once for each prefix that it is found under.
func (m *matcher) applyIfDetected(p *config.Profile, isForced bool) (err error) {
	found := m.tables.detect(p.Detect)
	switch {
	case len(found) > 0:
		m.Used = append(m.Used, Used{Name: p.Name, Why: "the schema has " + message.List(found[0].labels, len(found[0].labels))})
	case isForced:
		m.Used, found = append(m.Used, Used{Name: p.Name, Why: "the config turns it on"}), []detection{{}}
	}
	for _, d := range found {
		instance := p
		if strings.Contains(p.Text, prefixMark) {
			if instance, err = config.ParseProfile(p.Path, strings.ReplaceAll(p.Text, prefixMark, d.prefix)); err != nil {
				return err
			}
		}
		if err := m.apply(instance); err != nil {
			return err
		}
	}
	return nil
}
