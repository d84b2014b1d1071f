package config

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/password"
)

func compileSchema(t *testing.T, fragment string) *jsonschema.Schema {
	t.Helper()
	compiled, err := jsonschema.NewCompiler().Compile("../../seeder.schema.json" + fragment)
	if err != nil {
		t.Fatal(err)
	}
	return compiled
}

func validate(t *testing.T, yaml string) error {
	t.Helper()
	documents, err := document.YAML("f", yaml)
	if err != nil {
		t.Fatal(err)
	}
	instance, err := jsonschema.UnmarshalJSON(bytes.NewReader(documents[0].AppendJSON(nil)))
	if err != nil {
		t.Fatal(err)
	}
	return compileSchema(t, "").Validate(instance)
}

func mustRead(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestEveryKeyIsInTheSchemaTheFixtureAndTheManual(t *testing.T) {
	var fixture string
	for _, path := range []string{everyKey, factKeys, applicationKeys} {
		fixture += mustRead(t, path)
		if err := validate(t, mustRead(t, path)); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
	manual := mustRead(t, "../../docs/config.md") + mustRead(t, "../../docs/data.md")
	r := reader{file: &File{}}
	for fragment, fields := range map[string][]field{
		"":                          r.topFields(),
		"#/definitions/generator":   r.generatorFields(nil),
		"#/definitions/table":       r.tableFields(nil, nil),
		"#/definitions/perParent":   r.perParentFields(nil),
		"#/definitions/data":        r.dataFields(nil, nil),
		"#/definitions/rule":        r.ruleFields(nil),
		"#/definitions/limits":      r.limitFields(nil),
		"#/definitions/polymorphic": r.polymorphicFields(nil),
	} {
		keys := slices.Sorted(slices.Values(keysOf(fields)))
		if listed := slices.Sorted(maps.Keys(compileSchema(t, fragment).Properties)); !slices.Equal(listed, keys) {
			t.Errorf("the schema's %q has %q, but the reader takes %q", fragment, listed, keys)
		}
		for _, key := range keys {
			if use := regexp.MustCompile(`\b` + key + "[:`]"); !use.MatchString(fixture) || !use.MatchString(manual) {
				t.Errorf("%s is missing from the fixture or the manual", key)
			}
		}
	}
}

func TestTheSchemaListsTheChoicesThatTheReaderHas(t *testing.T) {
	for fragment, choices := range map[string][]string{
		"#/properties/password_scheme":           password.Names(),
		"#/definitions/table/properties/role":    RoleNames(),
		"#/definitions/limits/properties/format": TextFormats,
	} {
		if listed := compileSchema(t, fragment).Enum.Values; fmt.Sprint(listed) != fmt.Sprint(choices) {
			t.Errorf("the schema's %q has %q, but the reader takes %q", fragment, listed, choices)
		}
	}
}

func TestTheSchemaRefusesWhatTheReaderDoes(t *testing.T) {
	for _, text := range []string{
		"version: 2", "yes: true", "rows: lots", "tables: [a]", "tables: {t: {rows: {per: p}}}", "tables: {t: {data: {drop: a}}}",
		"columns: {c: 1}", "columns: {c: {nuls: 0.1}}", "columns: {c: {min: 1}}", "columns: {c: {nulls: 2}}",
		"columns: {c: {gen: int, min: {exp: a}}}", "generators: {g: {gen: a, template: b}}",
		"password: [a]", "password_scheme: rot13", "login: email", "profiles: [rails]", "profiles: {rails: 2}", "follow_rows: 2",
		"tables: {t: {role: lookup}}", "tables: {t: {first: [{a: 1}], data: [{a: 2}]}}", "columns: {c: {gen: int, guess: true}}",
		"columns: {c: {limits: {least: 1}}}", "columns: {c: {limits: {values: []}}}", "columns: {c: {where: {}}}", "columns: {c: {where: {a: []}}}",
	} {
		if _, err := Parse("f", text); err == nil || validate(t, text) == nil {
			t.Errorf("%s: the reader or the schema accepts it", text)
		}
	}
}
