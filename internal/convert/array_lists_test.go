package convert_test

import (
	"errors"
	"testing"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestNestedListsBecomeDimensions(t *testing.T) {
	digits := &schema.Type{Kind: schema.Array, Elem: &schema.Type{Kind: schema.Int, Max: 9}}
	for list, want := range map[string]struct {
		literal string
		err     error
	}{
		`[[1, "2"], [null, 4]]`: {literal: "{{1,2},{NULL,4}}"},
		`[0:1]={4,5}`:           {literal: "[0:1]={4,5}"},
		`[]`:                    {literal: "{}"},
		`[[1], [2, 3]]`:         {err: convert.ErrUneven},
		`[[1], [20]]`:           {err: convert.ErrRange},
		`[[[[[[[1]]]]]]]`:       {err: convert.ErrDepth},
	} {
		v := value.OfText(list)
		if err := convert.To(digits, &v); !errors.Is(err, want.err) || err == nil && string(v.B) != want.literal {
			t.Errorf("%s: got %s and %v", list, v.B, err)
		}
	}
}
