package planner_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/plan/plantest"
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

func tryPlan(t testing.TB, definitions string, options plan.Options) (*plan.Plan, error) {
	t.Helper()
	inputs := plantest.Case{DDL: definitions, Options: options}.Inputs(t)
	inputs.Keep = inputs.Schema.Tables
	return planner.Build(t.Context(), inputs.Schema, nil, inputs.Registry, inputs.Options)
}

func mustPlan(t testing.TB, definitions string, options plan.Options) *plan.Plan {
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

func TestSizesFromFlagsThatCannotHold(t *testing.T) {
	rows := func(table string, n int64) []plan.TableRows { return []plan.TableRows{{Pattern: table, Rows: n}} }
	for want, options := range map[string]plan.Options{
		"at most 25 rows, not 26":         {TableRows: rows("loans", 26)},
		"at most 25 rows, not 1000000000": {TableRows: rows("loans", 1e9)},
		"branches, which is to have none": {TableRows: rows("branches", 0)},
	} {
		options.Rows = 5
		if _, err := tryPlan(t, library, options); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad usage that says %s", err, want)
		}
	}
}

func TestSkipUnsolvedLeavesOutWhatRequiresTheTableToo(t *testing.T) {
	definitions := library + "ALTER TABLE branches ADD CONSTRAINT absurd CHECK (name = 'a' AND name = 'b');"
	if _, err := tryPlan(t, definitions, plan.Options{Rows: 5}); !errors.Is(err, message.ErrRefused) || !strings.Contains(err.Error(), "absurd") {
		t.Errorf("got %v, want a refusal that names the CHECK", err)
	}
	p := mustPlan(t, definitions, plan.Options{Rows: 5, SkipUnsolved: true})
	if labels(p) != "books reviews" || len(p.Skipped) != 4 || !strings.Contains(p.Skipped[0].Reason, "absurd") {
		t.Errorf("planned %s and skipped %+v", labels(p), p.Skipped)
	}
}

func TestRowsDependOnTheSeedAndNotOnTheOrderOfReading(t *testing.T) {
	for _, rows := range []int64{30, 2500} {
		options := plan.Options{Seed: 7, Rows: rows}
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
	options := plan.Options{Seed: 7, Rows: 30}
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
		return contents(t, mustPlan(t, definitions, plan.Options{Rows: 30, Clock: time.Date(year, 6, 1, 0, 0, 0, 0, time.UTC)}), false)
	}
	if soon, later := on(2026), on(2040); !maps.EqualFunc(soon, later, slices.Equal) || slices.Min(soon["passes.ends"]) < "2041" {
		t.Errorf("got %v, and years later %v", soon, later)
	}
}

func TestOrdinaryKeysHoldNothingAtAnySize(t *testing.T) {
	p := mustPlan(t, library, plan.Options{Rows: 1e9})
	for _, table := range p.Tables {
		if _, err := table.Open().Row(table.Rows - 1); err != nil || table.Rows != 1e9 || table.Held != "" {
			t.Errorf("%s has %d rows, holds %q and ends in %v", table.Def.Label, table.Rows, table.Held, err)
		}
	}
}

func TestRowsOfTheDDLServeAsParents(t *testing.T) {
	p := mustPlan(t, library+"INSERT INTO branches VALUES (40, 'East', '2024-12-01'), (41, 'West', '2024-12-02');", plan.Options{Rows: 30})
	columns := contents(t, p, false)
	if ids := slices.Compact(slices.Sorted(slices.Values(columns["readers.branch_id"]))); !slices.Equal(ids, []string{"40", "41"}) || columns["branches.id"] != nil {
		t.Errorf("readers refer to %v in a run of %s", ids, labels(p))
	}
	if oldest := slices.Min(columns["readers.created_at"]); oldest < "2024-12-01" {
		t.Errorf("a reader joined on %s, before any branch opened", oldest)
	}
}

func TestAnUnknownTypeIsLeftToTheDatabase(t *testing.T) {
	p := mustPlan(t, "CREATE TABLE t (id serial, a mystery, b mystery NOT NULL DEFAULT 'x');", plan.Options{Rows: 3})
	if len(p.Tables[0].Columns) != 1 || len(p.Warnings) != 2 {
		t.Errorf("writes %d columns, with the warnings %q", len(p.Tables[0].Columns), p.Warnings)
	}
	if _, err := tryPlan(t, "CREATE TABLE t (a mystery NOT NULL);", plan.Options{Rows: 3}); !errors.Is(err, message.ErrRefused) {
		t.Errorf("a required column with no default gives %v", err)
	}
}

func TestAVectorHasItsDimensions(t *testing.T) {
	for _, vector := range contents(t, mustPlan(t, "CREATE TABLE t (v vector(5) NOT NULL);", plan.Options{Rows: 3}), false)["t.v"] {
		if !strings.HasPrefix(vector, "[") || !strings.HasSuffix(vector, "]") || strings.Count(vector, ",") != 4 {
			t.Errorf("got %s", vector)
		}
	}
}

func BenchmarkRows(b *testing.B) {
	p := mustPlan(b, library, plan.Options{Rows: 1e6})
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
