package tables_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

const library = `
CREATE TABLE branches (id serial PRIMARY KEY, name text NOT NULL);
CREATE TABLE readers (id serial PRIMARY KEY, branch_id int NOT NULL REFERENCES branches, email text);
CREATE TABLE books (id serial PRIMARY KEY, title text NOT NULL);
CREATE TABLE loans (reader_id int NOT NULL REFERENCES readers, book_id int NOT NULL REFERENCES books);
CREATE TABLE reviews (book_id int REFERENCES books, stars int);
CREATE TABLE schema_migrations (version text PRIMARY KEY);`

const oneBranch = "INSERT INTO branches VALUES (1, 'East');"

// trySelect builds the remedies from the schema, if it is given a function for that.
func trySelect(t *testing.T, c plantest.Case, remedies func(table func(string) *schema.Table) tables.Remedies) (*tables.Run, error) {
	t.Helper()
	inputs := c.Inputs(t)
	selector, err := tables.NewSelector(inputs)
	if err != nil {
		return nil, err
	}
	var applied tables.Remedies
	if remedies != nil {
		applied = remedies(func(name string) *schema.Table {
			return collection.Find(inputs.Schema.Tables, func(def *schema.Table) bool { return def.Label == name })
		})
	}
	return selector.Select(t.Context(), applied)
}

func mustSelect(t *testing.T, c plantest.Case) *tables.Run {
	t.Helper()
	return plantest.Select(t, c.Inputs(t))
}

func tableCalled(run *tables.Run, label string) *tables.Table {
	return collection.Find(run.Tables, func(t *tables.Table) bool { return t.Def.Label == label })
}

func order(run *tables.Run) string {
	return strings.Join(collection.Map(run.Tables, func(t *tables.Table) string { return t.Def.Label }), " ")
}

func skipped(run *tables.Run) string {
	return strings.Join(collection.Map(run.Skipped, func(skip plan.Skip) string { return skip.Table.Label }), " ")
}

func TestWhichTablesAreInTheRun(t *testing.T) {
	for _, c := range []struct {
		name, more    string
		options       plan.Options
		want, skipped string
	}{
		{"all but migration history", "", plan.Options{}, "books branches readers loans reviews", "schema_migrations"},
		{"required parents join", "", plan.Options{Tables: []string{"loans"}}, "books branches readers loans", ""},
		{"an optional parent does not", "", plan.Options{Tables: []string{"reviews"}}, "reviews", ""},
		{"nor one with rows", oneBranch, plan.Options{Tables: []string{"readers"}}, "readers", ""},
		{"nor that of a table with no rows", "", plan.Options{Tables: []string{"readers"}, TableRows: []plan.TableRows{{Pattern: "readers"}}}, "readers", ""},
		{"a glob in another case", "", plan.Options{Tables: []string{"B*"}}, "books branches", ""},
		{"exclusions", "", plan.Options{Exclude: []string{"loans", "public.rev*", "schema_*"}}, "books branches readers", ""},
		{"only empty tables", oneBranch, plan.Options{Mode: plan.FillEmpty}, "books readers loans reviews", "branches schema_migrations"},
		{
			"what requires an unfillable table is skipped in turn",
			`CREATE TABLE a (id int PRIMARY KEY) PARTITION BY RANGE (id);
			 CREATE TABLE b (id int PRIMARY KEY, x int NOT NULL REFERENCES a); CREATE TABLE c (x int NOT NULL REFERENCES b);`,
			plan.Options{Tables: []string{"c", "books"}}, "books", "a b c",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			run := mustSelect(t, plantest.Case{DDL: library + c.more, Options: c.options})
			if order(run) != c.want || skipped(run) != c.skipped {
				t.Errorf("got %q and skipped %q, want %q and %q", order(run), skipped(run), c.want, c.skipped)
			}
		})
	}
}

func TestAParentThatJoinsSaysWhy(t *testing.T) {
	run := mustSelect(t, plantest.Case{DDL: library, Options: plan.Options{Tables: []string{"readers"}}})
	if notes := run.Tables[0].Notes; len(notes) != 1 || !strings.Contains(notes[0], "readers requires it") || run.Tables[1].Notes != nil {
		t.Errorf("the notes are %q and %q", notes, run.Tables[1].Notes)
	}
}

func TestOnlyARefillLosesTheRowsOfItsOwnTables(t *testing.T) {
	for _, c := range []struct {
		options plan.Options
		kept    int64
	}{
		{plan.Options{Mode: plan.Refill}, 0},
		{plan.Options{Mode: plan.Fill}, 1},
		{plan.Options{Mode: plan.Refill, Exclude: []string{"branches"}}, 1},
	} {
		run := mustSelect(t, plantest.Case{DDL: library + oneBranch, Options: c.options})
		branches := tableCalled(run, "readers").References[0].Key.Parent
		if run.Existing(branches) != 1 || run.Kept(branches) != c.kept {
			t.Errorf("%+v: %d exist and %d are kept", c.options, run.Existing(branches), run.Kept(branches))
		}
	}
}

func TestRemediesJoinAndSkipTables(t *testing.T) {
	reviews := plantest.Case{DDL: library, Options: plan.Options{Tables: []string{"reviews"}}}
	before := mustSelect(t, reviews)
	if !before.CanJoin(before.Tables[0].References[0].Key.Parent) {
		t.Error("books is empty and not excluded, so it could join")
	}
	joined, err := trySelect(t, reviews, func(table func(string) *schema.Table) tables.Remedies {
		return tables.Remedies{Join: map[*schema.Table]*schema.Table{table("books"): table("reviews")}}
	})
	if err != nil || order(joined) != "books reviews" {
		t.Fatalf("with books joined: %v", err)
	}
	left, err := trySelect(t, plantest.Case{DDL: library}, func(table func(string) *schema.Table) tables.Remedies {
		return tables.Remedies{Skip: map[*schema.Table]string{table("branches"): "a reason"}}
	})
	if err != nil || order(left) != "books reviews" || left.Skipped[0].Reason != "a reason" || left.CanJoin(left.Skipped[0].Table) {
		t.Errorf("with branches skipped: %v, %+v", err, left)
	}
}

func TestMistakesNameTheirCauseAndLine(t *testing.T) {
	const more = `CREATE TABLE sums (a int NOT NULL, b int GENERATED ALWAYS AS (a + 1) STORED);
		CREATE TABLE swaps (giver int REFERENCES readers, taker int REFERENCES readers);
		CREATE SCHEMA x; CREATE TABLE x.twin (a int); CREATE SCHEMA y; CREATE TABLE y.twin (a int);
		CREATE TABLE events (a int) PARTITION BY RANGE (a); CREATE TABLE events_1 PARTITION OF events DEFAULT;`
	for want, c := range map[string]plantest.Case{
		`--tables "raeders" matches no table; did you mean "readers"?`: {Options: plan.Options{Tables: []string{"raeders"}}},
		`--exclude "zz*" matches no table; ` + "`seeder plan`":         {Options: plan.Options{Exclude: []string{"zz*"}}},
		`--rows "[" matches no table`:                                  {Options: plan.Options{TableRows: []plan.TableRows{{Pattern: "["}}}},
		"it is a partition, so name its table, events":                 {Options: plan.Options{Tables: []string{"events_1"}}},
		"never written to":                      {Options: plan.Options{Tables: []string{"schema_migrations"}}},
		"branches, which is empty and excluded": {Options: plan.Options{Exclude: []string{"branches"}}},

		`seeder.yaml:2: there is no table "boks"; did you mean "books"?`: {Config: "tables: {boks: {rows: 1}}"},
		`"twin" could be x.twin or y.twin`:                               {Config: "tables: {twin: {rows: 1}}"},
		"table books is configured twice":                                {Config: "tables: {books: {rows: 1}, public.books: {rows: 2}}"},
		`"*.titel" matches no column; did you mean "*.title"?`:           {Config: `columns: {"*.titel": word}`},
		`seeder.yaml:2: table books has no column "titel"`:               {Config: "tables: {books: {columns: {titel: word}}}"},
		"sums.b is a generated column":                                   {Config: "tables: {sums: {columns: {b: int}}}"},
		"books.title cannot be NULL":                                     {Config: "tables: {books: {columns: {title: {nulls: 0.5}}}}"},
		`ref "books" must be table.column`:                               {Config: "tables: {sums: {columns: {a: {ref: books}}}}"},
		`table books has no column "idd"`:                                {Config: "tables: {sums: {columns: {a: {ref: books.idd}}}}"},
		`table sums has no column "kind"`:                                {Config: "tables: {sums: {columns: {a: {ref: {by: kind, to: {Book: books.id}}}}}}"},
		"rows: all needs data":                                           {Config: "tables: {books: {rows: all}}"},
		`table loans has no reference to "reader"; did you mean`:         {Config: "tables: {loans: {rows: {per: reader, max: 2}}}"},
		"table swaps refers to readers more than once":                   {Config: "tables: {swaps: {rows: {per: readers, max: 2}}}"},
	} {
		c.DDL = library + more
		_, err := trySelect(t, c, nil)
		plantest.WantUsageError(t, err, want)
	}
}

func TestARefillKeepsTheRowsThatTheDDLInserted(t *testing.T) {
	inputs := plantest.Case{DDL: library + oneBranch, Options: plan.Options{Tables: []string{"b*"}}}.Inputs(t)
	inputs.Keep = inputs.Schema.Tables
	if run := plantest.Select(t, inputs); order(run) != "books" || skipped(run) != "branches" || run.Kept(run.Skipped[0].Table) != 1 {
		t.Errorf("got %q and skipped %q", order(run), skipped(run))
	}
}
