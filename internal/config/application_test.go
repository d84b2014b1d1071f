package config

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

const applicationKeys = "testdata/application.yaml"

func TestWhatAFileSaysOfItsApplicationIsRead(t *testing.T) {
	file, err := Load(applicationKeys)
	if err != nil {
		t.Fatal(err)
	}
	members := file.Rules.Tables[0]
	first, err := members.First.Fit(nil)
	if err != nil {
		t.Fatal(err)
	}
	rule := func(column int) Rule { return members.Columns[column].Rule }
	for _, c := range []struct{ got, want any }{
		{file.Password, "open sesame"},
		{file.Rules.Conventions, Conventions{"argon2id", "members.handle", Position{File: applicationKeys, Line: 4}, `Shop\Models\`}},
		{file.Rules.IgnoreRows, true},
		{file.Profiles.Switches, map[string]bool{"rails": false, "django": true}},
		{collection.Map(file.Profiles.Own, func(p *Profile) string { return p.Name }), []string{"acme"}},
		{[]Role{members.Role, file.Rules.Tables[1].Role}, []Role{RoleData, RoleEmpty}},
		{show(first), `handle,admin / "demo",true / "guest",absent` + "\n"},
		{rule(0).Limits, &Limits{Required: true, MinLength: 3, MaxLength: 20, Format: "slug", Pattern: `^[a-z]\w+$`}},
		{rule(1).Limits, &Limits{Min: value.OfInt(0), Max: value.OfInt(9)}},
		{rule(1).Usually, new(value.OfInt(1))},
		{rule(2).Limits, &Limits{Values: []value.Value{value.OfText("new"), value.OfText("007"), value.OfInt(2)}}},
		{rule(3).StoredAs, "unix_ms"},
		{conditionsYAML(rule(4).Where), "{kind: [club, guild], active: [true]}"},
		{rule(4).Guess && rule(5).Guess, true},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("got %+v, want %+v", c.got, c.want)
		}
	}
	checkRulesReadBack(t, members.Columns)
}

func TestAPasswordIsTakenAsItIsWritten(t *testing.T) {
	for _, word := range []string{"007", "1.50", "1e3", "true", "pässwörd", strings.Repeat("a", 72)} {
		if file, err := Parse("f", "password: "+word); err != nil || file.Password != word {
			t.Errorf("%s: got %+v, %v", word, file, err)
		}
	}
}

func TestMistakesAboutAnApplicationAreNamed(t *testing.T) {
	for yaml, want := range map[string]string{
		"password:":                                              "password is empty",
		"password: " + strings.Repeat("é", 37):                   "has 74 bytes",
		`password: "a\nb"`:                                       "cannot be typed",
		"password_scheme: argon2di":                              `did you mean "argon2i`,
		"login: email":                                           "must be table.column",
		"class_prefix: [a]":                                      "class_prefix is a list",
		"follow_rows: maybe":                                     "must be true or false",
		"profiles: rails":                                        "a map such as {rails: false",
		"profiles: [rails]":                                      "a map such as {rails: false",
		"profiles: {rails: 2}":                                   "must be true or false",
		"profiles: {absent.yml: true}":                           "absent.yml does not exist",
		"tables: {t: {role: refrence}}":                          `did you mean "reference"`,
		"tables: {t: {first: absent.csv}}":                       "absent.csv does not exist",
		"tables: {t: {first: [{a: 1}], data: [{a: 2}]}}":         "both first and data",
		"columns: {c: {limits: 5}}":                              "must be a map such as {min: 0, max: 100}",
		"columns: {c: {limits: {requird: true}}}":                `did you mean "required"`,
		"columns: {c: {limits: {values: []}}}":                   "at least one value",
		"columns: {c: {limits: {min: [1]}}}":                     "must be a number or a date",
		"columns: {c: {limits: {min: 10, max: 9.5}}}":            "min 10 above max 9.5",
		"columns: {c: {limits: {max_length: long}}}":             `"long" is not a count`,
		"columns: {c: {limits: {min_length: 5, max_length: 4}}}": "min_length 5 above max_length 4",
		"columns: {c: {limits: {format: emial}}}":                `did you mean "email"`,
		"columns: {c: {limits: {pattern: [a-z]}}}":               "in single quotes",
		"columns: {c: {stored_as: YYYY-MM-DD}}":                  "is not a Go layout",
		"columns: {c: {stored_as: kitchen}}":                     "does not spell a date",
		"columns: {c: {stored_as: }}":                            "stored_as is empty",
		"columns: {c: {where: active}}":                          "a map from columns to their values",
		"columns: {c: {where: {kind: []}}}":                      "at least one value",
		"columns: {c: {auto: true, guess: true}}":                "goes only with expr or ref",
	} {
		_, err := Parse("seeder.yaml", yaml)
		if !errors.Is(err, message.ErrUsage) || !strings.HasPrefix(err.Error(), "seeder.yaml:1: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", yaml, err, want)
		}
	}
}

func TestAShellsGreetingIsPassedOverOnlyBeforeTheModelsMark(t *testing.T) {
	const greeting, body = "6 objects imported automatically (use -v 2 for details).\n\n", "\nrows: 5\n"
	for text, want := range map[string]string{
		ModelsMark + " django" + body:                                "5 rows",
		greeting + ModelsMark + " django" + body:                     "5 rows",
		greeting + ModelsMark + " django\nrows: x\n":                 "f:4: rows",
		greeting + "---" + body:                                      "a second YAML document",
		"seed: 1\n" + ModelsMark + " django" + body:                  "a second YAML document",
		ModelsMark + " django" + body + ModelsMark + " rails" + body: "a second YAML document",
	} {
		file, err := Parse("f", text)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(*file.Rows, " rows")
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTheMeaningChangesWithWhatIsSaidOfTheApplication(t *testing.T) {
	seen := map[string]string{}
	for _, yaml := range []string{
		"", "password: a", "password: b", "password_scheme: md5", "login: a.b", "class_prefix: A", "follow_rows: false",
		"profiles: false", "profiles: {rails: false}", "profiles: {rails: true}", "profiles: {profile.yaml: true}",
		"tables: {t: {}}", "tables: {t: {role: empty}}", "tables: {t: {first: [{a: 1}]}}", "tables: {t: {first: [{a: 2}]}}",
		"columns: {c: {usually: 1}}", "columns: {c: {usually: 2}}", "columns: {c: {limits: {min: 1}}}", "columns: {c: {limits: {max: 1}}}",
		"columns: {c: {where: {a: 1}}}", "columns: {c: {where: {a: 2}}}", "columns: {c: {stored_as: unix}}",
	} {
		file, err := Parse(filepath.Join("testdata", FileName), yaml)
		if err != nil {
			t.Fatal(err)
		}
		if other, found := seen[file.Meaning()]; found {
			t.Errorf("%q means the same as %q", yaml, other)
		}
		seen[file.Meaning()] = yaml
	}
}
