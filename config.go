package seeder

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/password"
	"github.com/seeder/seeder/internal/run"
)

// Config is seeder.yaml and the flags, in code. What it sets beats File.
// Fields will be added, so name the ones that you set.
type Config struct {
	// File is the path of a seeder.yaml to start from.
	File string

	// Seed gives the same values every time, and pins the clock unless Now is set. With 0, one is picked.
	Seed uint64
	// Now is the present, as the data sees it.
	Now time.Time
	// Locale is such as de_DE. The default is en_US.
	Locale string

	// Rows is the size of each table that is given none. The default is 30.
	Rows int64
	// Include and Exclude are globs that choose the tables of a run.
	Include, Exclude []string
	// Schemas are the PostgreSQL schemas or MySQL databases to read.
	Schemas []string
	// DDL is a schema file or a folder of migrations, for a database that has no tables.
	DDL string
	// Wait is how long to keep trying to connect.
	Wait time.Duration
	// Triggers lets triggers fire where they would be suspended.
	Triggers bool
	// SkipUnsolved leaves out the tables that cannot be filled, instead of refusing the run.
	SkipUnsolved bool
	// NoGuess stops guessing undeclared foreign keys from the names of columns.
	NoGuess bool
	// Facts turns kinds of inferred fact off or on, by the names that seeder.yaml has for them: {"totals": false}.
	Facts map[string]bool
	// Password is that of every seeded account. The default is "password".
	Password string
	// PasswordScheme is how it is hashed, by the names that seeder.yaml has: "bcrypt". The default is inferred.
	PasswordScheme string
	// Profiles turns built-in profiles off or on by name, and adds your own by the path of their YAML file: {"rails": false}.
	Profiles map[string]bool

	Tables map[string]Table
	// Columns apply across tables, by a glob over table.column. Of two that match, the longer wins.
	Columns map[string]Rule
	// Generators can be named wherever a built-in one can, and may replace it.
	// Each is a [Gen], a [Template] or a [Func].
	Generators map[string]Rule
	// Datasets are what [Pick] picks from.
	Datasets map[string][]Row

	// ResetLimit is how many bytes of a database's rows a run keeps in memory for [Seeder.Reset], if Yes is set.
	// The default is 64 MiB. Below 0, none are kept.
	ResetLimit int64

	// Yes agrees to Refill deleting the rows that its tables hold, and to Reset deleting those that were written since.
	Yes bool
	// Confirm is the name of a database that looks like production, or that is
	// on another host and has rows to delete. Yes is not enough for those.
	Confirm string
}

func (c Config) options() (run.Options, error) {
	file, err := config.Load(c.File)
	if err != nil {
		return run.Options{}, err
	}
	options := run.Options{
		File:         file,
		Now:          c.Now,
		Locale:       c.Locale,
		DDL:          c.DDL,
		Wait:         c.Wait,
		Triggers:     c.Triggers,
		SkipUnsolved: c.SkipUnsolved,
		Tables:       slices.Clone(c.Include),
		Exclude:      slices.Clone(c.Exclude),
		Namespaces:   slices.Clone(c.Schemas),
		Consent:      run.Consent{Yes: c.Yes},
	}
	if c.Confirm != "" {
		options.Consent.Confirm = []string{c.Confirm}
	}
	if c.Seed != 0 {
		options.Seed = &c.Seed
	}
	if c.Rows < 0 {
		return options, message.Usage("Config.Rows is %d; it cannot be negative", c.Rows)
	}
	if c.Rows > 0 {
		options.Rows = &c.Rows
	}
	file.Rules.NoGuess = file.Rules.NoGuess || c.NoGuess
	if file.Rules.Facts, err = withSwitches(file.Rules.Facts, c.Facts, config.Position{File: "Config"}); err != nil {
		return options, err
	}
	return options, errors.Join(c.setPassword(file), c.switchProfiles(file),
		c.addGenerators(file), c.addDatasets(&file.Rules), c.addColumns(&file.Rules), c.addTables(&file.Rules))
}

// positionOf stands for a file and a line, in errors about what was set in code.
func positionOf(field, key string) config.Position {
	return config.Position{File: fmt.Sprintf("%s[%q]", field, key)}
}

func (c Config) setPassword(file *config.File) error {
	file.Password = cmp.Or(c.Password, file.Password)
	file.Rules.PasswordScheme = cmp.Or(c.PasswordScheme, file.Rules.PasswordScheme)
	if c.PasswordScheme != "" && !slices.Contains(password.Names(), c.PasswordScheme) {
		return message.Usage("Config.PasswordScheme is %q; the schemes are %s", c.PasswordScheme, strings.Join(password.Names(), ", "))
	}
	if c.Password == "" {
		return nil
	}
	if err := password.Check(c.Password); err != nil {
		return message.Usage("Config.Password: %w", err)
	}
	return nil
}

func (c Config) switchProfiles(file *config.File) error {
	for _, name := range slices.Sorted(maps.Keys(c.Profiles)) {
		if err := file.SwitchProfile(name, c.Profiles[name]); err != nil {
			return message.Usage("%s: %w", positionOf("Profiles", name), err)
		}
	}
	return nil
}

func (c Config) addGenerators(file *config.File) error {
	for _, name := range slices.Sorted(maps.Keys(c.Generators)) {
		custom, err := c.Generators[name].custom(name, positionOf("Generators", name))
		if err != nil {
			return err
		}
		file.Generators = append(file.Generators, custom)
	}
	return nil
}

func (c Config) addDatasets(rules *config.Rules) (err error) {
	if rules.Datasets == nil {
		rules.Datasets = map[string]*config.Dataset{}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Datasets)) {
		if rules.Datasets[name], err = newDataset(c.Datasets[name], positionOf("Datasets", name)); err != nil {
			return err
		}
	}
	return nil
}

func (c Config) addColumns(rules *config.Rules) error {
	columns, err := columnsOf(c.Columns, "Columns")
	length := func(column config.Column) int { return len(strings.ReplaceAll(column.Name, "*", "")) }
	slices.SortStableFunc(columns, func(a, b config.Column) int { return cmp.Compare(length(a), length(b)) })
	rules.Columns = append(rules.Columns, columns...)
	return err
}

func (c Config) addTables(rules *config.Rules) error {
	for _, name := range slices.Sorted(maps.Keys(c.Tables)) {
		at := slices.IndexFunc(rules.Tables, func(t config.Table) bool { return t.Name == name })
		if at < 0 {
			at = len(rules.Tables)
			rules.Tables = append(rules.Tables, config.Table{Name: name, At: positionOf("Tables", name)})
		}
		if err := c.Tables[name].overlay(&rules.Tables[at], positionOf("Tables", name)); err != nil {
			return err
		}
	}
	return nil
}
