package convert

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestTo(t *testing.T) {
	tiny := &schema.Type{Kind: schema.Int, Min: -128, Max: 127}
	price := &schema.Type{Kind: schema.Decimal, Precision: 4, Scale: 2}
	for _, c := range []struct {
		to         *schema.Type
		from, want string
		err        error
	}{
		{tiny, "12.5", "13", nil},
		{tiny, "-12.5", "-13", nil},
		{tiny, "128", "", ErrRange},
		{tiny, "many", "", ErrForm},
		{price, "99.994", "99.99", nil},
		{price, "99.995", "", ErrRange},
		{&schema.Type{Kind: schema.Decimal, Precision: 4, Scale: -2}, "1250", "1300", nil},
		{&schema.Type{Kind: schema.Decimal, Precision: 20}, "99999999999999999999", "99999999999999999999", nil},
		{&schema.Type{Kind: schema.Text, Length: 2}, "日本", "日本", nil},
		{&schema.Type{Kind: schema.Text, MaxBytes: 5}, "日本", "", ErrLength},
		{&schema.Type{Kind: schema.Text, Charset: schema.Latin1}, "żaba", "", ErrCharset},
		{&schema.Type{Kind: schema.Enum, Labels: []string{"a"}}, "b", "", ErrForm},
		{&schema.Type{Kind: schema.Date, Max: 1 << 20}, "2020-02-29T23:30:00-02:00", "2020-03-01", nil},
		{&schema.Type{Kind: schema.JSON}, `say "hi"`, `"say \"hi\""`, nil},
		{&schema.Type{Kind: schema.Array, Elem: &schema.Type{Kind: schema.Text}}, `["a b", null, "null"]`, `{"a b",NULL,"null"}`, nil},
		{&schema.Type{Kind: schema.Array, Elem: tiny}, `{1,200}`, "", ErrRange},
	} {
		v := value.OfText(c.from)
		if err := To(c.to, &v); !errors.Is(err, c.err) || err == nil && v.String() != c.want {
			t.Errorf("%s: got %s and %v, want %s and %v", c.from, v, err, c.want, c.err)
		}
	}
}

func TestArraysReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOf(rapid.StringOf(rapid.SampledFrom([]rune(`a ,"\{}NUL`)))).Draw(t, "texts")
		var elements []value.Value
		for _, text := range texts {
			elements = append(elements, value.OfText(text))
		}
		literal := AppendArray(nil, elements)
		read, ok := Elements(literal)
		if !ok || len(read) != len(texts) {
			t.Fatalf("%s reads as %v", literal, read)
		}
		for i, text := range texts {
			if read[i].IsNull() || string(read[i].B) != text {
				t.Fatalf("%s reads as %v", literal, read)
			}
		}
	})
}

func TestHashEquatesWhatACollationMay(t *testing.T) {
	hash := func(v value.Value, folds bool) uint64 { return Hash(0, &v, folds) }
	for _, pair := range [][2]string{{"Müller ", "MULLER"}, {"Straße", "strasse"}, {"ガッコウ", "かつこう"}, {"Ёлка", "елка"}} {
		a, b := value.OfText(pair[0]), value.OfText(pair[1])
		if hash(a, true) != hash(b, true) || hash(a, false) == hash(b, false) {
			t.Errorf("%q should be alike only when folded", pair)
		}
	}
	if hash(value.OfInt(3), false) != hash(value.Value{Kind: value.Decimal, N: 300, Scale: 2}, false) {
		t.Error("3 and 3.00 differ")
	}
}

func TestParseInterval(t *testing.T) {
	for text, want := range map[string]Interval{
		"1 year 2 mons": {Months: 14}, "-3 days +01:30:00": {Micros: -3*value.Day + 90*value.Minute}, "1.5 hours": {Micros: 90 * value.Minute},
	} {
		if got, ok := ParseInterval(text); !ok || got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
	if _, ok := ParseInterval("soon"); ok {
		t.Error("soon is an interval")
	}
}
