package rule

import (
	"math"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/value"
)

func TestEveryKindOfCellPassesThroughAnExpression(t *testing.T) {
	f := newFixture(t)
	for _, cell := range []value.Value{
		{}, value.OfBool(true), value.OfInt(math.MinInt64), value.OfFloat(0.1), value.OfText("é"),
		{Kind: value.Decimal, N: -50, Scale: 3},
		{Kind: value.BigNumber, B: []byte("123456789012345678901.50")},
		{Kind: value.Date, N: -1},
		{Kind: value.Time, N: value.Hour + 1},
		{Kind: value.Timestamp, N: value.Day + 1},
		{Kind: value.Bytes, B: []byte{0, 255}},
		{Kind: value.JSON, B: []byte(`{"a":[1.50,null]}`)},
	} {
		f.inputs[0] = cell
		got, err := f.rows(config.Rule{Expr: "[price][0]"}, 1)
		if err != nil || got[0].Kind != cell.Kind || got[0].String() != cell.String() {
			t.Errorf("%s of kind %d became %v, %v", cell, cell.Kind, got, err)
		}
	}
}

func TestAnArrayColumnIsAList(t *testing.T) {
	f := newFixture(t)
	f.inputs[0] = value.Value{Kind: value.Array, B: []byte(`{1.50,"a b",NULL}`)}
	if got := f.texts(t, config.Rule{Expr: "[price[0] * 2, price[1:]]"}, 1); got[0] != `[3.00,["a b",null]]` {
		t.Errorf("got %s", got[0])
	}
}
