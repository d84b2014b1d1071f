package config

import (
	"errors"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// show puts text in quotes, so that a cell's type can be seen.
func show(d *Dataset) string {
	lines := []string{strings.Join(d.Columns, ",")}
	for row := range d.Len() {
		cells := make([]string, len(d.Columns))
		for i := range cells {
			v := d.Cell(row, i)
			if cells[i] = v.String(); v.Kind == value.Text {
				cells[i] = strconv.Quote(cells[i])
			} else if d.IsAbsent(row, i) {
				cells[i] = "absent"
			}
		}
		lines = append(lines, strings.Join(cells, ","))
	}
	return strings.Join(lines, " / ") + "\n"
}

func productColumns() []*schema.Column {
	var columns []*schema.Column
	for name, kind := range map[string]schema.Kind{
		"id": schema.Int, "name": schema.Text, "unit_price": schema.Decimal, "active": schema.Bool, "added": schema.Date,
		"seen": schema.Timestamp, "opens": schema.Time, "extra": schema.JSON, "size": schema.Enum, "photo": schema.Bytes,
	} {
		columns = append(columns, &schema.Column{Name: name, Type: &schema.Type{Kind: kind, Labels: []string{"small"}}})
	}
	return columns
}

// fit loads a data file, with options such as "dates: dmy", for a table of those columns.
func fit(t *testing.T, columns []*schema.Column, name, options, text string) (string, error) {
	t.Helper()
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, name), text)
	file, err := Parse(filepath.Join(dir, FileName), "tables: {t: {data: {file: "+name+", "+options+"}}}")
	if err != nil {
		return "", err
	}
	fitted, err := file.Rules.Tables[0].Data.Fit(columns)
	if err != nil {
		return "", err
	}
	return strings.TrimSpace(show(fitted)), nil
}

func TestFilesAsPeopleSaveThemGiveTheSameRows(t *testing.T) {
	const (
		header = "id,name,unit_price,active,added\n"
		rows   = "1,\"Tea, green\",1234.50,true,2024-01-31\n2,,0.75,false,2024-02-01\n"
		want   = `id,name,unit_price,active,added / 1,"Tea, green",1234.50,true,2024-01-31 / 2,NULL,0.75,false,2024-02-01`
		first  = `{"id": 1, "name": "Tea, green", "unit_price": 1234.50, "active": true, "added": "2024-01-31"}`
		second = `{"id": "2", "added": "1 Feb 2024", "name": null, "unit_price": 7.5e-1, "active": 0}`
	)
	for _, c := range []struct{ file, options, text string }{
		{"clean.csv", "", header + rows},
		{"windows.CSV", "", "\ufeff" + strings.ReplaceAll(header+rows, "\n", "\r\n")},
		{"words.csv", "", "ID , Name,Unit Price,ACTIVE,added\n" + rows},
		{"title.csv", "", "Price list, spring\n\n,,,,\nWhat,,How much,,When\n" + header + "  \n" + rows + ",,,,\n\n"},
		{"german.csv", "", "id;name;unitPrice;active;added;\n1;Tea, green;1.234,50 €;WAHR;31.01.2024;\n2;;0,75;FALSCH;01.02.2024;"},
		{"hint.csv", "", "sep=|\nid|name|unit_price|active|added\n1.0|Tea, green|$1,234.50|Y|1/31/2024\n2.0||7.5E-01|N|2/1/2024"},
		{"quoted.csv", "", `"id","name","unit_price","active","added"` + "\n" + `"1","Tea, green","1 234,50","yes","January 31st, 2024"` + "\n" + `"2","","0,75","no","Thu, 1-Feb-2024"`},
		{"tabs.tsv", "", "id\tname\tunit_price\tactive\tadded\n1\tTea, green\t1234.50\tt\t2024/01/31\n2\t\\N\t0.75\tf\t20240201"},
		{"excel.tsv", "", "id\tname\tunit_price\tactive\tadded\n1\t\"Tea, green\"\t1234,50\tTRUE\t31.1.2024\n2\t\t0,75\tFALSE\t1.2.2024"},
		{"bare.csv", "columns: [id, name, unit_price, active, added]", rows},
		{"mapped.csv", `map: {Product: name}, drop: [notes, ""]`, ",id,product,unit_price,active,added,Notes\n0,1,\"Tea, green\",1234.50,1,31/01/2024,x\n1,2,,0.75,0,01/02/2024,y"},
		{"serial.csv", "dates: excel, null_values: [n/a]", header + "1,\"Tea, green\",1234.50,true,45322\n2,n/a,0.75,false,45323"},
		{"short.csv", "dates: mdy", header + "1,\"Tea, green\",1234.50,true,1/31/24\n2,,0.75,false,2/1/24"},
		{"list.json", "", "[" + first + ",\n" + second + "]"},
		{"wrapped.json", "", `{"products": [` + first + "," + second + "]}"},
		{"list.jsonl", "", "[" + first + "," + second + "]"},
		{"lines.ndjson", "", first + "\n\n" + second + "\n"},
		{"list.yaml", "", "- " + first + "\n- " + second},
		{"labelled.yml", "", "tea: " + first + "\nother: " + second},
		{"positional.json", "", `[["id", "name", "unit_price", "active", "added"], [1, "Tea, green", 1234.50, true, "2024-01-31"], [2, null, 0.75, false, "2024-02-01"]]`},
	} {
		if got, err := fit(t, productColumns(), c.file, c.options, c.text); got != want || err != nil {
			t.Errorf("%s: got %s, %v", c.file, got, err)
		}
	}
}

func TestCellsTakeTheColumnsType(t *testing.T) {
	for text, want := range map[string]string{
		"name,id\n007,007\n\"\",NULL\n\" a \"\"b\"\"\nc\",\"1,000\"": `"007",7 / "",NULL / " a \"b\"\nc",1000`,
		"unit_price\n1.250":                "1.250",
		"id;name\n1.250;a":                 `1250,"a"`,
		"unit_price;name\n1.250;a\n2,5;b":  `1250,"a" / 2.5,"b"`,
		"unit_price;name\n1,250;a\n−2,5;b": `1.250,"a" / -2.5,"b"`,
		"id\n12345678901234567890":         "12345678901234567890",
		"seen\n1/31/2024 9:05 PM\n2024-02-01\n2024-02-01T10:00:00.5+01:00\n2/2/2024 12:00 am -05:00": "2024-01-31 21:05:00 / 2024-02-01 00:00:00 / 2024-02-01 09:00:00.5 / 2024-02-02 05:00:00",
		"added,seen\n01/02/2024,25/12/2024":       "2024-02-01,2024-12-25 00:00:00",
		"added\n2024年1月31日\n2024-01-31T00:00:00Z": "2024-01-31 / 2024-01-31",
		"opens\n9:30\n5 PM":                       "09:30:00 / 17:00:00",
		"extra,size,photo\n[1],SMALL,\\x4142":     `[1],"small",4142`,
	} {
		got, err := fit(t, productColumns(), "f.csv", "", text)
		if _, rows, _ := strings.Cut(got, " / "); rows != want || err != nil {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

func TestBackslashesInTSV(t *testing.T) {
	for _, c := range []struct{ options, text, want string }{
		{"", "name\n\"a\\tb\\\\\"\n\\N", `name / "\"a\tb\\\"" / NULL`},
		{"", `name` + "\n" + `C:\temp\data`, `name / "C:\\temp\\data"`},
		{"format: tsv", `name` + "\n" + `C:\temp`, `name / "C:\\temp"`},
		{"format: copy", `name` + "\n" + `a\nb`, `name / "a\nb"`},
	} {
		if got, err := fit(t, productColumns(), "f.tsv", c.options, c.text); got != c.want || err != nil {
			t.Errorf("%q: got %s, %v", c.text, got, err)
		}
	}
}

func TestWithNoTableEachColumnIsTypedByItsCells(t *testing.T) {
	got, err := fit(t, nil, "f.csv", "", "Shops\n\nn;zip;rate;open;since;mixed;ip;phone\n1;01234;1,5;TRUE;31.01.2024;1;10.200.100.100;+4912\n2;98765;2;false;01.02.2024;a;10.200.100.101;+4913")
	const want = `n,zip,rate,open,since,mixed,ip,phone / 1,"01234",1.5,true,2024-01-31,"1","10.200.100.100","+4912" / 2,"98765",2,false,2024-02-01,"a","10.200.100.101","+4913"`
	if got != want || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestWhatCannotBeReadIsNamedWithItsRemedy(t *testing.T) {
	for _, c := range []struct{ file, options, text, want string }{
		{"f.csv", "", "id,nme\n1,a", "f.csv:1: the table has no column \"nme\"; did you mean \"name\"?\n  beside the data, write map: {nme: name} or drop: [nme]"},
		{"f.csv", "", "1,a\n2,b", "if the data has no header, name its columns"},
		{"f.csv", "drop: [nots]", "id,notes\n1,a", `seeder.yaml:1: the data has no column "nots"; did you mean "notes"?`},
		{"f.csv", "", "id,ID\n1,2", `two columns of the data are for "id"`},
		{"f.csv", "", "added\n01/02/2024", `f.csv:2: added: "01/02/2024" is an ambiguous date, as the file does not settle whether the day or the month comes first; set dates: dmy`},
		{"f.csv", "", "added\n13/02/2024\n02/13/2024", "ambiguous date"},
		{"f.csv", "", "added\n31/01/24", "its year is short"},
		{"f.csv", "", "added\n2023-02-29", "not a date in the calendar"},
		{"f.csv", "", "added\n45322", "set dates: excel"},
		{"f.csv", "", "added\n2024-01-31 09:00", "has a time of day"},
		{"f.csv", "", "id;unit_price\n1;1.234", `f.csv:2: unit_price: "1.234" is ambiguous: it may be 1.234 or 1234; set decimal:`},
		{"f.csv", "", "unit_price\n\"1,234\"", "is ambiguous"},
		{"f.csv", "", "id;unit_price\n1;1.5\n2;2,5", "both decimal points and decimal commas"},
		{"f.csv", "", "id\n1.5", "not a whole number"},
		{"f.csv", "", "id\n1\n#N/A", `f.csv:3: id: "#N/A" is not a number`},
		{"f.csv", "", "id\n1e999999999", "is not a number"},
		{"f.csv", "", "active\nmaybe", "not a boolean"},
		{"f.csv", "", "extra\n{a}", "is not JSON"},
		{"f.csv", "", "id,name\n1,a\n2,b,c", "f.csv:3: this row has 3 cells, but the data has 2 columns"},
		{"f.csv", "", "id,name\n1,a\n2", "f.csv:3: this row has 1 cell"},
		{"f.csv", "", "id,name\n1,a\n2,\"b\n3,c", "f.csv:3: a quoted cell does not end"},
		{"f.csv", "", "name,unit_price\na,1.5\nb,2\nTotal,3.5", "f.csv:4: this looks like a row of totals"},
		{"f.csv", "", "id,name\n", "no rows below the header"},
		{"f.tsv", "", "name\nC:\\temp", "f.tsv:2: a backslash here is ambiguous"},
		{"f.csv", "", "", "the data is empty"},
		{"f.csv", "", "name\nMu\xf1oz", "encoding: windows-1252"},
		{"f.json", "", "[\n{\"id\": 1},\n]", "f.json:3: this is not valid JSON: remove the trailing comma"},
		{"f.json", "", "[\n{\"id\": 1},\n{\"id\": 2, \"x\": 1}]", `f.json:3: the table has no column "x"`},
		{"f.json", "", "[{\"id\": 1},\n[2]]", "f.json:2: this row is not written like the first"},
		{"f.json", "", "[{\"id\": 1}", "the file ends before"},
		{"f.json", "", strings.Repeat("[", 1e6), "the nesting is too deep"},
	} {
		if got, err := fit(t, productColumns(), c.file, c.options, c.text); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q\n gave %s%v\n want %s", c.text, got, err, c.want)
		}
	}
}

func FuzzFit(f *testing.F) {
	f.Add("Title\nid;Unit Price;added;seen\n1;\"1.234,5\";1 Feb 2024;1/2/2024 9:30 pm\n")
	f.Add(`[{"id": 1e3, "opens": "5 pm", "extra": {"a": [1]}}, {"added": "31.01.2024"}]`)
	columns := productColumns()
	f.Fuzz(func(t *testing.T, text string) {
		var csv, tsv, json rawData
		err := document.JSONRecords("f", text, false, json.nodeReader())
		problems := []error{err, csv.readDelimited(text, "csv"), tsv.readDelimited(text, "tsv")}
		for _, from := range []*rawData{&csv, &tsv, &json} {
			_, typed := from.dataset(columns)
			_, untyped := from.dataset(nil)
			problems = append(problems, typed, untyped)
		}
		for _, err := range problems {
			if err != nil && !errors.Is(err, message.ErrUsage) {
				t.Error(err)
			}
		}
	})
}
