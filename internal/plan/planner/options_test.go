package planner_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
)

const library = `
CREATE TABLE branches (id serial PRIMARY KEY, name text NOT NULL UNIQUE, created_at timestamptz NOT NULL);
CREATE TABLE readers (id serial PRIMARY KEY, branch_id integer NOT NULL REFERENCES branches, mentor_id integer REFERENCES readers,
  email text NOT NULL UNIQUE, created_at timestamptz NOT NULL);
CREATE TABLE books (id uuid PRIMARY KEY, title text NOT NULL, price numeric(6, 2) CHECK (price > 0));
CREATE TABLE loans (reader_id integer REFERENCES readers, book_id uuid REFERENCES books, due date NOT NULL, back date CHECK (back <= due + 30),
  PRIMARY KEY (reader_id, book_id));
CREATE TABLE reviews (book_id uuid REFERENCES books, reader_id integer REFERENCES readers, CHECK (num_nonnulls(book_id, reader_id) = 1));
CREATE TABLE schema_migrations (version text PRIMARY KEY);`

func tryPlan(t testing.TB, definitions string, options planner.Options) (*plan.Plan, error) {
	t.Helper()
	s := enginetest.ReadDDL(t, "postgres", definitions)
	options.Now, options.Keep = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC), s.Tables
	options.Proposer = infer.New(s, true)
	registry, err := gen.NewRegistry(gen.Settings{Now: options.Now})
	if err != nil {
		t.Fatal(err)
	}
	return planner.Build(t.Context(), s, nil, registry, options)
}

func mustPlan(t testing.TB, definitions string, options planner.Options) *plan.Plan {
	t.Helper()
	p, err := tryPlan(t, definitions, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func labels(p *plan.Plan) string {
	var names []string
	for _, table := range p.Tables {
		names = append(names, table.Def.Label)
	}
	return strings.Join(names, " ")
}

// contents returns each column's values by table.column, reading the rows backwards if asked.
func contents(t testing.TB, p *plan.Plan, backwards bool) map[string][]string {
	t.Helper()
	columns := map[string][]string{}
	for _, table := range p.Tables {
		reader := table.Open()
		for i := range table.Rows {
			if backwards {
				i = table.Rows - 1 - i
			}
			row, err := reader.Row(i)
			if err != nil {
				t.Fatal(err)
			}
			for j, column := range table.Columns {
				name := table.Def.Label + "." + column.Def.Name
				if columns[name] == nil {
					columns[name] = make([]string, table.Rows)
				}
				columns[name][i] = row[j].String()
			}
		}
	}
	return columns
}

func TestChoosingTables(t *testing.T) {
	for want, options := range map[string]planner.Options{
		"books branches readers loans reviews": {},
		"books branches readers loans":         {Tables: []string{"LOAN?"}},
		"branches readers":                     {Exclude: []string{"books", "loans", "public.rev*"}},
		"books reviews":                        {Tables: []string{"reviews"}, Exclude: []string{"readers"}},
	} {
		options.Rows = 5
		if got := labels(mustPlan(t, library, options)); got != want {
			t.Errorf("%v less %v: got %s, want %s", options.Tables, options.Exclude, got, want)
		}
	}
	joined := mustPlan(t, library, planner.Options{Rows: 5, Tables: []string{"readers"}}).Tables[0]
	if len(joined.Notes) != 1 || !strings.Contains(joined.Notes[0], "readers requires it") {
		t.Errorf("the parent that joined the run has the notes %q", joined.Notes)
	}
}

func TestMistakesNameTheirCause(t *testing.T) {
	rows := func(table string, n int64) []planner.TableRows { return []planner.TableRows{{Pattern: table, Rows: n}} }
	for want, options := range map[string]planner.Options{
		`did you mean "readers"?`:               {Tables: []string{"raeders"}},
		`--exclude "zz*" matches no table`:      {Exclude: []string{"zz*"}},
		"branches, which is empty and excluded": {Exclude: []string{"branches"}},
		"never written to":                      {Tables: []string{"schema_migrations"}},
		"at most 25 rows, not 26":               {TableRows: rows("loans", 26)},
		"at most 25 rows, not 1000000000":       {TableRows: rows("loans", 1e9)},
		"branches, which is to have none":       {TableRows: rows("branches", 0)},
	} {
		options.Rows = 5
		if _, err := tryPlan(t, library, options); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad usage that says %s", err, want)
		}
	}
}

func TestSkipUnsolvedLeavesOutWhatRequiresTheTableToo(t *testing.T) {
	definitions := library + "ALTER TABLE branches ADD CONSTRAINT absurd CHECK (name = 'a' AND name = 'b');"
	if _, err := tryPlan(t, definitions, planner.Options{Rows: 5}); !errors.Is(err, message.ErrRefused) || !strings.Contains(err.Error(), "absurd") {
		t.Errorf("got %v, want a refusal that names the CHECK", err)
	}
	p := mustPlan(t, definitions, planner.Options{Rows: 5, SkipUnsolved: true})
	if labels(p) != "books reviews" || len(p.Skipped) != 4 || !strings.Contains(p.Skipped[0].Reason, "absurd") {
		t.Errorf("planned %s and skipped %+v", labels(p), p.Skipped)
	}
}

func TestRowsDependOnTheSeedAndNotOnTheOrderOfReading(t *testing.T) {
	for _, rows := range []int64{30, 2500} {
		options := planner.Options{Seed: 7, Rows: rows}
		first := contents(t, mustPlan(t, library, options), false)
		if again := contents(t, mustPlan(t, library, options), true); !maps.EqualFunc(first, again, slices.Equal) {
			t.Errorf("%d rows differ when read backwards", rows)
		}
		options.Seed++
		if other := contents(t, mustPlan(t, library, options), false); slices.Equal(first["readers.email"], other["readers.email"]) {
			t.Errorf("%d rows are the same under another seed", rows)
		}
	}
}

func TestAddingAColumnOrATableLeavesOtherValues(t *testing.T) {
	options := planner.Options{Seed: 7, Rows: 30}
	before := contents(t, mustPlan(t, library, options), false)
	after := contents(t, mustPlan(t, library+`ALTER TABLE readers ADD COLUMN city text;
		CREATE TABLE awards (reader_id integer NOT NULL REFERENCES readers, created_at timestamptz NOT NULL);`, options), false)
	for column, values := range before {
		if !slices.Equal(values, after[column]) {
			t.Errorf("%s changed", column)
		}
	}
}

func TestACheckOnTheClockGivesTheSameRowsOnAnyDay(t *testing.T) {
	const definitions = "CREATE TABLE passes (issued timestamptz NOT NULL CHECK (issued <= now()), ends timestamptz NOT NULL CHECK (ends > now()));"
	on := func(year int) map[string][]string {
		return contents(t, mustPlan(t, definitions, planner.Options{Rows: 30, Clock: time.Date(year, 6, 1, 0, 0, 0, 0, time.UTC)}), false)
	}
	if soon, later := on(2026), on(2040); !maps.EqualFunc(soon, later, slices.Equal) || slices.Min(soon["passes.ends"]) < "2041" {
		t.Errorf("got %v, and years later %v", soon, later)
	}
}

func TestOrdinaryKeysHoldNothingAtAnySize(t *testing.T) {
	p := mustPlan(t, library, planner.Options{Rows: 1e9})
	for _, table := range p.Tables {
		if _, err := table.Open().Row(table.Rows - 1); err != nil || table.Rows != 1e9 || table.Held != "" {
			t.Errorf("%s has %d rows, holds %q and ends in %v", table.Def.Label, table.Rows, table.Held, err)
		}
	}
}

func TestRowsOfTheDDLServeAsParents(t *testing.T) {
	p := mustPlan(t, library+"INSERT INTO branches VALUES (40, 'East', '2024-12-01'), (41, 'West', '2024-12-02');", planner.Options{Rows: 30})
	columns := contents(t, p, false)
	if ids := slices.Compact(slices.Sorted(slices.Values(columns["readers.branch_id"]))); !slices.Equal(ids, []string{"40", "41"}) || columns["branches.id"] != nil {
		t.Errorf("readers refer to %v in a run of %s", ids, labels(p))
	}
	if oldest := slices.Min(columns["readers.created_at"]); oldest < "2024-12-01" {
		t.Errorf("a reader joined on %s, before any branch opened", oldest)
	}
}

func TestAnUnknownTypeIsLeftToTheDatabase(t *testing.T) {
	p := mustPlan(t, "CREATE TABLE t (id serial, a mystery, b mystery NOT NULL DEFAULT 'x');", planner.Options{Rows: 3})
	if len(p.Tables[0].Columns) != 1 || len(p.Warnings) != 2 {
		t.Errorf("writes %d columns, with the warnings %q", len(p.Tables[0].Columns), p.Warnings)
	}
	if _, err := tryPlan(t, "CREATE TABLE t (a mystery NOT NULL);", planner.Options{Rows: 3}); !errors.Is(err, message.ErrRefused) {
		t.Errorf("a required column with no default gives %v", err)
	}
}

func TestAVectorHasItsDimensions(t *testing.T) {
	for _, vector := range contents(t, mustPlan(t, "CREATE TABLE t (v vector(5) NOT NULL);", planner.Options{Rows: 3}), false)["t.v"] {
		if !strings.HasPrefix(vector, "[") || !strings.HasSuffix(vector, "]") || strings.Count(vector, ",") != 4 {
			t.Errorf("got %s", vector)
		}
	}
}

func BenchmarkRows(b *testing.B) {
	p := mustPlan(b, library, planner.Options{Rows: 1e6})
	for _, table := range p.Tables {
		b.Run(table.Def.Label, func(b *testing.B) {
			reader := table.Open()
			b.ReportAllocs()
			for i := int64(0); b.Loop(); i++ {
				if _, err := reader.Row(i % table.Rows); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
