package testdb

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// A Case is a small, hard schema: the DDL that follows "-- case: NAME" in a file
// under testdata/schemas. Comments in it, called directives, say what to expect:
//
//	-- holds: SQL      a query that gives a true value after each run
//	-- gets: t=N u=M   tables that get another number of rows than was asked for, at most
//	-- large: N        also refill with N rows, which takes the planner's other paths
//	-- unsolved: TEXT  the run is refused, in words that include TEXT
//	-- extension: NAME installed by the administrator first
//	-- mariadb: WHY    MySQL itself does not accept the DDL
//	-- since: N        the DDL takes PostgreSQL N or later
//	-- unpinned: TABLE its rows follow the real clock, so no hash of them is kept
type Case struct {
	// Name is the file's name and the case's, such as "keys/cycle".
	Name       string
	DDL        string
	Directives map[string][]string
}

// SkipIfUnsupported skips a case whose DDL the server cannot take.
func (c Case) SkipIfUnsupported(t testing.TB, db *DB) {
	t.Helper()
	if c.Directives["mariadb"] != nil {
		db.SkipOnMySQL(t)
	}
	for _, text := range c.Directives["since"] {
		major, err := strconv.Atoi(text)
		if err != nil {
			t.Fatal(err)
		}
		NeedsPostgres(t, major)
	}
}

// Cases reads the cases of one folder: postgres, newest, mysql or sqlite.
func Cases(t testing.TB, folder string) []Case {
	t.Helper()
	files, err := filepath.Glob(InCheckout(t, "testdata", "schemas", folder, "*.sql"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no cases in testdata/schemas/%s: %v", folder, err)
	}
	var cases []Case
	for _, file := range files {
		content, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		topic := strings.TrimSuffix(filepath.Base(file), ".sql")
		for _, part := range strings.Split(string(content), "-- case: ")[1:] {
			name, ddl, _ := strings.Cut(part, "\n")
			cases = append(cases, Case{Name: topic + "/" + name, DDL: ddl, Directives: directives(ddl)})
		}
	}
	return cases
}

func directives(ddl string) map[string][]string {
	found := map[string][]string{}
	for line := range strings.Lines(ddl) {
		comment, isComment := strings.CutPrefix(strings.TrimSpace(line), "-- ")
		name, text, isDirective := strings.Cut(comment, ": ")
		if isComment && isDirective {
			found[name] = append(found[name], text)
		}
	}
	return found
}

// InCheckout returns the absolute path of a file in the repository, from any package's tests.
func InCheckout(t testing.TB, path ...string) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return filepath.Join(dir, filepath.Join(path...))
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("the tests must run inside the repository")
		}
		dir = filepath.Dir(dir)
	}
}

// EachCase runs a parallel subtest for each case on each of its servers, in a database that has its DDL.
func EachCase(t *testing.T, test func(t *testing.T, c Case, db *DB)) {
	t.Helper()
	for server, open := range map[string]func(testing.TB) *DB{"postgres": Postgres, "newest": PostgresNewest, "mysql": MySQL, "sqlite": SQLite} {
		cases := Cases(t, server)
		if server != "newest" {
			cases = append(cases, Cases(t, "portable")...)
		}
		for _, c := range cases {
			t.Run(server+"/"+c.Name, func(t *testing.T) {
				t.Parallel()
				db := open(t)
				c.SkipIfUnsupported(t, db)
				for _, extension := range c.Directives["extension"] {
					db.Admin(t, "CREATE EXTENSION "+extension)
				}
				db.Exec(t, c.DDL)
				test(t, c, db)
			})
		}
	}
}
