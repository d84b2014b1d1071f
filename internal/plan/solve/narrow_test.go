package solve_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestComparisonsNarrowOrderedTypes(t *testing.T) {
	solves(t, "postgres", "a int, n numeric(5,2), f float8, d date, at timestamp, o time, i interval", map[string]string{
		"3 < a":                            "a from 4",
		"a >= 2.5 AND a < 7.5":             "a from 3 to 7",
		"a IN (1, 2, 3) AND a <> 2":        "a in [1 3]",
		"a IN (1, 5000000000)":             "a in [1]",
		"a = 1.5":                          "a null",
		"a NOT IN (1, 2)":                  "a not [1 2]",
		"a BETWEEN 1 AND 20 AND a % 6 = 0": "a from 6 to 18 step 6?",
		"n > 0":                            "n from 0.01",
		"n <= 1.239":                       "n to 1.23",
		"f >= 0.1 AND f <= 1":              "f from 0.100001 to 1.00",
		"d > '2024-02-28'":                 "d from 2024-02-29",
		"at < '2024-01-01'":                "at to 2023-12-31 23:59:59",
		"o >= '09:00'":                     "o from 09:00:00",
		"i > interval '1 day'":             "i from 1 days 00:00:01",
	})
}

func TestRisingAndFallingFunctionsAreBisected(t *testing.T) {
	solves(t, "postgres", "a int, d date", map[string]string{
		"a * 3 + 1 <= 100":            "a to 33?",
		"10 - a > 4":                  "a to 5?",
		"a / 10 = 4":                  "a from 40 to 49?",
		"extract(year FROM d) = 2020": "d from 2020-01-01 to 2020-12-31?",
		"extract(month FROM d) = 2":   "?",
		"100 / a > 4":                 "?",
	})
}

func TestPostGISChecksGiveAColumnItsShape(t *testing.T) {
	column := schema.NewRef("g")
	equals := func(function string, v value.Value) *schema.Expr {
		return schema.NewCall("=", schema.NewCall(function, column), schema.NewLiteral(v))
	}
	checks := []*schema.Expr{
		equals("public.st_geometrytype", value.OfText("ST_Point")), equals("public.st_srid", value.OfInt(4326)), equals("public.st_ndims", value.OfInt(2)),
	}
	geometry := &schema.Type{Kind: schema.Geometry}
	options, _ := solve.Alternatives("g", solve.NewDomain(geometry), checks)
	if got := options[0].Type; got.Shape != "POINT" || got.SRID != 4326 || geometry.Shape != "" {
		t.Errorf("got %+v from %+v", got, geometry)
	}
}
