package infer_test

import (
	"testing"

	"github.com/seeder/seeder/internal/infer"
)

func TestWhatAllExistingRowsShareBecomesAFact(t *testing.T) {
	const (
		projects = "; projects(id int PRIMARY KEY) VALUES (1), (2)"
		shapes   = "shapes(kind text, radius int) VALUES ('round', 2), ('square', NULL)"
	)
	for _, c := range []struct {
		name         string
		sources      infer.Sources
		tables, want string
	}{
		{"every parent has a child", priming, "boards(project_id int!) VALUES (1), (2)" + projects, "project_id"},
		{"one has none", priming, "boards(project_id int!) VALUES (1), (1)" + projects, ""},
		{"the parents are reference rows", priming, "boards(status_id int!) VALUES (1), (2); " + twoStates, ""},
		{"only one kind has a value", priming, shapes, "radius when kind is round"},
		{"a kind has it only sometimes", priming, shapes + ", ('round', NULL)", ""},
		{"a date does not go by kind", priming, "shapes(kind text, closed_at date) VALUES ('round', '2024-01-01'), ('square', NULL)", ""},
		{"a fill draws no such conclusion", filling, shapes, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := install(t, c.sources, c.tables).factsAbout("existing row"); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
