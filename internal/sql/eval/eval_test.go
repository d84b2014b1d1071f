package eval_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// results evaluates each expression on one row, and compares the text of its
// value, or "unknown" or "error", with what is wanted.
func results(t *testing.T, engine string, row map[string]string, want map[string]string) {
	t.Helper()
	definitions := slices.Sorted(maps.Keys(row))
	prelude := ""
	if engine == "postgres" {
		prelude = "CREATE TYPE mood AS ENUM ('sad', 'fine', 'happy');"
	}
	for expression, wanted := range want {
		script := fmt.Sprintf("%s CREATE TABLE t (%s, CHECK (%s));", prelude, strings.Join(definitions, ", "), expression)
		table := enginetest.ReadDDL(t, engine, script).Tables[0]
		cells := make(eval.Cells, len(definitions))
		for i, definition := range definitions {
			if row[definition] != "NULL" {
				cells[i] = value.OfText(row[definition])
			}
			if err := convert.To(table.Columns[i].Type, &cells[i]); err != nil {
				t.Fatalf("%s: %v", definition, err)
			}
		}
		if got := describe(compileIn(table, table.Checks[0].Expr)(cells)); got != wanted {
			t.Errorf("%s: got %s, want %s", expression, got, wanted)
		}
	}
}

func describe(v value.Value, err error) string {
	switch {
	case errors.Is(err, eval.ErrUnknown):
		return "unknown"
	case errors.Is(err, eval.ErrRaised):
		return "error"
	}
	return v.String()
}

func TestACheckHoldsUnlessItIsFalse(t *testing.T) {
	check := eval.Compile(schema.NewRef("x"), eval.SingleColumn(&schema.Type{Kind: schema.Any}))
	for _, c := range []struct {
		cell  value.Value
		holds bool
	}{
		{value.Value{}, true}, {value.OfBool(true), true}, {value.OfInt(-2), true}, {value.OfText("0.5"), true},
		{value.OfBool(false), false}, {value.OfInt(0), false}, {value.OfText("0"), false}, {value.OfText("yes"), false},
	} {
		if holds, err := check.Holds(eval.Cells{c.cell}); holds != c.holds || err != nil {
			t.Errorf("%s: got %t, %v", c.cell, holds, err)
		}
	}
}

func TestAColumnWithNoTypeIsUnknown(t *testing.T) {
	check := eval.Compile(schema.NewCall("is null", schema.NewRef("x")), eval.SingleColumn(nil))
	if holds, err := check.Holds(nil); holds || !errors.Is(err, eval.ErrUnknown) {
		t.Errorf("got %t, %v", holds, err)
	}
}

func TestConstant(t *testing.T) {
	two, zero := schema.NewLiteral(value.OfInt(2)), schema.NewLiteral(value.OfInt(0))
	if v, ok := eval.Constant(schema.NewCall("*", two, two)); !ok || v.N != 4 {
		t.Errorf("2 * 2 is %s, %t", v, ok)
	}
	for name, e := range map[string]*schema.Expr{
		"a column":  schema.NewCall("+", two, schema.NewRef("x")),
		"the clock": schema.NewCall("now"),
		"an error":  schema.NewCall("/", two, zero),
		"opaque":    {Op: schema.Opaque, Name: "(SELECT 1)"},
	} {
		if v, ok := eval.Constant(e); ok {
			t.Errorf("%s is the constant %s", name, v)
		}
	}
}

func TestComparingCellsAllocatesNothing(t *testing.T) {
	x, one := schema.NewRef("x"), schema.NewLiteral(value.OfInt(1))
	check := eval.Compile(schema.NewCall("or", schema.NewCall("<", x, one), schema.NewCall("in", x, one, x)), eval.SingleColumn(&schema.Type{Kind: schema.Int}))
	var row eval.Row = eval.Cells{value.OfInt(5)}
	if allocations := testing.AllocsPerRun(10, func() { _, _ = check(row) }); allocations > 0 {
		t.Errorf("got %v allocations", allocations)
	}
}
