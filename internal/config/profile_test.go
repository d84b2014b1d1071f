package config

import (
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

func TestAProfileIsReadAsAConfigIs(t *testing.T) {
	p, err := ParseProfile("acme.yaml", mustRead(t, "testdata/profile.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ got, want any }{
		{p.Name, "acme"},
		{p.Detect, [][]string{{"acme_settings(key, value)"}, {"acme_users(login, secret)", "acme_jobs"}}},
		{p.Rules.Conventions, Conventions{"phpass", "acme_users.login", Position{File: "acme.yaml", Line: 7}, "Acme::"}},
		{p.Rules.Columns[0].Rule.Nulls, new(1.0)},
		{p.Rules.Tables, []Table{{At: Position{File: "acme.yaml", Line: 13}, Name: "acme_jobs", Role: RoleEmpty}}},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("got %+v, want %+v", c.got, c.want)
		}
	}
}

func TestMistakesInAProfileGiveItsLine(t *testing.T) {
	const named = "profile: acme\n"
	for yaml, want := range map[string]string{
		"":                                                  ": a profile needs a name",
		"tables: {t: {role: empty}}":                        ": a profile needs a name",
		"- acme":                                            ":1: a profile is a list",
		named + "version: 2":                                ":2: the file is version 2",
		named + "detcet: [a]":                               `:2: unknown key "detcet" in a profile; did you mean "detect"?`,
		named + "password: a":                               `:2: unknown key "password" in a profile`,
		named + "profiles: {acme.yaml: true}":               `:2: unknown key "profiles" in a profile`,
		named + "yes: true":                                 ":2: yes is not allowed",
		named + "detect: a":                                 `:2: detect is "a", but must be a list of tables`,
		named + "detect: []":                                ":2: detect lists nothing",
		named + "detect:\n  - []":                           ":3: detect lists nothing",
		named + "detect: [a(b, c)]":                         `:2: the pattern "a(b" has no closing parenthesis`,
		named + "detect:\n  - [a(b, c), d]":                 `:3: the pattern "a(b" has no closing parenthesis`,
		named + "tables: {a(b, c): {role: empty}}":          `:2: the pattern "a(b" has no closing parenthesis`,
		named + "tables: {t: {data: [{a: 1}]}}":             ":2: data in t is not for a profile",
		named + "tables: {t: {checks: [a > 1]}}":            ":2: checks in t is not for a profile",
		named + "tables: {t: {unique: [[a]]}}":              ":2: unique in t is not for a profile",
		named + "tables: {t: {facts: false}}":               ":2: facts in t is not for a profile",
		named + "tables: {t: {columns: {c: {usually: 1}}}}": ":2: limits or usually in c is not for a profile",
		named + "columns: {c: {limits: {min: 1}}}":          ":2: limits or usually in c is not for a profile",
	} {
		if _, err := ParseProfile("acme.yaml", yaml); !errors.Is(err, message.ErrUsage) || !strings.HasPrefix(err.Error(), "acme.yaml"+want) {
			t.Errorf("%q: got %v, want %q", yaml, err, want)
		}
	}
}

func TestOnlyFalseTurnsOffEveryProfile(t *testing.T) {
	for choice, want := range map[string]bool{"false": true, "off": true, "true": false, "": false, "{rails: false}": false} {
		if file, err := Parse("f", "profiles: "+choice); err != nil || file.Profiles.Off != want {
			t.Errorf("%q: got %+v, %v", choice, file, err)
		}
	}
}

// The daemon watches the sources.
func TestAProfileAndItsDataAreAmongTheSources(t *testing.T) {
	dir := t.TempDir()
	paths := []string{filepath.Join(dir, FileName), filepath.Join(dir, "ours", "acme.YML"), filepath.Join(dir, "ours", "admins.csv")}
	writeFile(t, paths[1], "profile: acme\ntables: {users: {first: admins.csv}}")
	writeFile(t, paths[2], "login,level\nroot,9\n")
	if file, err := Parse(paths[0], "profiles: {ours/acme.YML: true}"); err != nil || !slices.Equal(file.Sources, paths) {
		t.Errorf("got %+v, %v", file, err)
	}
}

func TestAMistakeInAProfileNamesBothFiles(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "acme.yaml"), "profile: acme\n\nlogin: email")
	_, err := Parse(filepath.Join(dir, FileName), "rows: 1\nprofiles: {acme.yaml: true}")
	if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), "seeder.yaml:2: ") || !strings.Contains(err.Error(), "acme.yaml:3: login") {
		t.Errorf("got %v", err)
	}
}
