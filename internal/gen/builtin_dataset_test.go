package gen

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/seeder/seeder/internal/value"
)

func TestTheFieldsOfAPickAgree(t *testing.T) {
	_, columns, err := recordColumns(t, 50, "pick:pet_type.name", "pick:pet_type.legs", "pick:pet_type")
	if err != nil || countDistinct(columns[0]) != 2 {
		t.Fatal(columns, err)
	}
	for row, record := range columns[2] {
		if want := fmt.Sprintf(`{"name":%q,"legs":%s}`, columns[0][row], columns[1][row]); record != want {
			t.Fatalf("row %d has %s beside %s", row, record, want)
		}
	}
}

func TestRecordsAreJSONInTheColumnsOrder(t *testing.T) {
	dataset := datasetOf([]string{"z", `a"`}, [][]value.Value{{value.OfText("line\n"), {}}, {cents(150), value.OfBool(true)}})
	if got, want := fmt.Sprint(dataset.Records()), `[{"z":"line\n","a\"":null} {"z":1.50,"a\"":true}]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMissingDataIsNamed(t *testing.T) {
	blank := filepath.Join(t.TempDir(), "blank.txt")
	if err := os.WriteFile(blank, []byte(" \n\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	checkErrors(t, []specCase{
		{"file", "give the file"},
		{"file:path=" + Escape(blank), "is empty; put one value on each line"},
		{"pick:pet_typ", `did you mean "pet_type"`},
	})
}

func datasetOf(columns []string, rows [][]value.Value) Dataset {
	return Dataset{Columns: columns, Len: len(rows), Cell: func(record, column int) value.Value { return rows[record][column] }}
}

func TestAPathMayBeInQuotes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "my moths, all.txt")
	if err := os.WriteFile(path, []byte("atlas\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, columns, err := recordColumns(t, 1, "file:'"+path+"'", `file:path="`+path+`";case=up`)
	if got := fmt.Sprint(columns); err != nil || got != "[[atlas] [ATLAS]]" {
		t.Error(got, err)
	}
}
