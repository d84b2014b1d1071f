package ddl_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/testdb"
)

const (
	histories       = 4
	stepsPerHistory = 50
)

var catalogReaders = map[schema.Dialect]enginetest.Reader{
	"postgres": pgschema.ReadCatalog, "mysql": myschema.ReadCatalog, "sqlite": liteschema.ReadCatalog,
}

func TestRandomHistoriesReadOfflineAsOnTheServer(t *testing.T) {
	for _, dialect := range testdb.Dialects() {
		for seed := range uint64(histories) {
			t.Run(fmt.Sprintf("%s/%d", dialect, seed), func(t *testing.T) {
				t.Parallel()
				db := testdb.New(t, dialect)
				accepted := randomHistory(t, db, seed, stepsPerHistory)
				if len(accepted) < stepsPerHistory/3 {
					t.Fatalf("the server accepted only %q", accepted)
				}
				expectSameAsServer(t, db, strings.Join(accepted, ";\n"))
			})
		}
	}
}

// expectSameAsServer compares the schema and rows of a script, read offline, with a database that has run it.
func expectSameAsServer(t *testing.T, db *testdb.DB, script string) {
	t.Helper()
	live, err := catalogReaders[db.Dialect](t.Context(), enginetest.Querier{DB: db.SQL}, nil)
	if err != nil {
		t.Fatal(err)
	}
	offline := read(t, db.Dialect, script)
	got, want := schemaFacts(offline), schemaFacts(live)
	if !slices.Equal(got, want) {
		t.Fatalf("only offline: %q\nonly on the server: %q\nafter:\n%s", missingFrom(want, got), missingFrom(got, want), script)
	}
	for _, table := range offline.Tables {
		if got, want := literalRows(table), serverRows(t, db, table); !slices.Equal(got, want) {
			t.Fatalf("%s holds\n%q offline, and\n%q on the server, after:\n%s", table.Label, got, want, script)
		}
	}
}

// expectScriptsReadAsOnServer runs each script in a database of its own.
func expectScriptsReadAsOnServer(t *testing.T, dialect schema.Dialect, scripts map[string]string) {
	for name, script := range scripts {
		t.Run(string(dialect)+"/"+name, func(t *testing.T) {
			t.Parallel()
			db := testdb.New(t, dialect)
			db.Exec(t, script)
			expectSameAsServer(t, db, script)
		})
	}
}

var casts = regexp.MustCompile(`::\w+`)

// schemaFacts leaves out the rows, and the casts, as a server adds its own.
func schemaFacts(s *schema.Schema) []string {
	var facts []string
	for _, fact := range enginetest.Facts(s) {
		if !strings.Contains(fact, " row [") {
			facts = append(facts, casts.ReplaceAllString(fact, ""))
		}
	}
	for _, table := range s.Tables {
		for _, column := range table.Columns {
			if column.Sequence != nil {
				facts = append(facts, fmt.Sprintf("%s.%s from %d", table.Label, column.Name, column.Sequence.Min))
			}
		}
	}
	return facts
}

// literalRows gives a sorted line for each row, with its cells joined by |.
func literalRows(table *schema.Table) []string {
	if table.Literals == nil {
		return nil
	}
	var lines []string
	for _, row := range table.Literals.Rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = cell.String()
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	slices.Sort(lines)
	return lines
}

// serverRows is literalRows of what the server holds.
func serverRows(t *testing.T, db *testdb.DB, table *schema.Table) []string {
	t.Helper()
	dialect, textType := enginetest.Engine(t, db.Dialect).Dialect, "text"
	if db.Dialect == "mysql" {
		textType = "char"
	}
	var selected []string
	for _, column := range table.Columns {
		selected = append(selected, fmt.Sprintf("CAST(%s AS %s)", dialect.Ident(column.Name), textType))
	}
	lines := db.Strings(t, "SELECT "+strings.Join(selected, ", ")+" FROM "+dialect.Table(table))
	for i, line := range lines {
		cells := strings.Split(line, "|")
		for j, cell := range cells {
			cells[j] = sqltext.ParseCell(table.Columns[j].Type, cell).String()
		}
		lines[i] = strings.Join(cells, "|")
	}
	slices.Sort(lines)
	return lines
}
