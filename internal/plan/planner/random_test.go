package planner_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

// TestRandomSchemas holds the planner to its word on tangles that nobody would
// write: what it plans, the database accepts. It may refuse, but not often.
// SEEDER_TEST_SCHEMAS sets how many schemas each engine gets.
func TestRandomSchemas(t *testing.T) {
	count := int64(25)
	if text := os.Getenv("SEEDER_TEST_SCHEMAS"); text != "" {
		count = number(t, text)
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.SkipOnMySQL(t)
		refused := int64(0)
		for seed := range uint64(count) {
			maker := schemaMaker{Rand: rand.New(rand.NewPCG(seed, 1)), dialect: db.Dialect, prefix: fmt.Sprintf("s%d_", seed)}
			ddl := maker.make()
			db.Exec(t, ddl)
			for _, step := range []struct {
				mode plan.Mode
				rows int64
			}{{plan.Refill, 20}, {plan.Fill, 20}, {plan.Refill, []int64{1, 3, 70, 2100}[seed%4]}} {
				_, err := run.Execute(t.Context(), run.Options{
					DSN: db.DSN, Seed: &seed, Rows: &step.rows, Mode: step.mode, Tables: []string{maker.prefix + "*"}, Consent: run.Consent{Yes: true},
				})
				if errors.Is(err, message.ErrRefused) && strings.Contains(err.Error(), "unsolved") {
					t.Logf("schema %d, %+v: %v\n%s", seed, step, err, ddl)
					refused++
					break
				}
				if err != nil {
					t.Errorf("schema %d, %+v: %v\n%s", seed, step, err, ddl)
					break
				}
			}
			db.Exec(t, maker.drop())
		}
		if refused > count/5 {
			t.Errorf("%d of %d schemas were refused", refused, count)
		}
	})
}

type madeColumn struct{ name, kind string }

type madeTable struct {
	name    string
	columns []madeColumn
	clauses []string
	keys    [][]madeColumn
}

type schemaMaker struct {
	*rand.Rand
	dialect schema.Dialect
	prefix  string
	tables  []*madeTable
	later   []string
}

func (m *schemaMaker) pick(options ...string) string { return options[m.IntN(len(options))] }

func (m *schemaMaker) make() string {
	for i := range 2 + m.IntN(4) {
		m.tables = append(m.tables, m.table(fmt.Sprintf("%st%d", m.prefix, i)))
	}
	for i, t := range m.tables {
		for range m.IntN(4) {
			// Mostly to an earlier table, and now and then to itself or round a cycle.
			if parent := m.IntN(len(m.tables)); parent < i || m.IntN(4) == 0 {
				m.refer(t, m.tables[parent])
			}
		}
		for range m.IntN(3) {
			t.clauses = append(t.clauses, "CHECK ("+m.condition(t, 2)+")")
		}
		if m.IntN(2) == 0 {
			t.clauses = append(t.clauses, "UNIQUE ("+names(m.some(t.columns, 3))+")")
		}
	}
	var ddl strings.Builder
	for _, t := range m.tables {
		var lines []string
		for _, c := range t.columns {
			lines = append(lines, c.name+" "+c.kind+m.pick("", " NOT NULL"))
		}
		fmt.Fprintf(&ddl, "CREATE TABLE %s (%s);\n", t.name, strings.Join(append(lines, t.clauses...), ", "))
	}
	return ddl.String() + strings.Join(m.later, "\n")
}

func (m *schemaMaker) drop() string {
	var script strings.Builder
	before := map[schema.Dialect]string{"mysql": "SET foreign_key_checks = 0;", "sqlite": "PRAGMA foreign_keys = off;"}
	script.WriteString(before[m.dialect])
	for _, t := range m.tables {
		script.WriteString("DROP TABLE " + t.name + map[schema.Dialect]string{"postgres": " CASCADE"}[m.dialect] + ";")
	}
	return script.String()
}

func (m *schemaMaker) table(name string) *madeTable {
	t := &madeTable{name: name}
	for _, column := range m.Perm(8)[:2+m.IntN(4)] {
		t.columns = append(t.columns, madeColumn{
			[]string{"id", "name", "email", "created_at", "amount", "status", "code", "level"}[column],
			m.pick("integer", "integer", "smallint", "varchar(40)", "varchar(5)", "decimal(6,2)", "date", "boolean"),
		})
	}
	key := m.some(t.columns, 2)
	t.keys, t.clauses = [][]madeColumn{key}, []string{"PRIMARY KEY (" + names(key) + ")"}
	if key = m.some(t.columns, 3); m.IntN(3) == 0 {
		t.keys, t.clauses = append(t.keys, key), append(t.clauses, "UNIQUE ("+names(key)+")")
	}
	return t
}

// refer adds a foreign key, which often shares columns that the table already has.
func (m *schemaMaker) refer(t, parent *madeTable) {
	key := parent.keys[m.IntN(len(parent.keys))]
	var own []madeColumn
	for _, part := range key {
		at := slices.IndexFunc(t.columns, func(c madeColumn) bool { return c.kind == part.kind && !slices.Contains(own, c) && m.IntN(3) == 0 })
		if at < 0 {
			at, t.columns = len(t.columns), append(t.columns, madeColumn{fmt.Sprintf("ref%d", len(t.columns)), part.kind})
		}
		own = append(own, t.columns[at])
	}
	clause := fmt.Sprintf("FOREIGN KEY (%s) REFERENCES %s (%s)", names(own), parent.name, names(key))
	if m.dialect == "sqlite" {
		t.clauses = append(t.clauses, clause)
	} else {
		m.later = append(m.later, "ALTER TABLE "+t.name+" ADD "+clause+";")
	}
}

func (m *schemaMaker) condition(t *madeTable, depth int) string {
	if depth > 0 && m.IntN(2) == 0 {
		return "(" + m.condition(t, depth-1) + ") " + m.pick("OR", "OR", "AND", "=") + " (" + m.condition(t, depth-1) + ")"
	}
	c, other := m.some(t.columns, 1)[0], m.some(t.columns, 1)[0]
	switch {
	case m.IntN(5) == 0:
		return c.name + m.pick(" IS NOT NULL", " IS NOT NULL", " IS NULL OR "+other.name+" IS NOT NULL")
	case c.kind == "boolean":
		return m.pick("", "NOT ") + c.name
	case c != other && c.kind == other.kind:
		return c.name + m.pick(" <> ", " <= ", " > ", " = ") + other.name
	case c.kind == "date":
		return c.name + m.pick(" > '2030-01-01'", " < '1990-01-01'", " <> '2024-01-01'")
	case strings.HasPrefix(c.kind, "varchar"):
		return fmt.Sprintf(m.pick("%s IN ('a', 'b', 'c')", "%s LIKE 'x%%'", "length(%s) >= 4", "%s <> ''", "lower(%s) <> 'a'"), c.name)
	}
	return c.name + m.pick(" > 100", " BETWEEN 5 AND 50", " IN (1, 2, 3)", " <> 1", " + 1 > 0", " < 9000")
}

func (m *schemaMaker) some(columns []madeColumn, most int) []madeColumn {
	var picked []madeColumn
	for _, i := range m.Perm(len(columns))[:1+m.IntN(min(most, len(columns)))] {
		picked = append(picked, columns[i])
	}
	return picked
}

func names(columns []madeColumn) string {
	var list []string
	for _, c := range columns {
		list = append(list, c.name)
	}
	return strings.Join(list, ", ")
}
