package run_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/run"
)

func standalone(t *testing.T, text, name string, rows *int64) (*run.Standalone, error) {
	t.Helper()
	file := parseConfig(t, text)
	request := run.StandaloneRequest{Name: name, Seed: 1, Rows: rows, DefaultRows: 2}
	return run.StandaloneFromConfig(t.Context(), generatorsOf(t, file), file, request)
}

func TestStandaloneFromConfig(t *testing.T) {
	const oneColumn = "columns: {n: {value: 7}}"
	for _, c := range []struct {
		name, yaml string
		rows       *int64
		want       string
	}{
		{"the default size", "tables: {t: {" + oneColumn + "}}", nil, "n 7 7"},
		{"the file's size", "rows: 1\ntables: {t: {" + oneColumn + "}}", nil, "n 7"},
		{"the table's size", "rows: 1\ntables: {t: {rows: 3, " + oneColumn + "}}", nil, "n 7 7 7"},
		{"the request's size", "tables: {t: {rows: 3, " + oneColumn + "}}", new(int64(1)), "n 7"},
		{"a hidden column", "tables: {t: {columns: {_a: {value: 2}, b: {expr: _a * 3}}}}", nil, "b 6 6"},
		{"data before rules", "tables: {t: {" + oneColumn + ", data: [{name: Ann}]}}", nil, "name|n Ann|7"},
		{"a rule for other tables", "columns: {'other.x': word}\ntables: {t: {" + oneColumn + "}}", nil, "n 7 7"},
		{"a mistake in another table", "tables: {t: {" + oneColumn + "}, other: {columns: {x: emial}}}", nil, "n 7 7"},
		{"a grandparent", "tables: {a: {data: [{id: 9}]}, b: {columns: {id: {ref: a.id}}}, t: {columns: {b: {ref: b.id}}}}", nil, "b 9 9"},
		{"rows for each parent", "tables: {a: {data: [{id: 9}]}, t: {rows: {per: a, min: 3, max: 3}, columns: {a: {ref: a.id}}}}", nil, "a 9 9 9"},
	} {
		t.Run(c.name, func(t *testing.T) {
			table, err := standalone(t, c.yaml, "t", c.rows)
			if err != nil {
				t.Fatal(err)
			}
			if got := strings.Join(linesOf(t, table), " "); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestAReferenceGivesTheParentsOwnValuesAndNoNULLs(t *testing.T) {
	const text = "tables: {owners: {rows: 5, columns: {id: uuid}}, pets: {rows: 200, columns: {owner_id: {ref: owners.id}}}}"
	owners, ownersErr := standalone(t, text, "owners", nil)
	pets, petsErr := standalone(t, text, "pets", nil)
	if err := errors.Join(ownersErr, petsErr); err != nil {
		t.Fatal(err)
	}
	ids := linesOf(t, owners)[1:]
	for _, id := range linesOf(t, pets)[1:] {
		if !slices.Contains(ids, id) {
			t.Fatalf("%s is not among %q", id, ids)
		}
	}
}

func TestTablesThatTheFileCannotMake(t *testing.T) {
	for text, want := range map[string]string{
		"tables: {user: {columns: {n: int}}}":    `no table "users" under tables; did you mean "user"`,
		"tables:\n  users: {rows: 3}":            "seeder.yaml:2: table users has nothing to write",
		"tables: {users: {columns: {_n: int}}}":  "nothing to write",
		"tables: {users: {columns: {n: emial}}}": `did you mean "email"`,
	} {
		_, err := standalone(t, text, "users", nil)
		wantUsageError(t, err, want)
	}
	_, err := run.StandaloneFromConfig(t.Context(), generatorsOf(t, nil), &config.File{}, run.StandaloneRequest{Name: "users"})
	wantUsageError(t, err, "needs a seeder.yaml")
}
