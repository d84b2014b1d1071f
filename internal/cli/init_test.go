package cli_test

import (
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/cli"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/testdb"
)

// enterInitFolder moves to a folder with no config file, and returns the examples' folder.
func enterInitFolder(t *testing.T) string {
	t.Helper()
	examples, err := filepath.Abs("../../migrations/examples")
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CONFIG_HOME", "")
	t.Chdir(t.TempDir())
	return examples
}

func outputOf(t *testing.T, wantCode int, args ...string) string {
	t.Helper()
	var out, messages strings.Builder
	if code := cli.Main(args, strings.NewReader(""), &out, &messages); code != wantCode {
		t.Fatalf("%s: exit %d, want %d\n%s", args[0], code, wantCode, messages.String())
	}
	return out.String()
}

func writtenConfig(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile(config.FileName)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestInitChangesNoRow(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		ddl := filepath.Join(enterInitFolder(t), string(db.Dialect))
		outputOf(t, 0, "refill", "--dsn", db.DSN, "--ddl", ddl)
		outputOf(t, 0, "init", "--dsn", db.DSN, "--out", "live.yaml")
		outputOf(t, 0, "init", "--ddl", ddl, "--dialect", string(db.Dialect), "--out", "ddl.yaml")
		file, err := config.Load("live.yaml")
		if err != nil || len(file.Rules.Tables) < 5 {
			t.Fatalf("the file is %+v, %v", file, err)
		}
		rowsWith := func(flags ...string) (rows []string) {
			outputOf(t, 0, append([]string{"refill", "--dsn", db.DSN, "--ddl", ddl, "--yes"}, flags...)...)
			for _, table := range file.Rules.Tables {
				rows = append(rows, db.Strings(t, "SELECT * FROM "+table.Name+" ORDER BY 1, 2")...)
			}
			return rows
		}
		for _, flags := range [][]string{{"--seed", "7"}, {"--seed", "8", "--rows", "100", "--locale", "de_DE"}} {
			without := rowsWith(flags...)
			for _, path := range []string{"live.yaml", "ddl.yaml"} {
				if !slices.Equal(rowsWith(append(flags, "--config", path)...), without) {
					t.Errorf("with %s, %s changes the rows", flags, path)
				}
			}
		}
	})
}

func TestInitWritesReasonsAndNoSecret(t *testing.T) {
	enterInitFolder(t)
	db := testdb.Postgres(t)
	db.Exec(t, "CREATE TABLE users (email text NOT NULL)")
	outputOf(t, 0, "init", "--dsn", db.DSN)
	address, _ := url.Parse(db.DSN)
	password, _ := address.User.Password()
	if text := writtenConfig(t); !regexp.MustCompile(`email: .*email.* # \w`).MatchString(text) || strings.Contains(text, password) {
		t.Errorf("the file is:\n%s", text)
	}
}

func TestInitKeepsAnExistingFileUnlessForced(t *testing.T) {
	args := []string{"init", "--ddl", filepath.Join(enterInitFolder(t), "sqlite"), "--dialect", "sqlite"}
	if err := os.WriteFile(config.FileName, []byte("mine: ["), 0o600); err != nil {
		t.Fatal(err)
	}
	outputOf(t, 2, args...)
	printed := outputOf(t, 0, append(args, "--out", "-")...)
	if text := writtenConfig(t); text != "mine: [" {
		t.Fatalf("the file became %q", text)
	}
	outputOf(t, 0, append(args, "--force")...)
	if entries, _ := os.ReadDir("."); writtenConfig(t) != printed || len(entries) != 1 {
		t.Errorf("the folder has %v, and the file:\n%s", entries, writtenConfig(t))
	}
}

func TestInitRecordsFlagsAndQuotesOddNames(t *testing.T) {
	enterInitFolder(t)
	db := testdb.SQLite(t)
	const odd = "a: #b\nyes: true"
	db.Exec(t, `CREATE TABLE "`+odd+`" (id integer PRIMARY KEY, "null" text, twice int AS (id * 2));
		CREATE TABLE child (parent int REFERENCES "`+odd+`"); CREATE TABLE logs (line text)`)
	outputOf(t, 0, "init", "--dsn", db.DSN, "--rows", "5", "--rows", "chi*=2", "--exclude", "log*", "--seed", "3", "--now", "2020-02-03", "--locale", "fr_FR")
	file, err := config.Load(config.FileName)
	if err != nil || *file.Seed != 3 || file.Now.Year() != 2020 || file.Locale != "fr_FR" || file.Rules.Tables[0].Name != odd {
		t.Fatalf("%v\n%s", err, writtenConfig(t))
	}
	outputOf(t, 0, "refill", "--dsn", db.DSN)
	if got := db.Strings(t, `SELECT count(*), (SELECT count(*) FROM child), (SELECT count(*) FROM logs) FROM "`+odd+`"`); got[0] != "5|2|0" {
		t.Errorf("counts = %s", got)
	}
}

func TestNoCommandWritesOverWhatItReads(t *testing.T) {
	enterInitFolder(t)
	files := map[string]string{
		"schema.sql": "CREATE TABLE users (id int PRIMARY KEY);", "users.csv": "id\n1\n", "names.txt": "Ann\n",
		"letter.txt": "{name}\n", "seeder.yaml": "tables: {users: {data: users.csv}}",
	}
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const refused, offline = 3, " --ddl schema.sql --dialect sqlite"
	for _, command := range []string{
		"export --out schema.sql" + offline, "export --format csv --out ." + offline, "init --force --out schema.sql" + offline,
		"gen file:names.txt --out names.txt", "gen --from users --out users.csv", "render --template letter.txt --out letter.txt",
	} {
		outputOf(t, refused, strings.Fields(command)...)
	}
	for name, text := range files {
		if now, _ := os.ReadFile(name); string(now) != text {
			t.Errorf("%s became %q", name, now)
		}
	}
}
