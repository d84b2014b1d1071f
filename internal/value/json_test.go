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

func TestAppendJSONNumberMendsWhatJSONForbids(t *testing.T) {
	for text, want := range map[string]string{"1.50": "1.50", "1e3": "1e3", "+5": "5", "007": "7", ".5": "0.5", "Infinity": `"Infinity"`} {
		if got := AppendJSONNumber(nil, []byte(text)); string(got) != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAppendJSONDocumentStaysOnOneLine(t *testing.T) {
	for document, want := range map[string]string{`{"a": 1}`: `{"a": 1}`, "[1,\r\n 2]": "[1,2]", "no\njson": `"no\njson"`, "": `""`} {
		if got := AppendJSONDocument([]byte("x"), []byte(document)); string(got) != "x"+want {
			t.Errorf("%q: got %s, want x%s", document, got, want)
		}
	}
}

func TestKeysAndCommasMakeAnObject(t *testing.T) {
	b := []byte("{")
	for _, name := range []string{"a", `"b"`} {
		b = AppendJSONKey(AppendJSONComma(b), name)
		b = AppendJSONString(b, []byte("["))
	}
	if got, want := string(b)+"}", `{"a":"[","\"b\"":"["}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFromJSON(t *testing.T) {
	for _, c := range []struct {
		document string
		kind     Kind
		text     string
	}{
		{"null", Null, "NULL"}, {" true ", Bool, "true"}, {"12", Int, "12"}, {"1.50", Decimal, "1.50"},
		{`"12"`, Text, "12"}, {`"\u00e9"`, Text, "é"}, {" [1] ", JSON, "[1]"}, {`{"a": 1}`, JSON, `{"a": 1}`},
	} {
		if got := FromJSON([]byte(c.document)); got.Kind != c.kind || got.String() != c.text {
			t.Errorf("%s: got %s of kind %d, want %s of kind %d", c.document, got, got.Kind, c.text, c.kind)
		}
	}
}
