package constraints_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/value"
)

func TestEveryTestOfARowIsFound(t *testing.T) {
	for _, c := range []struct {
		name, ddl string
		// want has each check's kind and the start of its name.
		want []string
	}{
		{"none", "CREATE TABLE t (a int, b text); CREATE INDEX ON t (lower(b));", nil},
		{"a CHECK", "CREATE TABLE t (a int CONSTRAINT c CHECK (a > 0));", []string{"holds CHECK c (a > 0)"}},
		{"a domain's", "CREATE DOMAIN d AS int CONSTRAINT c CHECK (VALUE > 0); CREATE TABLE t (a d);", []string{"holds CHECK c (VALUE > 0) of domain"}},
		{"an index that casts", "CREATE TABLE t (a text); CREATE INDEX i ON t ((a::int));", []string{"computes the expression of index i"}},
		{"a range in an index", "CREATE TABLE t (a date, b date); CREATE INDEX i ON t (daterange(a, b));",
			[]string{"computes the expression of index i", "holds the expression of index i"}},
		{"a generated number", "CREATE TABLE t (a int, b smallint GENERATED ALWAYS AS (a) STORED);",
			[]string{"computes the expression of generated column b"}},
		{"generated text with a length", "CREATE TABLE t (a text, b varchar(3) GENERATED ALWAYS AS (lower(a)) STORED);",
			[]string{"holds the expression of generated column b"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			table := analyze(t, c.ddl)
			checks := table.Checks
			for _, column := range table.Columns {
				checks = append(checks, column.Checks...)
			}
			got := collection.Map(checks, func(check *constraints.Check) string {
				return map[bool]string{true: "holds ", false: "computes "}[check.IsCondition()] + check.Name
			})
			if !slices.EqualFunc(got, c.want, strings.HasPrefix) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestConstraintsOnAGeneratedColumnFallOnWhatItReads(t *testing.T) {
	a := analyze(t, "CREATE TABLE t (a int, b int NOT NULL GENERATED ALWAYS AS (a) STORED CHECK (b > 7));").Columns[0]
	if admits(a, value.OfInt(7)) || !admits(a, value.OfInt(8)) || !a.Alternatives[0].NotNull {
		t.Errorf("a may be %+v", a.Alternatives[0])
	}
}

func TestALongCheckIsCutShortInItsName(t *testing.T) {
	name := analyze(t, "CREATE TABLE t (a text CONSTRAINT c CHECK (a <> '"+strings.Repeat("é", 200)+"'));").Columns[0].Checks[0].Name
	if len(name) > 200 || !utf8.ValidString(name) || !strings.HasSuffix(name, "...)") {
		t.Errorf("got %q", name)
	}
}
