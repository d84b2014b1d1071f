package eval_test

import (
	"errors"
	"testing"

	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

func number(text string) value.Value {
	v, _ := value.ParseNumber(text)
	return v
}

func TestCompareOrdersValuesOfDifferentKinds(t *testing.T) {
	day := value.Value{Kind: value.Date, N: 1}
	for _, c := range []struct {
		a, b value.Value
		want int
	}{
		{number("2"), number("2.00"), 0},
		{number("0.1"), number("1e-1"), 0},
		{number("9007199254740993"), number("9007199254740992.0"), 1},
		{number("100000000000000000001"), number("100000000000000000002"), -1},
		{value.OfBool(true), number("1"), 0},
		{value.OfBool(false), value.OfText("yes"), -1},
		{number("9"), value.OfText("10"), -1},
		{value.OfText("9"), value.OfText("10"), 1},
		{day, value.Value{Kind: value.Timestamp, N: value.Day + 1}, -1},
		{day, value.OfText("1970-01-02"), 0},
		{value.Value{Kind: value.Time, N: value.Hour}, value.OfText("0:30"), 1},
		{value.Value{Kind: value.Bytes, B: []byte("a")}, value.OfText("Z"), 1},
	} {
		forward, err := eval.Compare(&c.a, &c.b)
		backward, _ := eval.Compare(&c.b, &c.a)
		if err != nil || forward != c.want || backward != -c.want {
			t.Errorf("%s and %s: got %d and %d, %v, want %d", c.a, c.b, forward, backward, err, c.want)
		}
	}
}

func TestCompareDoesNotGuess(t *testing.T) {
	for _, pair := range [][2]value.Value{
		{value.OfText("a"), value.OfText("B")},
		{value.OfText("a b"), value.OfText("aa")},
		{value.OfInt(1), value.OfText("one")},
		{value.OfInt(1), {Kind: value.Date, N: 1}},
	} {
		if order, err := eval.Compare(&pair[0], &pair[1]); !errors.Is(err, eval.ErrUnknown) {
			t.Errorf("%s and %s: got %d, %v", pair[0], pair[1], order, err)
		}
	}
}

func TestEqual(t *testing.T) {
	document := value.Value{Kind: value.JSON, B: []byte(`{"a": 1, "b": [2]}`)}
	for _, c := range []struct {
		a, b          value.Value
		exact, folded bool
	}{
		{value.Value{}, value.Value{}, false, false},
		{value.OfText("Müller"), value.OfText("MULLER"), false, true},
		{value.OfInt(0), value.OfText(""), false, false},
		{document, value.OfText(`{"b":[2],"a":1}`), true, true},
		{document, value.OfText(`{"a": 1}`), false, false},
	} {
		for folds, want := range map[bool]bool{false: c.exact, true: c.folded} {
			if same, err := eval.Equal(&c.a, &c.b, folds); same != want || err != nil {
				t.Errorf("%s and %s with folds %t: got %t, %v", c.a, c.b, folds, same, err)
			}
		}
	}
}

func TestCompareOrBytes(t *testing.T) {
	nine, ten := number("9"), number("10")
	if order := eval.CompareOrBytes(&nine, &ten); order >= 0 {
		t.Errorf("9 against 10 gives %d, want them ordered as numbers", order)
	}
	lower, upper := value.Value{Kind: value.Text, B: []byte("a")}, value.Value{Kind: value.Text, B: []byte("B")}
	if _, err := eval.Compare(&lower, &upper); err == nil {
		t.Fatal("the order of a and B should depend on a collation")
	}
	if order := eval.CompareOrBytes(&lower, &upper); order <= 0 {
		t.Errorf("a against B gives %d, want them ordered by their bytes", order)
	}
}
