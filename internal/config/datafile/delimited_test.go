package datafile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

// lister shows each record as its line and its cells, with Quoted ones in quotes.
type lister struct{ records []string }

func (l *lister) visit(r Record) error {
	texts := make([]string, len(r.Cells))
	for i, cell := range r.Cells {
		texts[i] = cell.Text
		if cell.Form == Quoted {
			texts[i] = strconv.Quote(cell.Text)
		}
	}
	l.records = append(l.records, fmt.Sprintf("%d:%s", r.Line, strings.Join(texts, "/")))
	return nil
}

func (l *lister) String() string { return strings.Join(l.records, " ") }

func TestReadDelimited(t *testing.T) {
	for _, c := range []struct {
		separator  byte
		text, want string
	}{
		{',', "a, b ,\n", `1:a/b/`},
		{',', `"", " b " ,"c""d"`, `1:""/" b "/"c\"d"`},
		{',', "\"a\nb\",c\nd,e", `1:"a\nb"/c 3:d/e`},
		{',', "a\n\n , \n\"\"\n\"\",\"\"\nb", `1:a 4:"" 6:b`},
		{',', `5" nail,b`, `1:5" nail/b`},
		{',', "sep=;\na,b;c", `2:a,b/c`},
		{'\t', "\"open\tb", `1:"open/b`},
		{' ', `a  "b c"`, `1:a//"b c"`},
	} {
		var got lister
		if _, err := ReadDelimited("f", c.text, c.separator, got.visit); err != nil || got.String() != c.want {
			t.Errorf("%q: got %s, %v, want %s", c.text, &got, err, c.want)
		}
	}
}

func TestTheSeparatorIsFound(t *testing.T) {
	for text, want := range map[string]byte{
		"a\nb":                      ',',
		"a|b\n1|2":                  '|',
		"a\tb,c\n1\t2,3":            '\t',
		"1,5;2,5\n3,5;4,5":          ';',
		"a,b\n\"1;2;3\",4":          ',',
		"Prices, 2024\na;b\n1;2":    ';',
		"a,b\n1,2\n3,x;y\n4,5\n6,7": ',',
	} {
		if got, err := ReadDelimited("f", text, 0, new(lister).visit); got != want || err != nil {
			t.Errorf("%q: got %q, %v, want %q", text, got, err, want)
		}
	}
}

func TestReadingStopsAtAnError(t *testing.T) {
	for _, text := range []string{"a\n\"open", "a\n\"b\"c,d"} {
		if _, err := ReadDelimited("f.csv", text, ',', new(lister).visit); !errors.Is(err, message.ErrUsage) || !strings.HasPrefix(err.Error(), "f.csv:2: ") {
			t.Errorf("%q: got %v", text, err)
		}
	}
	full := errors.New("full")
	refuse := func(Record) error { return full }
	if _, err := ReadDelimited("f", "a", ',', refuse); !errors.Is(err, full) || !errors.Is(ReadCopyFormat("a", refuse), full) {
		t.Error("the visitor's error was lost")
	}
}

func TestWhatEncodingCSVWritesIsReadBack(t *testing.T) {
	pieces := []string{"a", "é", ",", ";", `"`, "\n", "a b"}
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		written := make([][]string, 1+r.IntN(3))
		for i := range written {
			written[i] = []string{"id", "", ""}
			for range r.IntN(6) {
				written[i][1+r.IntN(2)] += pieces[r.IntN(len(pieces))]
			}
		}
		var text strings.Builder
		if err := csv.NewWriter(&text).WriteAll(written); err != nil {
			t.Fatal(err)
		}
		var read [][]string
		_, err := ReadDelimited("f", text.String(), ',', func(record Record) error {
			var texts []string
			for _, cell := range record.Cells {
				texts = append(texts, cell.Text)
			}
			read = append(read, texts)
			return nil
		})
		if err != nil || !reflect.DeepEqual(read, written) {
			t.Fatalf("%q was read as %q, %v", written, read, err)
		}
	}
}
