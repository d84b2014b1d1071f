package value

import (
	"encoding/json"
	"math"
	"testing"
)

func TestEveryKindKeepsItsType(t *testing.T) {
	for want, v := range map[string]Value{
		`null`:                            {},
		`true`:                            OfBool(true),
		`12.50`:                           {Kind: Decimal, N: 1250, Scale: 2},
		`1e+30`:                           OfFloat(1e30),
		`"NaN"`:                           OfFloat(math.NaN()),
		`0.1234567890123456789012`:        {Kind: BigNumber, B: []byte(".1234567890123456789012")},
		`"1970-01-02"`:                    {Kind: Date, N: 1},
		`"00ff"`:                          {Kind: Bytes, B: []byte{0, 255}},
		`"é\"\\\n\u001b\u009b\ufffd"`:     OfText("é\"\\\n\x1b\u009b\xff"),
		`{"a":[1]}`:                       {Kind: JSON, B: []byte("{\n\"a\": [1]}")},
		`[["a b",null],["NULL","x\",}"]]`: {Kind: Array, B: []byte(`{{a b,NULL},{"NULL","x\",}"}}`)},
		`[]`:                              {Kind: Array, B: []byte(`{}`)},
	} {
		if got := AppendJSON(nil, &v); string(got) != want || !json.Valid(got) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
