package config

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
)

const everyKey = "testdata/version1/seeder.yaml"

func loadEveryKey(t *testing.T) *File {
	t.Helper()
	file, err := Load(everyKey)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestVersion1Settings(t *testing.T) {
	got, dir := *loadEveryKey(t), filepath.Dir(everyKey)
	if !got.Rules.NoGuess || got.At["locale"].Line != 6 {
		t.Errorf("NoGuess = %t, and locale is at %v", got.Rules.NoGuess, got.At["locale"])
	}
	got.Rules, got.At = Rules{}, nil
	want := File{
		Path: everyKey, Dir: dir, Sources: []string{everyKey, filepath.Join(dir, "pet_types.json"), filepath.Join(dir, "roles.txt")},
		Rows: new(int64(1500)), Seed: new(uint64(42)), Now: time.Date(2025, 6, 30, 0, 0, 0, 0, time.UTC), Locale: "en_GB",
		Include: []string{"*"}, Exclude: []string{"audit_*"}, Schemas: []string{"public", "billing"},
		DDL: filepath.Join(dir, "migrations"), Dialect: "postgres", Workers: 2, Wait: time.Minute, Triggers: true, SkipUnsolved: true,
		Generators: []gen.Custom{
			{Name: "ticket", At: everyKey + ":21", Template: "{enum:BUG,TASK}-####"},
			{Name: "greeting", At: everyKey + ":22", Formats: []string{"Hi {firstname}", "Dear {person}"}},
			{Name: "age", At: everyKey + ":23", Spec: "int:18,65"},
			{Name: "score", At: everyKey + ":24", Spec: "int:1,5"},
		},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestVersion1Rules(t *testing.T) {
	rules := loadEveryKey(t).Rules
	got := []string{show(rules.Datasets["pet_type"]), show(rules.Datasets["size"])}
	columns := rules.Columns
	for _, table := range rules.Tables {
		if columns = append(columns, table.Columns...); table.Data != nil {
			data, err := table.Data.Fit(nil)
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, show(data))
		}
		if rows := table.Rows; rows != nil {
			got = append(got, fmt.Sprintln(table.Name, rows.Count, rows.All, rows.Per, rows.Min, rows.Max))
		}
	}
	for _, column := range columns {
		yaml, _ := column.Rule.YAML()
		got = append(got, column.Name+": "+yaml+"\n")
	}
	const want = `name,legs / "cat",4 / "hen",2
value / "S" / "M"
name,Rate,Since / "Señor",1.250,2024-02-01 / "Junior",NULL,2024-02-03
id,name / 1,"Red" / 2,"Blue"
teams 0 true  0 0
name,level / "beta",2 / "dark",absent
staff 1000 false  0 0
orders 0 false staff 0 5
*.tenant_id: {value: 1}
_born: "date:min=now -50 year;max=now -20 year"
_pet: {pick: pet_type}
pet_name: {expr: _pet.name}
login: "counter:template=user_#;start=100"
role: {ref: roles.id, dist: zipf}
owner_id: {ref: {by: owner_type, to: {Team: teams.id, Role: roles.id}}}
phone: {gen: phone, unique: true, nulls: 0.2}
active: {value: 1}
shift: {each: [early, late, "007", 1.50, null, true]}
hired: {gen: date, min: {expr: "_born + years(20)"}, max: now}
left: {after: [hired], nulls: 0.9}
seen: {gen: datetime, within: "72h", rising: "true", unit: ms, after: [hired]}
grade: {gen: enum, values: 'a,b\,c'}
badge: {gen: complex, template: "B-###"}
car: {object: {make: carmaker, year: "int:1990,2020"}, nulls: 0.3}
tags: {array: word, min: 0, max: 4}
settings: {value: {"theme":"dark","sizes":[1,2]}}
id: auto
team_id: {auto: true, nulls: 0}
created_at: default
updated_at: default
`
	if strings.Join(got, "") != want {
		t.Errorf("got:\n%s", strings.Join(got, ""))
	}
}

func TestMistakesGiveLineAndNextStep(t *testing.T) {
	const column = "tables:\n  t:\n    columns:\n      c: "
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for text, want := range map[string]string{
		"rows: 1\nlocal: x":                      `:2: unknown key "local" at the top; did you mean "locale"?`,
		"new_key: 1\nversion: 2":                 ":2: the file is version 2, and this seeder reads only version 1; upgrade",
		"yes: true":                              ":1: yes is not allowed: a file can never waive a guard",
		"tables:\n  t: {confirm: shop}":          ":2: confirm is not allowed",
		"jobs: 4":                                "a file can never waive a guard",
		"dsn: postgres://u:secret@h/d":           "give --dsn",
		"rows: lots":                             `:1: rows: "lots" is not a count`,
		"rows:":                                  ":1: rows is empty",
		"rows: 1\n\nrows: 2":                     `:3: the key "rows" is a duplicate of the one on line 1`,
		"rows: 1\n---\nrows: 2":                  ":3: a second YAML document",
		"tables:\n\tt: {}":                       ":2: this is not valid YAML: found character that cannot start any token; indent with spaces",
		"rows: 1\nexclude: [a, b\nlocale: x":     ":2: this is not valid YAML",
		"rows: 1\nlocale: \"x\nseed: 1":          ":2: this is not valid YAML",
		"tables:\n  a:\n    rows: 1\n   x: 1":    ":4: this is not valid YAML",
		"rows: 1\nexclude: [*_log]":              ":2: this is not valid YAML: unknown anchor '_log' referenced; put a name or pattern that begins with * in quotes",
		"rows: 1\nseed:\u00a01\nlocale: x":       "no-break space",
		"rows:\u00a01\n# c\nseed: 1":             ":1: this is not valid YAML: replace the no-break space",
		"tables: [a]":                            "write include:",
		"tables:\n  t:\n    email: x":            ":3: unknown key \"email\" in the table t",
		"tables:\n  t: {rows: {per: p, min: 2}}": ":2: rows needs both per and max",
		"tables:\n  t: {data: absent.csv}":       ":2: absent.csv does not exist",
		"tables:\n  t: {data: {drop: [a]}}":      ":2: data needs either file",
		"generators:\n  g: {template: {name}}":   ":2: template is a map, but must be a template in quotes",
		column + "1":                             ":4: c is \"1\", but must be a rule; for a constant, write {value: 1}",
		column + "{gen: int:1,5}":                `:4: "5" in c has no value; inside { }, put a spec`,
		column + "{gen: a, value: 1}":            ":4: c has both gen and value",
		column + "{nuls: 0.1}":                   `did you mean "nulls"?`,
		column + "{nulls: 20}":                   "must be a share from 0 to 1",
		column + "{nulls: NaN}":                  "must be a share from 0 to 1",
		column + "{min: 1}":                      "name the generator beside it",
		column + "{dist: zipff}":                 `did you mean "zipf"?`,
		column + "{each: []}":                    "at least one value",
		column + "{pick: pets}":                  `there is no dataset "pets"`,
		column + "{array: word, min: 3, max: 2}": "min 3 above max 2",
		column + "{expr: !active}":               "put a value that begins with ! in quotes",
		"x-a: &a [*a]":                           "inside its own anchor",
		"x-a: " + strings.Repeat("[", 1e6):       "the nesting is too deep",
		"x-a: " + strings.Repeat("[", 40) + strings.Repeat("]", 40): "the nesting is too deep",
		bomb: "YAML aliases expand too far",
	} {
		_, err := Parse("seeder.yaml", text)
		if !errors.Is(err, message.ErrUsage) || !strings.HasPrefix(err.Error(), "seeder.yaml:") || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%.80q\n gave %v\n want %s", text, err, want)
		}
	}
}

func TestSeveralMistakesAreReportedAtOnce(t *testing.T) {
	if _, err := Parse("f", "rows: x\nseed: y\nguess: z"); err == nil || strings.Count(err.Error(), "\n") != 2 {
		t.Errorf("error = %v", err)
	}
}

func TestACodePageMattersOnlyOutsideComments(t *testing.T) {
	path := filepath.Join(t.TempDir(), FileName)
	writeFile(t, path, "# se\xf1or\r\nrows: 2\r\n")
	if file, err := Load(path); err != nil || *file.Rows != 2 {
		t.Errorf("in a comment: %v", err)
	}
	writeFile(t, path, "rows: 2\nexclude: [se\xf1or]")
	if _, err := Load(path); err == nil || !strings.Contains(err.Error(), ":2: the file's encoding is not UTF-8") {
		t.Errorf("in a value: %v", err)
	}
}

func TestFindLooksHereAndThenInTheConfigFolder(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", home)
	t.Chdir(t.TempDir())
	for _, want := range []string{"", filepath.Join(home, "seeder", FileName), FileName} {
		if want != "" {
			writeFile(t, want, "")
		}
		if got, err := Find(""); got != want || err != nil {
			t.Errorf("Find = %q, %v, want %q", got, err, want)
		}
	}
	writeFile(t, "seeder.yml", "")
	if _, err := Find(""); !errors.Is(err, message.ErrUsage) {
		t.Errorf("with two files, error = %v", err)
	}
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("x-a: &a {nulls: 0.1}\ntables: {t: {rows: {per: p, max: 2}, columns: {c: {<<: *a, array: {object: {k: word}}}}}}")
	f.Add("datasets: {d: {columns: [a, b], drop: [b], dates: dmy, rows: [[1/2/03, 1.5], [x, [1]]]}, e: [{a: 1}, {b: 2}]}")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "..") {
			t.Skip("it could read other files")
		}
		if _, err := Parse(filepath.Join("absent", FileName), text); err != nil && !errors.Is(err, message.ErrUsage) {
			t.Error(err)
		}
	})
}
