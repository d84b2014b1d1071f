package run

import (
	"cmp"
	"errors"
	"runtime"
	"slices"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/profile"
	"github.com/seeder/seeder/internal/schema"
)

// Generators returns the registry that the options describe, with its seed and clock.
// With no seed given, each call picks another.
func (o Options) Generators() (*gen.Registry, Origin, error) {
	file := cmp.Or(o.File, &config.File{})
	origin := NewOrigin(cmp.Or(o.Seed, file.Seed), cmp.Or(o.Now, file.Now))
	datasets := make(map[string]gen.Dataset, len(file.Rules.Datasets))
	for name, dataset := range file.Rules.Datasets {
		datasets[name] = dataset.ForGenerators()
	}
	registry, err := gen.NewRegistry(gen.Settings{
		Now:      origin.Now,
		Locale:   cmp.Or(o.Locale, file.Locale),
		Custom:   file.Generators,
		Datasets: datasets,
		Dir:      file.Dir,
		Password: file.Password, PasswordScheme: file.Rules.PasswordScheme,
	})
	localeIsFromFile := o.Locale == "" && file.Locale != ""
	if err != nil && localeIsFromFile && locale.Check(file.Locale) != nil {
		err = withPosition(file, "locale", err)
	}
	return registry, origin, cmp.Or(err, withPosition(file, "profiles", profile.Check(file.Profiles)))
}

// withPosition gives a usage error the place of the setting that caused it.
func withPosition(file *config.File, key string, err error) error {
	if at, known := file.At[key]; known && errors.Is(err, message.ErrUsage) {
		return message.Usage("%s: %w", at, err)
	}
	return err
}

// checkFilePatterns reports the file's globs that match nothing, which the planner would blame on a flag.
func (j *job) checkFilePatterns(s *schema.Schema) error {
	check := func(key string, patterns []string) error {
		for _, pattern := range patterns {
			if !tables.MatchesAny(s, pattern) {
				return withPosition(j.File, key, message.Usage("%s: %q matches no table%s", key, pattern, message.Hint(pattern, labels(s))))
			}
		}
		return nil
	}
	if !slices.Equal(j.Tables, j.File.Include) {
		return check("exclude", j.File.Exclude)
	}
	return errors.Join(check("include", j.File.Include), check("exclude", j.File.Exclude))
}

func labels(s *schema.Schema) []string {
	names := make([]string, len(s.Tables))
	for i, table := range s.Tables {
		names[i] = table.Label
	}
	return names
}

// withDefaults returns the options with the file's settings, and then the defaults, in the gaps.
func (o Options) withDefaults() Options {
	o.File = cmp.Or(o.File, &config.File{})
	if o.Observer == nil {
		o.Observer = nopObserver{}
	}
	if len(o.Tables) == 0 {
		o.Tables = o.File.Include
	}
	if len(o.Namespaces) == 0 {
		o.Namespaces = o.File.Schemas
	}
	if o.DSN == "" && o.DB == nil {
		o.Dialect = cmp.Or(o.Dialect, o.File.Dialect)
	}
	// Exclusions add up: leaving out one more table must not put the file's at risk.
	o.Exclude = slices.Concat(o.File.Exclude, o.Exclude)
	o.DDL = cmp.Or(o.DDL, o.File.DDL)
	o.Wait = cmp.Or(o.Wait, o.File.Wait)
	o.Rows = cmp.Or(o.Rows, o.File.Rows, new(int64(DefaultRows)))
	o.Triggers = o.Triggers || o.File.Triggers
	o.SkipUnsolved = o.SkipUnsolved || o.File.SkipUnsolved
	o.Workers = cmp.Or(o.Workers, o.File.Workers, min(runtime.GOMAXPROCS(0), maxDefaultWorkers))
	o.Jobs = cmp.Or(o.Jobs, 1)
	o.LockTimeout = cmp.Or(o.LockTimeout, DefaultLockTimeout)
	return o
}
