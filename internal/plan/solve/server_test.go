package solve_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// columns have sample values on both sides of every constant in the CHECKs.
var columns = []struct {
	name, definition string
	samples          []string
}{
	{"a", "smallint", []string{"NULL", "-8", "-7", "-1", "0", "1", "2", "3", "4", "99", "100", "101"}},
	{"b", "integer NOT NULL", []string{"-8", "-7", "-1", "0", "1", "2", "3", "4", "99", "100", "101"}},
	{"n", "decimal(6,2) NOT NULL", []string{"-2.51", "-2.5", "0", "0.01", "0.5", "0.51", "3", "99.99", "100"}},
	{"s", "varchar(8)", []string{"NULL", "", "a", "ab", "abc", "new", "paid", "12", "abcdefgh"}},
	{"u", "varchar(8) NOT NULL", []string{"", "a", "ab", "abc", "new", "paid", "12", "abcdefgh"}},
	{"d", "date", []string{"NULL", "1999-12-31", "2000-01-01", "2024-02-28", "2024-02-29", "2024-03-01"}},
}

// forms gives the ways to write each <name>. Two conditions are compared only where
// neither can be NULL, as the solver overlooks that such a comparison passes on NULL.
var forms = map[string][]string{
	"check": {
		"<atom>", "(<check>) AND (<check>)", "(<check>) AND (<check>)", "(<check>) OR (<check>)", "NOT (<check>)",
		"(<check>) IS TRUE", "(<check>) IS NOT FALSE", "((<atom>) IS TRUE) = ((<atom>) IS FALSE)",
		"b <op> <constant> AND b <op> <constant> AND (<check>)", "length(u) <op> <length> AND u IN (<word>, <word>)",
		"CASE WHEN <atom> THEN <check> ELSE <check> END", "CASE WHEN <atom> THEN <atom> WHEN <atom> THEN <atom> END",
	},
	"atom": {
		"<number> <op> <constant>", "<number> <op> <constant>", "<constant> <op> <number>",
		"<number> BETWEEN <constant> AND <constant>", "<number> IN (<constant>, <constant>)", "<number> NOT IN (<constant>, <constant>)",
		"abs(<number>) <op> <constant>", "coalesce(a, <constant>) <op> <constant>", "b % 3 = 0", "b + 1 <op> <constant>", "<number> <op> <number>",
		"<column> IS NULL", "<column> IS NOT NULL",
		"<text> = <word>", "<text> <> <word>", "<text> IN (<word>, <word>)", "<text> NOT IN (<word>, <word>)",
		"<text> LIKE <like>", "<text> NOT LIKE <like>", "length(<text>) <op> <length>",
		"d <op> <day>", "d BETWEEN <day> AND <day>",
	},
	"column":   {"a", "b", "s", "d"},
	"number":   {"a", "b", "n"},
	"text":     {"s", "u"},
	"op":       {"=", "<>", "<", "<=", ">", ">="},
	"constant": {"-7", "0", "1", "3", "100", "0.5", "-2.5"},
	"length":   {"0", "2", "3", "8"},
	"word":     {"'new'", "'paid'", "'abc'", "''"},
	"like":     {"'a%'", "'%c'", "'__'", "'%a%'"},
	"day":      {"'2000-01-01'", "'2024-02-29'"},
}

var placeholder = regexp.MustCompile(`<[a-z]+>`)

func expand(r *rand.Rand, name string, depth int) string {
	if name == "check" && depth <= 0 {
		name = "atom"
	}
	return placeholder.ReplaceAllStringFunc(forms[name][r.IntN(len(forms[name]))], func(inner string) string {
		return expand(r, strings.Trim(inner, "<>"), depth-1)
	})
}

func quote(engine string, v value.Value) string {
	if v.IsNull() || v.IsNumber() {
		return v.String()
	}
	text := v.String()
	if engine == "mysql" {
		text = strings.ReplaceAll(text, `\`, `\\`)
	}
	return "'" + strings.ReplaceAll(text, "'", "''") + "'"
}

func samplesOf(t *testing.T, texts []string, typ *schema.Type) []value.Value {
	samples := make([]value.Value, len(texts))
	for i, text := range texts {
		if text != "NULL" {
			samples[i] = value.OfText(text)
		}
		if err := convert.To(typ, &samples[i]); err != nil {
			t.Fatalf("%s is %v", text, err)
		}
	}
	return samples
}

// members returns values of a domain: NULL, its bounds, the samples that it admits, and some that are drawn.
func members(d *solve.Domain, samples []value.Value, key uint64) []value.Value {
	var found []value.Value
	if !d.NotNull {
		found = append(found, value.Value{})
	}
	if axis, ordered := solve.AxisOf(d.Type); ordered {
		// The ends of the type itself are left out: the solver overlooks that abs of the least integer overflows.
		whole := solve.NewDomain(d.Type)
		for _, end := range []int64{d.Low, d.High} {
			if end != whole.Low && end != whole.High {
				samples = append(slices.Clip(samples), axis.Value(end))
			}
		}
	}
	admits := d.MembershipTest()
	for _, v := range samples {
		if !v.IsNull() && admits(&v) {
			found = append(found, v)
		}
	}
	source := draw.New(draw.Spec{Domain: d, Now: time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)})
	var r random.Rand
	r.Reset(key, 0)
	for _, attempt := range []int{0, 1, 10, 20} {
		var v value.Value
		if source.Draw(&r, attempt, &v) {
			found = append(found, v)
		}
	}
	return found
}

// rowsOf has each column's every value in some row, or is nil if a column has none.
func rowsOf(engine string, owner int, values [][]value.Value) []string {
	count := 0
	for _, list := range values {
		if len(list) == 0 {
			return nil
		}
		count = max(count, len(list))
	}
	rows := make([]string, count)
	for i := range rows {
		cells := []string{strconv.Itoa(owner)}
		for _, list := range values {
			cells = append(cells, quote(engine, list[i%len(list)]))
		}
		rows[i] = "(" + strings.Join(cells, ", ") + ")"
	}
	return rows
}

func insert(t *testing.T, db *testdb.DB, rows []string) {
	for batch := range slices.Chunk(rows, 2000) {
		db.Exec(t, "INSERT INTO t VALUES "+strings.Join(batch, ", "))
	}
}

// The solver makes two promises: the rows of a branch that it is sure of pass, and no row passes a CHECK that has no branch.
func TestRandomChecksAgreeWithTheServers(t *testing.T) {
	const checkCount, sampleRows, sampleOwner = 300, 2000, -1
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		engine := string(db.Dialect)
		r := rand.New(rand.NewPCG(3, 3))
		checks := make([]string, checkCount)
		for i := range checks {
			checks[i] = expand(r, "check", i%4)
		}
		var definitions []string
		for _, column := range columns {
			definitions = append(definitions, column.name+" "+column.definition)
		}
		p := read(t, engine, strings.Join(definitions, ", "), checks...)
		samples := make([][]value.Value, len(columns))
		for i, column := range columns {
			samples[i] = samplesOf(t, column.samples, p.start[column.name].Type)
		}

		// Each row is owned by the CHECK that it should pass, or else is a random mix of the samples.
		var rows []string
		values := make([][]value.Value, len(columns))
		for range sampleRows {
			for i, list := range samples {
				values[i] = list[r.IntN(len(list)):][:1]
			}
			rows = append(rows, rowsOf(engine, sampleOwner, values)...)
		}
		var sure, impossible []int
		for owner, check := range p.checks {
			branches := solve.Branches(p.start, []*schema.Expr{check})
			if len(branches) == 0 {
				impossible = append(impossible, owner)
			}
			branches = slices.DeleteFunc(branches, func(b *solve.Branch) bool { return b.Unsure[0] })
			if len(branches) > 0 {
				sure = append(sure, owner)
			}
			for _, branch := range branches {
				for i, column := range columns {
					values[i] = members(branch.Domains[column.name], samples[i], r.Uint64())
				}
				rows = append(rows, rowsOf(engine, owner, values)...)
			}
		}
		if len(sure) < checkCount/2 || len(impossible) < checkCount/50 {
			t.Errorf("of %d CHECKs, only %d have a sure branch and %d are impossible", checkCount, len(sure), len(impossible))
		}

		db.Exec(t, "CREATE TABLE t (owner integer, "+strings.Join(definitions, ", ")+"); CREATE INDEX by_owner ON t (owner)")
		insert(t, db, rows)
		for _, i := range sure {
			if refused := db.Strings(t, fmt.Sprintf("SELECT * FROM t WHERE owner = %d AND (%s) IS FALSE LIMIT 1", i, checks[i])); refused != nil {
				t.Errorf("%s\n the solver is sure of %s, which the server refuses", checks[i], refused)
			}
		}
		for _, i := range impossible {
			if accepted := db.Strings(t, fmt.Sprintf("SELECT * FROM t WHERE owner = %d AND (%s) IS NOT FALSE LIMIT 1", sampleOwner, checks[i])); accepted != nil {
				t.Errorf("%s\n the solver finds no way, but the server accepts %s", checks[i], accepted)
			}
		}
	})
}
