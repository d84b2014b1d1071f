package profile

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// schemaOf takes tables such as "users(id, email) auth.keys(id)". A profile reads only names.
func schemaOf(t *testing.T, tables string) *schema.Schema {
	t.Helper()
	s := &schema.Schema{}
	for _, parts := range regexp.MustCompile(`((?:(\w+)\.)?(\w+))\((.*?)\)`).FindAllStringSubmatch(tables, -1) {
		columns := collection.Map(strings.Split(parts[4], ", "), func(name string) *schema.Column { return &schema.Column{Name: name} })
		s.Tables = append(s.Tables, &schema.Table{Label: parts[1], Namespace: parts[2], Name: parts[3], Columns: columns})
	}
	if len(s.Tables) != strings.Count(tables, "(") {
		t.Fatalf("%s was read as %s", tables, labels(s.Tables))
	}
	return s
}

// match takes a config, and the texts of the user's own profiles.
func match(t *testing.T, s *schema.Schema, yaml string, own ...string) Matched {
	t.Helper()
	file, err := config.Parse("seeder.yaml", yaml)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range own {
		p, err := config.ParseProfile("own.yaml", text)
		if err != nil {
			t.Fatal(err)
		}
		file.Profiles.Own = append(file.Profiles.Own, p)
	}
	matched, err := Match(s, file.Profiles)
	if err != nil {
		t.Fatal(err)
	}
	return matched
}

// describe gives a line for each thing that the profiles say, in the schema's order.
func describe(s *schema.Schema, m Matched) string {
	var lines []string
	add := func(isSaid bool, words ...any) {
		if isSaid {
			lines = append(lines, strings.TrimSpace(fmt.Sprintln(words...)))
		}
	}
	add(m.PasswordScheme != "", "scheme", m.PasswordScheme)
	add(m.ClassPrefix != "", "classes", m.ClassPrefix)
	if m.Login != nil {
		add(true, "login", m.LoginTable.Label+"."+m.Login.Name)
	}
	for _, def := range s.Tables {
		table := m.Tables[def]
		if table == nil {
			continue
		}
		add(table.Role.Kind != "", def.Label, "is", table.Role.Kind)
		if table.Rows != nil {
			add(true, def.Label, "per", table.Rows.Per)
		}
		add(table.First != nil, def.Label, "first", table.First)
		for _, same := range table.Same {
			add(true, def.Label, "same", same.Same)
		}
		for _, column := range def.Columns {
			rule, found := table.Rules[column]
			yaml, _ := rule.YAML()
			add(found, def.Label+"."+column.Name+":", yaml)
		}
	}
	return strings.Join(lines, "\n")
}

func usedNames(m Matched) string {
	return strings.Join(collection.Map(m.Used, func(u Used) string { return u.Name }), " ")
}

func wordpressUnder(prefix string) string {
	return strings.ReplaceAll("@postmeta(meta_key) @posts(ID, post_status, post_type, post_author) @options(option_name) ", "@", prefix)
}

func TestEachBuiltInProfileIsDetectedByItsOwnTables(t *testing.T) {
	cases := map[string]struct{ tables, says string }{
		"authjs":      {"Account(provider, providerAccountId) Session(sessionToken)", "Session is empty"},
		"better-auth": {"accounts(provider_id, account_id, user_id) users(email, email_verified)", "accounts.account_id: {expr: user_id}"},
		"django":      {"django_migrations(app, applied) auth_user(username)", "login auth_user.username"},
		"laravel":     {"migrations(migration, batch)", `classes App\Models\`},
		"prisma":      {"_prisma_migrations(checksum, migration_name) Post(at)", "Post.at: {stored_as:"},
		"rails":       {"ar_internal_metadata(key, value) pets(type)", "pets.type: default"},
		"supabase":    {"auth.users(instance_id, aud, encrypted_password) auth.sessions(id)", "auth.sessions is empty"},
		"wordpress":   {wordpressUnder("blog_") + "blog_users(ID) blog_usermeta(meta_key)", "blog_usermeta.meta_key: {value: blog_capabilities}"},
	}
	for _, name := range Names() {
		c := cases[name]
		s := schemaOf(t, c.tables)
		if m := match(t, s, ""); usedNames(m) != name || !strings.Contains(describe(s, m), c.says) {
			t.Errorf("%s: got %v, which should say %q:\n%s", name, m.Used, c.says, describe(s, m))
		}
	}
}

func TestTablesThatOnlyShareAFrameworksNamesGetNoProfile(t *testing.T) {
	s := schemaOf(t, `users(id, email, email_verified, encrypted_password) accounts(id, provider) sessions(token) migrations(id, name)
		posts(post_status, post_type) postmeta(meta_key) options(name) auth.users(id, email) pets(type)`)
	if m := match(t, s, ""); m.Used != nil || describe(s, m) != "" {
		t.Errorf("got %v:\n%s", m.Used, describe(s, m))
	}
}

func TestAProfileAppliesUnderEachPrefixThatItIsFoundWith(t *testing.T) {
	s := schemaOf(t, wordpressUnder("a_")+wordpressUnder("b_")+"a_users(ID) b_users(ID) c_posts(post_author) c_postmeta(meta_key)")
	m := match(t, s, "")
	got := describe(s, m)
	if usedNames(m) != "wordpress" || strings.Contains(got, "c_post") ||
		!strings.Contains(got, "a_posts.post_author: {ref: a_users.ID}") || !strings.Contains(got, "b_posts.post_author: {ref: b_users.ID}") {
		t.Errorf("got %v:\n%s", m.Used, got)
	}
}

func TestTheConfigChoosesAmongProfiles(t *testing.T) {
	s := schemaOf(t, "ar_internal_metadata(key, value) migrations(migration, batch)")
	const laravel, rails = "{laravel the schema has migrations}", "{rails the schema has ar_internal_metadata}"
	for name, c := range map[string]struct {
		yaml string
		own  []string
		want string
	}{
		"all that are detected":               {want: laravel + " " + rails},
		"none":                                {yaml: "profiles: false"},
		"all but one":                         {yaml: "profiles: {laravel: false}", want: rails},
		"one that is not detected":            {yaml: "profiles: {django: true, laravel: false}", want: "{django the config turns it on} " + rails},
		"the user's after the built-in ones":  {own: []string{"profile: acme"}, want: laravel + " " + rails + " {acme the config turns it on}"},
		"the user's where the others are off": {yaml: "profiles: false", own: []string{"profile: acme\ndetect: [absent, migration]"}, want: "{acme the schema has migrations}"},
		"not the user's if a table is absent": {own: []string{"profile: acme\ndetect: [[migration, absent]]"}, want: laravel + " " + rails},
		"the user's in place of its namesake": {own: []string{"profile: Laravel"}, want: rails + " {Laravel the config turns it on}"},
	} {
		if got := fmt.Sprint(match(t, s, c.yaml, c.own...).Used); got != "["+c.want+"]" {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestASwitchForNoProfileIsRefused(t *testing.T) {
	if err := Check(config.Profiles{Switches: map[string]bool{"rails": false, "django": true}}); err != nil {
		t.Error(err)
	}
	for name, want := range map[string]string{"rials": `did you mean "rails"`, "ours.json": "a file's name ends in .yaml"} {
		if err := Check(config.Profiles{Switches: map[string]bool{name: false}}); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestEveryBuiltInProfileIsReadAndNamesOnlyGeneratorsThatExist(t *testing.T) {
	profiles, err := builtins()
	if err != nil {
		t.Fatal(err)
	}
	paths, _ := fs.Glob(files, "builtin/*")
	if named := collection.Map(Names(), func(name string) string { return "builtin/" + name + ".yaml" }); !slices.Equal(named, paths) {
		t.Errorf("the files are %q, but the profiles %q", paths, Names())
	}
	registry, err := gen.NewRegistry(gen.Settings{Now: time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range profiles {
		columns := slices.Clone(p.Rules.Columns)
		for _, table := range p.Rules.Tables {
			columns = append(columns, table.Columns...)
		}
		for _, column := range collection.Filter(columns, func(c config.Column) bool { return c.Rule.Gen != "" }) {
			spec := column.Rule.Gen
			for _, option := range column.Rule.Options {
				separator := ";"
				if !strings.Contains(spec, ":") {
					separator = ":"
				}
				spec += separator + option.Name + "=" + strings.ReplaceAll(option.Text, ";", `\;`)
			}
			if _, err := registry.Compile(spec); err != nil {
				t.Errorf("%s: %v", column.Rule.At, err)
			}
		}
	}
}
