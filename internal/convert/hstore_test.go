package convert_test

import (
	"testing"

	"github.com/seeder/seeder/internal/convert"
)

func TestHstoreIsWrittenInOneForm(t *testing.T) {
	for text, want := range map[string]string{
		"":                      "",
		`b => null ,a=>1, a=>2`: `"a"=>"1", "b"=>NULL`,
		`"\"k\\"=>"NULL"`:       `"\"k\\"=>"NULL"`,
	} {
		if h, ok := convert.ParseHstore(text); !ok || string(h.Append(nil)) != want {
			t.Errorf("%s: got %s, %t", text, h.Append(nil), ok)
		}
	}
	for _, text := range []string{"a", "a=>", `"a=>1`, "a=>1 b=>2", "=>1"} {
		if h, ok := convert.ParseHstore(text); ok {
			t.Errorf("%s is read as %s", text, h.Append(nil))
		}
	}
}
