package eval_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

func TestArithmetic(t *testing.T) {
	row := map[string]string{"small smallint": "32767", "i int": "7", "big bigint": "9223372036854775807", "n numeric(6,2)": "2.50", "whole numeric": "7"}
	results(t, "postgres", row, map[string]string{
		"-i / 2":              "-3",
		"-i % 2":              "-1",
		"whole / 2 = 3.5":     "true",
		"n * n":               "6.2500",
		"n + 0.1 + 0.2":       "2.80",
		"i & 5 | 8":           "13",
		"big / 10":            "922337203685477580",
		"small + 1":           "32768",
		"i * 3000000000":      "21000000000",
		"small + small":       "error",
		"i * 2000000000":      "error",
		"big + 1":             "error",
		"i / (small - small)": "error",
		"round(-n)":           "-3",
		"round(i * 55, -2)":   "400",
		"trunc(-n)":           "-2",
		"floor(-n)":           "-3",
		"ceil(-n)":            "-2",
		"abs(-n)":             "2.50",
		"round(n, 1000)":      "unknown",
	})
	results(t, "mysql", map[string]string{"u int unsigned": "3"}, map[string]string{"u - 4": "error", "u / 2 = 1.5": "true", "u DIV 2": "1"})
}

func TestDoublesAreNotExact(t *testing.T) {
	sum := schema.NewCall("=", schema.NewCall("*", schema.NewRef("x"), schema.NewLiteral(value.OfInt(3))), schema.NewLiteral(value.Value{Kind: value.Decimal, N: 3, Scale: 1}))
	for of, want := range map[*schema.Type]bool{{Kind: schema.Decimal}: true, {Kind: schema.Decimal, StoredAsDouble: true}: false, {Kind: schema.Float}: false} {
		if got, err := eval.Compile(sum, eval.SingleColumn(of)).Holds(eval.Cells{{Kind: value.Decimal, N: 1, Scale: 1}}); got != want || err != nil {
			t.Errorf("0.1 * 3 = 0.3 in %+v: got %v and %v", of, got, err)
		}
	}
}
