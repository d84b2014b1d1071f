package config

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/password"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const maxWorkers = 256

// Dialects are what the setting dialect takes. The engines depend on this package, so
// the list cannot come from their registry, whose tests hold the two together.
var Dialects = []string{"postgres", "mysql", "sqlite"}

func (r *reader) top(node *document.Node) {
	if node.Kind != document.Map {
		r.expect(document.Entry{Key: "the file", Line: node.Line, Value: node}, "a map of settings, such as rows: 30")
		return
	}
	// A newer file may have keys that mean nothing to this release, so its version is all that is reported.
	if known(node.Entries, []field{{"version", r.version}}); len(r.mistakes) > 0 {
		return
	}
	for _, e := range node.Entries {
		r.file.At[e.Key] = r.at(e.Line)
	}
	for _, e := range known(node.Entries, r.topFields()) {
		switch key := fold(e.Key); {
		case isIgnored(e):
		case slices.Contains([]string{"dsn", "url", "database", "databaseurl"}, key):
			r.fail(e.Line, "%s is not a setting: a file never chooses the database; give --dsn, or set SEEDER_DSN", e.Key)
		default:
			r.unknownKey(e, "at the top", r.topFields())
		}
	}
}

// isIgnored is true of the top-level keys that leave room for anchors, and for editors.
func isIgnored(e document.Entry) bool { return strings.HasPrefix(e.Key, "x-") || e.Key == "$schema" }

// topFields has datasets before the rules that name them.
func (r *reader) topFields() []field {
	f := r.file
	const globs = "a list of table names or globs, such as [audit_*]"
	return append([]field{
		{"version", r.version},
		{"rows", func(e document.Entry) { f.Rows = new(r.count(e, math.MaxInt64)) }},
		{"seed", r.seed},
		{"now", r.now},
		{"locale", func(e document.Entry) { f.Locale = r.text(e, "a locale such as en_GB") }},
		{"include", func(e document.Entry) { f.Include = r.texts(e, globs) }},
		{"exclude", func(e document.Entry) { f.Exclude = r.texts(e, globs) }},
		{"schemas", func(e document.Entry) { f.Schemas = r.texts(e, "a list of schema names") }},
		{"ddl", func(e document.Entry) {
			f.DDL = r.path(r.text(e, "the path of a schema file or a folder of migrations"))
		}},
		{"dialect", func(e document.Entry) {
			f.Dialect = schema.Dialect(r.choice(e, Dialects))
		}},
		{"workers", func(e document.Entry) { f.Workers = int(r.count(e, maxWorkers)) }},
		{"wait", r.wait},
		{"triggers", func(e document.Entry) { f.Triggers = r.truth(e) }},
		{"skip_unsolved", func(e document.Entry) { f.SkipUnsolved = r.truth(e) }},
		{"guess", func(e document.Entry) { f.Rules.NoGuess = !r.truth(e) }},
		{"facts", func(e document.Entry) { f.Rules.Facts = r.factSwitches(e) }},
		{"follow_rows", func(e document.Entry) { f.Rules.IgnoreRows = !r.truth(e) }},
		{"password", r.password},
		{"profiles", r.profiles},
		{"generators", r.generators},
		{"datasets", r.datasets},
	}, r.applicationFields()...)
}

// applicationFields are those that a profile has too.
func (r *reader) applicationFields() []field {
	rules := &r.file.Rules
	return []field{
		{"password_scheme", func(e document.Entry) { rules.PasswordScheme = r.choice(e, password.Names()) }},
		{"login", func(e document.Entry) {
			rules.Login, rules.LoginAt = r.text(e, "table.column, such as users.email"), r.at(e.Line)
			if rules.Login != "" && !strings.Contains(rules.Login, ".") {
				r.expect(e, "table.column, such as users.email")
			}
		}},
		{"class_prefix", func(e document.Entry) { rules.ClassPrefix = r.text(e, `text such as 'App\Models\'`) }},
		{"columns", func(e document.Entry) { rules.Columns = r.columns(e) }},
		{"tables", r.tables},
	}
}

func (r *reader) password(e document.Entry) {
	r.file.Password = r.text(e, "the password for seeded accounts")
	if err := password.Check(r.file.Password); err != nil {
		r.fail(e.Line, "%w", err)
	}
}

// refuseWaiver reports a key that tries to answer a guard's question.
func (r *reader) refuseWaiver(e document.Entry) bool {
	switch fold(e.Key) {
	case "yes", "y", "assumeyes", "confirm", "force", "cascade", "guard", "guards", "noguard", "noguards", "allowproduction", "allowremote", "unsafe":
		r.fail(e.Line, "%s is not allowed: a file can never waive a guard; give --yes or --confirm on the command line", e.Key)
	case "jobs":
		r.fail(e.Line, "jobs is not allowed: it gives up all-or-nothing, and a file can never waive a guard; give --jobs on the command line")
	default:
		return false
	}
	return true
}

func (r *reader) version(e document.Entry) {
	version, err := strconv.ParseFloat(e.Value.Text, 64)
	switch {
	case err == nil && version > Version:
		r.fail(e.Line, "the file is version %s, and this seeder reads only version %d; upgrade seeder", e.Value.Text, Version)
	case version != Version:
		r.expect(e, strconv.Itoa(Version))
	}
}

func (r *reader) seed(e document.Entry) {
	seed, err := strconv.ParseUint(e.Value.Text, 10, 64)
	if err != nil {
		r.expect(e, "a whole number that is not negative, such as 42")
	}
	r.file.Seed = &seed
}

func (r *reader) now(e document.Entry) {
	switch moment, ok := value.ParseInstant(e.Value.Text); {
	case ok:
		r.file.Now = moment.Instant()
	case e.Value.Text == "now":
		r.file.Now = time.Now().UTC().Truncate(time.Second)
	case e.Value.Text == "today":
		r.file.Now = time.Now().UTC().Truncate(24 * time.Hour)
	default:
		r.expect(e, "a date such as 2025-06-30, a time such as 2025-06-30T12:00:00Z, today or now")
	}
}

func (r *reader) wait(e document.Entry) {
	wait, err := time.ParseDuration(e.Value.Text)
	if err != nil || wait < 0 {
		r.expect(e, "a length of time such as 60s or 2m")
	}
	r.file.Wait = wait
}

func (r *reader) generators(section document.Entry) {
	for _, e := range r.entries(section, "a map from names to generators") {
		custom := gen.Custom{Name: e.Key, At: r.at(e.Line).String()}
		const form = `a spec such as int:1,9, or one of {gen: SPEC}, {template: "..."} and {formats: [...]}`
		switch {
		case e.Value.Kind == document.String:
			custom.Spec = r.text(e, form)
		case len(e.Value.Entries) == 0:
			r.expect(e, form)
		default:
			r.generator(e, &custom)
		}
		r.file.Generators = append(r.file.Generators, custom)
	}
}

func (r *reader) generatorFields(custom *gen.Custom) []field {
	const template = `a template in quotes, such as "{firstname}-###"`
	return []field{
		{"gen", func(e document.Entry) { custom.Spec = r.text(e, "a spec such as int:1,9") }},
		{"template", func(e document.Entry) { custom.Template = r.text(e, template) }},
		{"formats", func(e document.Entry) {
			if custom.Formats = r.texts(e, "a list of templates"); len(custom.Formats) == 0 {
				r.fail(e.Line, "formats is empty; list at least one template")
			}
		}},
	}
}

func (r *reader) generator(e document.Entry, custom *gen.Custom) {
	before := len(r.mistakes)
	r.only(e.Value.Entries, "in the generator "+e.Key, r.generatorFields(custom))
	if len(e.Value.Entries) > 1 && len(r.mistakes) == before {
		r.fail(e.Line, "the generator %s has both %s and %s; keep one", e.Key, e.Value.Entries[0].Key, e.Value.Entries[1].Key)
	}
}
