package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/testdb"
)

// testdata/released holds what the first release printed. Add to it, and never rewrite it.

var flagInHelp = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?(?:  |$)`)

// flagsInHelp spells flags as commands.txt does. A short one comes with its long one, as it must keep its meaning.
func flagsInHelp(help string) []string {
	var flags []string
	for _, match := range flagInHelp.FindAllStringSubmatch(help, -1) {
		short, long := match[1], match[2]
		if match[3] != "" {
			long += "="
		}
		flags = append(flags, long, short+","+long)
	}
	return flags
}

func TestReleasedCommandsAndFlagsStillExist(t *testing.T) {
	for line := range strings.Lines(readFile(t, "testdata/released/commands.txt")) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		path, released, _ := strings.Cut(line, ":")
		args := strings.Fields(path + " --help")[1:]
		help := succeed(t, command(t, binary, args...))
		if !strings.Contains(help, "Usage:\n  "+path) {
			t.Errorf("the command %q is gone", path)
		}
		current := flagsInHelp(help)
		for flag := range strings.FieldsSeq(released) {
			if !slices.Contains(current, flag) {
				t.Errorf("%s no longer has %s", path, flag)
			}
		}
	}
}

func TestTheReleasedSpellingLimitStillWorks(t *testing.T) {
	for _, name := range []string{"gen", "render"} {
		if got := succeed(t, command(t, binary, name, "{int:7,7}", "--limit", "2")); got != "7\n7\n" {
			t.Errorf("%s printed %q", name, got)
		}
	}
}

func TestReleasedInitFilesOpenWholeAndRun(t *testing.T) {
	tableLine, ruleLine := regexp.MustCompile(`(?m)^  [^ #]`), regexp.MustCompile(`(?m)^      [^ #]`)
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		path := testdb.InCheckout(t, "cmd/seeder/testdata/released", "init-"+string(db.Dialect)+".yaml")
		file, err := config.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		rules := 0
		for _, table := range file.Rules.Tables {
			rules += len(table.Columns)
		}
		text := readFile(t, path)
		wantTables, wantRules := len(tableLine.FindAllString(text, -1)), len(ruleLine.FindAllString(text, -1))
		if rules == 0 || rules != wantRules || len(file.Rules.Tables) != wantTables {
			t.Fatalf("read %d of %d tables, and %d of %d rules", len(file.Rules.Tables), wantTables, rules, wantRules)
		}

		ddl := testdb.InCheckout(t, "migrations/examples", string(db.Dialect))
		succeed(t, command(t, binary, "refill", "--dsn", db.DSN, "--ddl", ddl, "--config", path, "--seed", "1"))
		for _, table := range file.Rules.Tables {
			if got := db.Int(t, "SELECT count(*) FROM "+table.Name); got != *file.Rows {
				t.Errorf("%s has %d rows, want %d", table.Name, got, *file.Rows)
			}
		}
	})
}
