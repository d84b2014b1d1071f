package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/schema"
)

// namedTables is what the user's names and globs come to.
type namedTables struct {
	included, excluded map[*schema.Table]bool
	// excludedPartition names the partition for whose sake a table is excluded.
	excludedPartition map[*schema.Table]string
	// rows are the sizes from flags.
	rows     map[*schema.Table]int64
	sections map[*schema.Table]*config.Table
	// sharedRules are those from the config's top-level columns section.
	sharedRules map[*schema.Column]*config.Rule
}

func resolveNames(inputs *plan.Inputs) (*namedTables, error) {
	named := &namedTables{
		included: map[*schema.Table]bool{}, excluded: map[*schema.Table]bool{}, rows: map[*schema.Table]int64{},
		excludedPartition: map[*schema.Table]string{},
		sections:          map[*schema.Table]*config.Table{}, sharedRules: map[*schema.Column]*config.Rule{},
	}
	if err := named.resolveFlags(inputs.Schema, &inputs.Options); err != nil {
		return nil, err
	}
	if err := named.resolveSections(inputs.Schema, inputs.Rules.Tables); err != nil {
		return nil, err
	}
	return named, named.resolveSharedRules(inputs.Schema, inputs.Rules.Columns)
}

func (n *namedTables) resolveFlags(s *schema.Schema, options *plan.Options) error {
	for _, def := range s.Tables {
		n.included[def] = len(options.Tables) == 0 && !def.Unlisted
	}
	for _, glob := range options.Tables {
		found, err := writableMatching(s, "--tables", glob)
		if err != nil {
			return err
		}
		setAll(n.included, found, true)
	}
	if err := n.resolveExclusions(s, options.Exclude); err != nil {
		return err
	}
	for _, size := range options.TableRows {
		found, err := writableMatching(s, "--rows", size.Pattern)
		if err != nil {
			return err
		}
		setAll(n.rows, found, size.Rows)
	}
	return nil
}

// resolveExclusions leaves out the whole table of an excluded partition, as emptying or filling it would reach that too.
func (n *namedTables) resolveExclusions(s *schema.Schema, globs []string) error {
	for _, glob := range globs {
		if !MatchesAny(s, glob) {
			return noMatch(s, "--exclude", glob)
		}
		setAll(n.excluded, matching(s.Tables, glob), true)
	}
	for _, glob := range globs {
		for _, def := range s.Tables {
			if found := matchingPartitions(def, glob); len(found) > 0 && !n.excluded[def] {
				n.excluded[def], n.excludedPartition[def] = true, found[0].Name
			}
		}
	}
	return nil
}

// Excludes reports whether a name or a glob, as --exclude takes them, leaves a table out.
func Excludes(s *schema.Schema, glob string, def *schema.Table) bool {
	return Matches(s, glob, def) || len(matchingPartitions(def, glob)) > 0
}

// MatchesAny reports whether a name or a glob stands for any table or partition.
func MatchesAny(s *schema.Schema, glob string) bool {
	hasPartition := func(def *schema.Table) bool { return len(matchingPartitions(def, glob)) > 0 }
	return len(matching(s.Tables, glob)) > 0 || slices.ContainsFunc(s.Tables, hasPartition)
}

func matchingPartitions(def *schema.Table, glob string) []*schema.Table {
	if len(def.Storage.Partitions) == 0 {
		return nil
	}
	return matching(collection.Map(def.Storage.Partitions, func(partition schema.Relation) *schema.Table {
		return &schema.Table{Namespace: partition.Namespace, Name: partition.Name, Label: partition.Name}
	}), glob)
}

func setAll[V any](byTable map[*schema.Table]V, defs []*schema.Table, to V) {
	for _, def := range defs {
		byTable[def] = to
	}
}

func (n *namedTables) resolveSections(s *schema.Schema, sections []config.Table) error {
	for i := range sections {
		section := &sections[i]
		def, err := tableNamed(s, section.At, section.Name)
		if err != nil {
			return err
		}
		if earlier := n.sections[def]; earlier != nil {
			return section.At.Errorf("table %s is configured twice, also as %q", def.Label, earlier.Name)
		}
		n.sections[def] = section
	}
	return nil
}

func (n *namedTables) resolveSharedRules(s *schema.Schema, shared []config.Column) error {
	for i := range shared {
		glob, rule := shared[i].Name, &shared[i].Rule
		matches, matched := ColumnMatcher(glob), false
		var known []string
		for _, def := range s.Tables {
			for _, column := range def.Columns {
				known = append(known, def.Label+"."+column.Name, "*."+column.Name)
				if matches(def, column) {
					n.sharedRules[column] = rule
					matched = true
				}
			}
		}
		if !matched {
			return rule.At.Errorf("%q matches no column%s", glob, message.Hint(glob, known))
		}
	}
	return nil
}

// ColumnMatcher compiles a glob over table.column, which ignores case. One with no dot may also match the column's name alone.
func ColumnMatcher(glob string) func(*schema.Table, *schema.Column) bool {
	matches, bare := compileGlob(glob, true), !strings.Contains(glob, ".")
	return func(def *schema.Table, column *schema.Column) bool {
		if bare && matches(column.Name) {
			return true
		}
		return matches(def.Label+"."+column.Name) || matches(def.Name+"."+column.Name)
	}
}

// Matches reports whether a name or a glob, as --rows takes them, stands for a table of the schema.
func Matches(s *schema.Schema, glob string, def *schema.Table) bool {
	return slices.Contains(matching(s.Tables, glob), def)
}

// matching prefers an exact name to a glob, and ignores case only if nothing matches otherwise.
func matching(among []*schema.Table, glob string) []*schema.Table {
	if exact := collection.Filter(among, func(def *schema.Table) bool { return def.Label == glob }); len(exact) > 0 {
		return exact
	}
	for _, ignoreCase := range []bool{false, true} {
		matches := compileGlob(glob, ignoreCase)
		found := collection.Filter(among, func(def *schema.Table) bool {
			qualified := strings.Contains(glob, ".") && matches(def.Namespace+"."+def.Name)
			return qualified || matches(def.Label) || matches(def.Name)
		})
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// writableMatching is for the flags that ask for rows, so it is an error if every match is protected.
func writableMatching(s *schema.Schema, flag, glob string) ([]*schema.Table, error) {
	listed := collection.Filter(s.Tables, func(def *schema.Table) bool { return !def.Unlisted })
	found := matching(listed, glob)
	switch {
	case len(found) == 0:
		return nil, noMatch(s, flag, glob)
	case collection.Every(found, func(def *schema.Table) bool { return def.Protected != "" }):
		return nil, message.Usage("%s %q names %s, which is never written to: %s", flag, glob, found[0].Label, found[0].Protected)
	}
	return found, nil
}

func noMatch(s *schema.Schema, flag, glob string) error {
	return message.Usage("%s %q matches no table%s", flag, glob, tableHint(s, glob))
}

// compileGlob takes a malformed glob for a plain name.
func compileGlob(glob string, ignoreCase bool) func(string) bool {
	isExactly := func(name string) bool { return name == glob }
	expression, err := pattern.FromGlob(glob)
	if err != nil {
		return isExactly
	}
	if ignoreCase {
		expression = "(?i)" + expression
	}
	compiled, err := regexp.Compile(expression)
	if err != nil {
		return isExactly
	}
	return compiled.MatchString
}

// tableSpellings are the ways to name a table, from the most exact.
var tableSpellings = []func(*schema.Table) string{
	func(def *schema.Table) string { return def.Label },
	func(def *schema.Table) string { return def.Namespace + "." + def.Name },
	func(def *schema.Table) string { return def.Name },
}

// tableNamed finds the one table that a name in the config stands for.
func tableNamed(s *schema.Schema, at config.Position, name string) (*schema.Table, error) {
	exactly := func(a, b string) bool { return a == b }
	for _, same := range []func(a, b string) bool{exactly, strings.EqualFold} {
		for _, spell := range tableSpellings {
			found := collection.Filter(s.Tables, func(def *schema.Table) bool { return same(spell(def), name) })
			if len(found) == 1 {
				return found[0], nil
			}
			if len(found) > 1 {
				return nil, at.Errorf("%q could be %s or %s; write one of these", name, found[0].Label, found[1].Label)
			}
		}
	}
	return nil, at.Errorf("there is no table %q%s", name, tableHint(s, name))
}

func tableHint(s *schema.Schema, typed string) string {
	for _, def := range s.Tables {
		if slices.ContainsFunc(def.Storage.Partitions, func(partition schema.Relation) bool { return partition.Name == typed }) {
			return "; it is a partition, so name its table, " + def.Label
		}
	}
	labels := collection.Map(s.Tables, func(def *schema.Table) string { return def.Label })
	return cmp.Or(message.Hint(strings.Trim(typed, "*?"), labels), "; `seeder plan` lists the tables")
}

// columnOf prefers the exact name, and otherwise wants only one column to differ from it by case. It may return nil.
func columnOf(def *schema.Table, name string) *schema.Column {
	found := collection.Filter(def.Columns, func(c *schema.Column) bool { return strings.EqualFold(c.Name, name) })
	if len(found) == 1 {
		return found[0]
	}
	return def.Column(name)
}

// columnNamed is columnOf, and finds hidden columns too.
func (t *Table) columnNamed(name string) *Column {
	if def := columnOf(t.Def, name); def != nil && t.Column(name) == nil {
		name = def.Name
	}
	return t.Column(name)
}

// ColumnNamed finds the column that table.column in the config stands for.
func ColumnNamed(s *schema.Schema, at config.Position, name string) (plan.TableColumn, error) {
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 {
		return plan.TableColumn{}, at.Errorf("ref %q must be table.column, such as %[1]s.id", name)
	}
	def, err := tableNamed(s, at, name[:dot])
	if err != nil {
		return plan.TableColumn{}, err
	}
	column := def.Column(name[dot+1:])
	if column == nil {
		return plan.TableColumn{}, constraints.NoSuchColumn(at, def, name[dot+1:], def.Columns)
	}
	return plan.TableColumn{Table: def, Column: column}, nil
}

func (t *Table) noSuchColumn(at config.Position, name string) error {
	return constraints.NoSuchColumn(at, t.Def, name, collection.Map(t.Columns, func(c *Column) *schema.Column { return c.Def }))
}
