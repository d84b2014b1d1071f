package eval_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// column has the values that rows are made of, apart from NULL.
type column struct {
	definition string
	values     []string
}

// fixture is one table of rows, held both here and on a server.
type fixture struct {
	db          *testdb.DB
	definitions string
	rows        []eval.Cells
}

func quote(db *testdb.DB, text string) string {
	if string(db.Dialect) == "mysql" {
		text = strings.ReplaceAll(text, `\`, `\\`)
	}
	return "'" + strings.ReplaceAll(text, "'", "''") + "'"
}

func newFixture(t *testing.T, db *testdb.DB, columns []column, count int) *fixture {
	var definitions []string
	for _, c := range columns {
		definitions = append(definitions, c.definition)
	}
	f := &fixture{db: db, definitions: strings.Join(definitions, ", ")}
	table := f.read(t)
	r := rand.New(rand.NewPCG(1, 1))
	var tuples []string
	for id := range count {
		row := make(eval.Cells, len(columns))
		literals := []string{strconv.Itoa(id)}
		for i, c := range columns {
			literal := "NULL"
			if pick := r.IntN(len(c.values) + 1); pick < len(c.values) {
				row[i] = value.OfText(c.values[pick])
				literal = quote(db, c.values[pick])
				if table.Columns[i].Type.Kind == schema.Array && strings.HasPrefix(c.values[pick], "[") {
					row[i].Kind = value.Array // one with bounds
				}
			}
			if err := convert.To(table.Columns[i].Type, &row[i]); err != nil {
				t.Fatalf("%s: %s is %v", c.definition, literal, err)
			}
			literals = append(literals, literal)
		}
		f.rows = append(f.rows, row)
		tuples = append(tuples, "("+strings.Join(literals, ", ")+")")
	}
	db.SQL.SetMaxOpenConns(1) // the time zone belongs to a connection
	if string(db.Dialect) == "postgres" {
		db.Exec(t, "SET TIME ZONE 'UTC'")
	}
	db.Exec(t, "CREATE TABLE t (id integer, "+f.definitions+"); INSERT INTO t VALUES "+strings.Join(tuples, ", "))
	return f
}

// read parses the table with a CHECK for each condition.
func (f *fixture) read(t *testing.T, conditions ...string) *schema.Table {
	var checks strings.Builder
	for i, condition := range conditions {
		fmt.Fprintf(&checks, ", CONSTRAINT c%05d CHECK (%s)", i, condition)
	}
	table := enginetest.ReadDDL(t, string(f.db.Dialect), "CREATE TABLE t ("+f.definitions+checks.String()+");").Tables[0]
	if len(table.Checks) != len(conditions) {
		t.Fatalf("%d conditions were read as %d", len(conditions), len(table.Checks))
	}
	slices.SortFunc(table.Checks, func(a, b *schema.Check) int { return strings.Compare(a.Name, b.Name) })
	return table
}

func compileIn(table *schema.Table, e *schema.Expr) eval.Func {
	return eval.Compile(e, func(name string) (int, *schema.Type) {
		return slices.Index(table.Columns, table.Column(name)), table.Column(name).Type
	})
}

// compare asks the server, in one query, about every row for which run has an answer.
// It returns how many rows gave "true", "false" and "NULL", and the rows for which run expects an error.
func (f *fixture) compare(t *testing.T, condition string, run eval.Func) (answers map[string]int, raised []int) {
	answers = map[string]int{}
	var ids, ours []string
	var rows []eval.Cells
	for id, row := range f.rows {
		v, err := run(row)
		if errors.Is(err, eval.ErrRaised) {
			raised = append(raised, id)
		}
		if err != nil {
			continue
		}
		answer := "NULL"
		if !v.IsNull() {
			answer = strconv.FormatBool(eval.Truth(&v))
		}
		answers[answer]++
		ids = append(ids, strconv.Itoa(id))
		ours = append(ours, answer)
		rows = append(rows, row)
	}
	if ids == nil {
		return answers, raised
	}
	theirs, err := f.ask(condition, strings.Join(ids, ", "))
	if err != nil {
		t.Errorf("%s: we have answers, but the server says %v", condition, err)
	}
	for i := range theirs {
		if ours[i] != theirs[i] {
			t.Errorf("%s\n on %q: we say %s, the server %s", condition, rows[i], ours[i], theirs[i])
			break
		}
	}
	return answers, raised
}

func (f *fixture) ask(condition, ids string) ([]string, error) {
	const query = "SELECT CASE WHEN (%s) THEN 'true' WHEN NOT (%[1]s) THEN 'false' ELSE 'NULL' END FROM t WHERE id IN (%s) ORDER BY id"
	rows, err := f.db.SQL.Query(fmt.Sprintf(query, condition, ids))
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var answers []string
	for rows.Next() {
		var answer string
		if err := rows.Scan(&answer); err != nil {
			return nil, err
		}
		answers = append(answers, answer)
	}
	return answers, rows.Err()
}

func TestRandomConditionsAgreeWithTheServers(t *testing.T) {
	testdb.NeedsPostgres(t, 14)
	const conditionCount, rowCount = 1500, 40
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.SkipOnMySQL(t) // where year() and hour() are unsigned, so that their difference may raise an error
		engine := string(db.Dialect)
		f := newFixture(t, db, slices.Concat(commonColumns, engineColumns[engine]), rowCount)
		r := rand.New(rand.NewPCG(2, 2))
		conditions := make([]string, conditionCount)
		for i := range conditions {
			conditions[i] = expand(r, engine, "bool", 1+i%4)
		}
		table := f.read(t, conditions...)
		decided := 0
		for i, check := range table.Checks {
			answers, _ := f.compare(t, conditions[i], compileIn(table, check.Expr))
			decided += answers["true"] + answers["false"]
		}
		// An evaluator that gave up on everything would agree too.
		if total := conditionCount * rowCount; decided < total/2 {
			t.Errorf("only %d of %d answers were true or false", decided, total)
		}
	})
}

// The catalog spells a CHECK with every cast written out, and a schema file as its author did. Both must give the same.
func TestPostgresChecksAsWrittenAndAsStored(t *testing.T) {
	db := testdb.Postgres(t)
	f := newFixture(t, db, slices.Concat(commonColumns, engineColumns["postgres"]), 120)
	written := strings.Split(strings.TrimSpace(postgresChecks), "\n")
	script := "CREATE TABLE checked (LIKE t);"
	for i, condition := range written {
		script += fmt.Sprintf("ALTER TABLE checked ADD CONSTRAINT c%05d CHECK (%s);", i, condition)
	}
	db.Exec(t, script)
	stored := db.Strings(t, "SELECT pg_get_expr(conbin, conrelid) FROM pg_constraint WHERE conrelid = 'checked'::regclass ORDER BY conname")
	conditions := slices.Concat(written, stored)
	table := f.read(t, conditions...)
	for i, check := range table.Checks {
		answers, raised := f.compare(t, conditions[i], compileIn(table, check.Expr))
		if answers["true"] == 0 || answers["false"] == 0 {
			t.Errorf("%s: our only answers were %v", conditions[i], answers)
		}
		for _, id := range raised {
			if theirs, err := f.ask(conditions[i], strconv.Itoa(id)); err == nil {
				t.Errorf("%s\n on %q: we expect an error, but the server says %s", conditions[i], f.rows[id], theirs)
				break
			}
		}
	}
}
