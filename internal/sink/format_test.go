package sink_test

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

type fixedRows [][]value.Value

func (rows fixedRows) Row(i int64) ([]value.Value, error) { return rows[i], nil }

func write(t *testing.T, format sink.Format, columns []*schema.Column, options sink.FormatOptions, rows fixedRows) string {
	t.Helper()
	encoder, err := sink.NewFileEncoder(format, columns, options)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	table := &plan.Table{Rows: int64(len(rows)), Open: func() plan.Reader { return rows }}
	if err := encoder.Write(context.Background(), &out, table, sink.Options{BatchRows: 1}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestEachFormatEscapesItsValues(t *testing.T) {
	columns := []*schema.Column{{Name: "a,b"}, {Name: "=n"}}
	rows := fixedRows{{value.OfText("x\"y'\n\\"), value.OfInt(-1)}, {value.OfText(""), {}}, {value.OfText(" =1+1"), value.OfBool(true)}}
	for _, c := range []struct {
		format  sink.Format
		options sink.FormatOptions
		want    string
	}{
		{sink.Text, sink.FormatOptions{Separator: "|"}, "x\"y'\n\\|-1\n|NULL\n =1+1|true\n"},
		{sink.CSV, sink.FormatOptions{Header: true}, "\"a,b\",=n\n\"x\"\"y'\n\\\",-1\n\"\",\n\" =1+1\",true\n"},
		{sink.CSV, sink.FormatOptions{Separator: "-", Dialect: myschema.Dialect}, "\"x\"\"y'\n\\\"-\"-1\"\n\"\"-\n\" =1+1\"-1\n"},
		{sink.CSV, sink.FormatOptions{Header: true, Spreadsheet: true}, "\uFEFF\"a,b\",'=n\r\n\"x\"\"y'\n\\\",-1\r\n\"\",\r\n' =1+1,true\r\n"},
		{sink.TSV, sink.FormatOptions{}, "x\"y'\\n\\\\\t-1\n\t\\N\n =1+1\ttrue\n"},
		{sink.NDJSON, sink.FormatOptions{}, `{"a,b":"x\"y'\n\\","=n":-1}` + "\n" + `{"a,b":"","=n":null}` + "\n" + `{"a,b":" =1+1","=n":true}` + "\n"},
	} {
		if got := write(t, c.format, columns, c.options, rows); got != c.want {
			t.Errorf("%s %+v:\n got %q\nwant %q", c.format, c.options, got, c.want)
		}
	}
}

func TestJSONIsOneArrayOfAnyLength(t *testing.T) {
	for _, columns := range [][]*schema.Column{nil, {{Name: "n"}}} {
		rows := fixedRows{{value.OfInt(1)}, {value.OfInt(2)}, {value.OfInt(3)}}
		for count := range len(rows) + 1 {
			var decoded []map[string]int
			text := write(t, sink.JSON, columns, sink.FormatOptions{}, rows[:count])
			if err := json.Unmarshal([]byte(text), &decoded); err != nil || len(decoded) != count {
				t.Errorf("%d rows gave %q: %v", count, text, err)
			}
		}
	}
}

func TestArraysKeepTheTypeOfTheirElements(t *testing.T) {
	for kind, c := range map[schema.Kind][2]string{
		schema.Int:  {`{{1,NULL},{-2,3}}`, `[[1,null],[-2,3]]`},
		schema.Bool: {`{t,false}`, `[true,false]`},
		schema.Text: {`{1,"a,b"}`, `["1","a,b"]`},
		schema.JSON: {`{"{\"a\":1}"}`, `[{"a":1}]`},
	} {
		columns := []*schema.Column{{Name: "v", Type: &schema.Type{Kind: schema.Array, Elem: &schema.Type{Kind: kind}}}}
		if got := write(t, sink.NDJSON, columns, sink.FormatOptions{}, fixedRows{{{Kind: value.Array, B: []byte(c[0])}}}); got != `{"v":`+c[1]+"}\n" {
			t.Errorf("%s gave %s", c[0], got)
		}
	}
}

func TestSQLLoadsOnEveryEngine(t *testing.T) {
	const text = `O'Neil \' "x"; -- é`
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, "CREATE TABLE notes (body varchar(50), n int)")
		options := sink.FormatOptions{Dialect: registry.Find(db.Dialect).Dialect, Table: &schema.Table{Name: "notes"}}
		db.Exec(t, write(t, sink.SQL, []*schema.Column{{Name: "body"}, {Name: "n"}}, options, fixedRows{{value.OfText(text), {}}}))
		if got := db.Strings(t, "SELECT body FROM notes WHERE n IS NULL"); len(got) != 1 || got[0] != text {
			t.Errorf("got %q", got)
		}
	})
}

func TestOptionsThatCannotWorkAreRefused(t *testing.T) {
	for format, options := range map[sink.Format]sink.FormatOptions{sink.JSON: {Spreadsheet: true}, sink.CSV: {Separator: `"`}, sink.SQL: {}, "xml": {}} {
		if _, err := sink.NewFileEncoder(format, []*schema.Column{{Name: "a"}}, options); !errors.Is(err, message.ErrUsage) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestParseFormat(t *testing.T) {
	if format, err := sink.ParseFormat("NDJson"); err != nil || format != sink.NDJSON {
		t.Errorf("got %q and error %v", format, err)
	}
	if _, err := sink.ParseFormat("jsno"); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), "did you mean") {
		t.Errorf("a typing mistake gave %v", err)
	}
}
