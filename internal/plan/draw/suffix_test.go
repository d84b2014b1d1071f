package draw

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/value"
)

func TestTheSuffixSuitsTheValue(t *testing.T) {
	for _, c := range []struct {
		from    string
		longest int
		want    string
	}{
		{"ann", 99, "ann42"},
		{"ann7", 99, "ann7-42"},
		{"red-fox", 99, "red-fox-42"},
		{"Ann Lee", 99, "Ann Lee 42"},
		{"Ann Lee", 6, "Ann 42"},
		{"ann7@example.com", 99, "ann42@example.com"},
		{"annabel@example.com", 17, "ann42@example.com"},
		{"annabel@example.com", 6, "anna42"},
		{"0123456789abcdef0123456789abcdef", 99, "0123456789abcdef0123456789abca42"},
	} {
		v := value.OfText(c.from)
		source(t, solve.NewDomain(text), "").text.addSuffix(41, c.longest, nil, &v)
		if v.String() != c.want || suffixOf(v.B) != 42 {
			t.Errorf("%s in %d: got %s, want %s", c.from, c.longest, v, c.want)
		}
	}
}
