package value

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// quoted shows a list with its text in quotes, so that NULL and "NULL" differ.
func quoted(list []Value) string {
	var texts []string
	for _, v := range list {
		if v.IsNull() {
			texts = append(texts, "NULL")
		} else {
			texts = append(texts, strconv.Quote(v.String()))
		}
	}
	return strings.Join(texts, " ")
}

func TestAppendArray(t *testing.T) {
	for want, elements := range map[string][]Value{
		`{}`:                      nil,
		`{1,NULL,true}`:           {OfInt(1), {}, OfBool(true)},
		`{plain,"two words",""}`:  {OfText("plain"), OfText("two words"), OfText("")},
		`{"null","a,b","{c}"}`:    {OfText("null"), OfText("a,b"), OfText("{c}")},
		`{"say \"hi\"","C:\\"}`:   {OfText(`say "hi"`), OfText(`C:\`)},
		`{"\\x00ff"}`:             {{Kind: Bytes, B: []byte{0, 255}}},
		`{"1970-01-01 00:00:01"}`: {{Kind: Timestamp, N: Second}},
		`{"{\"a\":1}"}`:           {{Kind: JSON, B: []byte(`{"a":1}`)}},
	} {
		if got := AppendArray(nil, elements); string(got) != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestParseArray(t *testing.T) {
	for literal, want := range map[string]string{
		`{}`:                 ``,
		`{1,2}`:              `"1" "2"`,
		`{ a , b c }`:        `"a" "b c"`,
		`{NULL,null,"NULL"}`: `NULL NULL "NULL"`,
		`{""," a,}"}`:        `"" " a,}"`,
		`{a\,b,"\"\\"}`:      `"a,b" "\"\\"`,
	} {
		if got, ok := ParseArray([]byte(literal)); !ok || quoted(got) != want {
			t.Errorf("%s: got %s, %t, want %s", literal, quoted(got), ok, want)
		}
	}
	for _, literal := range []string{``, `{`, `}`, `1,2`, `{1,2`, `{{1},{2}}`, `[1,2]`} {
		if got, ok := ParseArray([]byte(literal)); ok {
			t.Errorf("%s reads as %s", literal, quoted(got))
		}
	}
}

func TestAnEmptyMemberOfARangeIsNull(t *testing.T) {
	for list, want := range map[string]string{`1,`: `"1" NULL`, `,`: `NULL NULL`, `"",NULL`: `"" "NULL"`} {
		if got := quoted(SplitMembers([]byte(list), "")); got != want {
			t.Errorf("%s: got %s, want %s", list, got, want)
		}
	}
}

func TestAppendJSONArray(t *testing.T) {
	for literal, want := range map[string]string{
		`{1, 2.50,NULL}`:    `[1,2.50,null]`,
		`{{1,2},{3,4}}`:     `[[1,2],[3,4]]`,
		`[0:1]={7,8}`:       `[7,8]`,
		`{NaN,"NULL",a;b}`:  `["NaN","NULL","a;b"]`,
		`{;a,;}`:            `[";a",";"]`,
		`{"(1,2)";"(3,4)"}`: `["(1,2)","(3,4)"]`,
		`no array`:          `"no array"`,
	} {
		if got := AppendJSONArray(nil, []byte(literal), AppendJSONNumber); string(got) != want {
			t.Errorf("%s: got %s, want %s", literal, got, want)
		}
	}
}

func TestArraysReadBackAsValuesAndAsJSON(t *testing.T) {
	pieces := []string{"a", " ", ",", `"`, `\`, "{", "}", ";", "NULL", "é", "\n"}
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		texts := make([]string, r.IntN(4))
		elements := make([]Value, len(texts))
		for i := range texts {
			for range r.IntN(4) {
				texts[i] += pieces[r.IntN(len(pieces))]
			}
			elements[i] = OfText(texts[i])
		}
		literal := AppendArray(nil, elements)
		if read, ok := ParseArray(literal); !ok || quoted(read) != quoted(elements) {
			t.Fatalf("%s reads as %s, want %q", literal, quoted(read), texts)
		}
		var decoded []string
		document := AppendJSONArray(nil, literal, AppendJSONString)
		if err := json.Unmarshal(document, &decoded); err != nil || !slices.Equal(decoded, texts) {
			t.Fatalf("%s is %s in JSON, want %q", literal, document, texts)
		}
	}
}
