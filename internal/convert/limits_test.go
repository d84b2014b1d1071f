package convert

import (
	"errors"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestToSaysWhyAValueDoesNotFit(t *testing.T) {
	for _, c := range []struct {
		to   *schema.Type
		from string
		want error
	}{
		{tinyint, "128", ErrRange},
		{tinyint, "-128.5", ErrRange},
		{bigint, "9223372036854775808", ErrRange},
		{price, "99.995", ErrRange},
		{&schema.Type{Kind: schema.Decimal, Precision: 20}, "100000000000000000000", ErrRange},
		{&schema.Type{Kind: schema.Decimal, Unsigned: true}, "-0.1", ErrRange},
		{&schema.Type{Kind: schema.Float, Single: true}, "1e39", ErrRange},
		{date, "1969-12-31", ErrRange},
		{arrayOf(tinyint), "{1,200}", ErrRange},
		{&schema.Type{Kind: schema.Text, Length: 2}, "abc", ErrLength},
		{&schema.Type{Kind: schema.Text, MaxBytes: 5}, "日本", ErrLength},
		{&schema.Type{Kind: schema.Bytes, Length: 2}, "日", ErrLength},
		{&schema.Type{Kind: schema.Text, Charset: schema.ASCII}, "é", ErrCharset},
		{&schema.Type{Kind: schema.Text, Charset: schema.Latin1}, "żaba", ErrCharset},
		{&schema.Type{Kind: schema.Text, Charset: schema.BMP}, "😀", ErrCharset},
		{text, "a\x00", ErrCharset},
		{tinyint, "many", ErrForm},
		{date, "soon", ErrForm},
		{&schema.Type{Kind: schema.Time}, "noon", ErrForm},
		{&schema.Type{Kind: schema.Bool}, "2", ErrForm},
		{&schema.Type{Kind: schema.Interval}, "", ErrForm},
		{&schema.Type{Kind: schema.Enum, Labels: []string{"a"}}, "b", ErrForm},
		{&schema.Type{Kind: schema.Set, Labels: []string{"a"}}, "a,b", ErrForm},
		{&schema.Type{Kind: schema.Bit}, "121", ErrForm},
		{&schema.Type{Kind: schema.Bit, Length: 2}, "101", ErrForm},
		{&schema.Type{Kind: schema.Bit, Length: 2, Fixed: true}, "1", ErrForm},
		{&schema.Type{Kind: schema.UUID}, "00112233-4455-6677-8899-aabbccddeefg", ErrForm},
		{&schema.Type{Kind: schema.UUID}, "001122334-455-6677-8899-aabbccddeeff", ErrForm},
	} {
		v := value.OfText(c.from)
		if err := To(c.to, &v); !errors.Is(err, c.want) {
			t.Errorf("%q as kind %d: got %v, want %v", c.from, c.to.Kind, err, c.want)
		}
	}
}
