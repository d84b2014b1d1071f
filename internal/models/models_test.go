package models

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
)

// app is a copy of an application in testdata, with a SQLite database of its own.
type app struct {
	interpreter, dir, database string
}

// newApp takes the first interpreter that can run a probe. Outside CI, the test is skipped if none can.
func newApp(t *testing.T, name, packages string, probe []string, interpreters ...string) *app {
	t.Helper()
	dir := t.TempDir()
	found := slices.IndexFunc(interpreters, func(program string) bool {
		command := exec.CommandContext(t.Context(), program, probe...)
		command.Dir = dir // in the package's folder, Python would take django.py for Django
		return command.Run() == nil
	})
	if found < 0 && os.Getenv("CI") == "" {
		t.Skipf("the script for %s is NOT tested: install %s", name, packages)
	} else if found < 0 {
		t.Fatalf("the script for %s cannot be tested: install %s", name, packages)
	}
	if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", name))); err != nil {
		t.Fatal(err)
	}
	return &app{interpreter: interpreters[found], dir: dir, database: filepath.Join(dir, "app.db")}
}

func (a *app) run(t *testing.T, input string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), a.interpreter, args...)
	command.Dir, command.Stdin, command.Stderr = a.dir, strings.NewReader(input), &stderr
	// Rails would take a developer's DATABASE_URL over the application's own database.
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.Contains(variable, "DATABASE_URL=") })
	command.Env = append(command.Env, "APP_DATABASE="+a.database, "RAILS_ENV=development")
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%v\n%s%s", err, output, &stderr)
	}
	return string(output)
}

// describe runs a script, which must leave the database as it was. It gives a line for each rule and comment of a table.
func (a *app) describe(t *testing.T, input string, args ...string) string {
	t.Helper()
	before, err := os.ReadFile(a.database)
	if err != nil {
		t.Fatal(err)
	}
	output := a.run(t, input, args...)
	if after, err := os.ReadFile(a.database); err != nil || !bytes.Equal(before, after) {
		t.Errorf("the script changed the database: %v", err)
	}
	file, err := config.Parse("seeder.yaml", output)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, output)
	}
	var b strings.Builder
	if file.Rules.Login != "" {
		fmt.Fprintln(&b, "login", file.Rules.Login, "with", file.Rules.PasswordScheme)
	}
	for _, table := range file.Rules.Tables {
		if strings.HasPrefix(table.Name, "auth_") || strings.HasPrefix(table.Name, "django_") {
			continue // Django's own, which change with its version
		}
		for _, key := range table.Unique {
			fmt.Fprintln(&b, table.Name, "unique", key.Names)
		}
		for _, column := range table.Columns {
			yaml, _ := column.Rule.YAML()
			fmt.Fprintf(&b, "%s.%s: %s\n", table.Name, column.Name, yaml)
		}
	}
	for line := range strings.Lines(output) {
		if comment := strings.TrimLeft(line, " "); comment != line && strings.HasPrefix(comment, "#") {
			b.WriteString(comment)
		}
	}
	return b.String()
}

func TestDjangosModelsBecomeRules(t *testing.T) {
	t.Parallel()
	// A python3 from a version manager does not see the system's packages.
	a := newApp(t, "django", "python3-django", []string{"-c", "import django"}, "python3", "/usr/bin/python3")
	a.run(t, "", "manage.py", "migrate", "--run-syncdb")
	const want = `login shop_member.e-mail with django-argon2
shop_item.state: {limits: {values: [draft, 'sold: "é"']}, usually: draft}
shop_item.size: {limits: {required: true, values: [1, 2, 3]}}
shop_item.stars: {limits: {min: 1, max: 5}}
shop_item.price: {limits: {min: 0.01}}
shop_item.code: {limits: {required: true, min_length: 4, pattern: '^[A-Z]{2}\d+$'}}
shop_item.nick: {usually: ""}
shop_item.slug: {limits: {required: true, format: slug}}
shop_item.token: {gen: uuid, limits: {required: true}}
shop_item.extras: {usually: "{}"}
shop_item.seller_id: {ref: shop_member.id, guess: true, where: {is_seller: [true]}}
shop_member.password: {limits: {required: true}}
shop_member.e-mail: {limits: {required: true, format: email}}
shop_member.is_muted: {usually: false}
shop_note.kind_id: {where: {app_label: [shop], model: [item]}, nulls: 0}
shop_note.target_id: {ref: shop_item.id, nulls: 0}
# stars must also pass validate_even
# nick must also pass RegexValidator
# serial has its default from next_serial
# Item.clean() may ask for more
`
	if got := a.describe(t, "", "manage.py", "shell", "-c", Django); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestRailsModelsBecomeRules(t *testing.T) {
	t.Parallel()
	probe := []string{"-e", `gem "railties"; gem "activerecord"; gem "sqlite3"`}
	a := newApp(t, "rails", "ruby-railties, ruby-activerecord and ruby-sqlite3", probe, "ruby")
	a.run(t, "", "bin/rails", "runner", "db/schema.rb")
	const want = `items unique [code seller_id]
items.state: {limits: {values: [0, 5]}}
items.extras: default
items.seller_id: {ref: members.id, guess: true, limits: {required: true}, where: {type: [Seller]}}
items.stars: {limits: {min: 1, max: 5}}
items.price: {limits: {required: true, min: 0.01}}
items.size: {limits: {required: true, values: [S, M]}}
items.colour: {usually: 'red: "é"'}
items_tags.item_id: {ref: items.id, guess: true}
items_tags.tag_id: {ref: tags.id, guess: true}
members.items_count: {expr: 'count(items, "seller_id")', guess: true}
members.type: {limits: {required: true, values: [Seller]}}
members.email: {limits: {required: true, format: email}, unique: true}
members.handle: {limits: {required: true, min_length: 3, max_length: 12, pattern: '(?i)^[a-z]{2}\w+$'}}
notes.target_id: {ref: {by: target_type, to: {Item: items.id}}, guess: true, limits: {required: true}}
# code must also pass a validation of exclusion
# Item must also pass in_stock
# other types: Robot
# These have no table in the primary database: Report
`
	if got := a.describe(t, Rails, "bin/rails", "runner", "-"); got != want {
		t.Errorf("got:\n%s", got)
	}
}
