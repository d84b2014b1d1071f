package config

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/seeder/seeder/internal/value"
)

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestADataFileTakesLittleMoreMemoryThanItsText(t *testing.T) {
	const records = 50_000
	for name, layout := range map[string]struct{ head, record string }{
		"people.csv":    {"id,name,born\n", "%d,Person number %[1]d,1990-01-02\n"},
		"people.ndjson": {"", `{"id": %d, "name": "Person number %[1]d", "born": "1990-01-02"}` + "\n"},
	} {
		text := []byte(layout.head)
		for i := range records {
			text = fmt.Appendf(text, layout.record, i)
		}
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, name), text, 0o600); err != nil {
			t.Fatal(err)
		}
		size := int64(len(text))
		before := liveBytes()
		file, err := Parse(filepath.Join(folder, FileName), "datasets: {people: "+name+"}")
		if err != nil {
			t.Fatal(err)
		}
		if held := liveBytes() - before; held > 2*size {
			t.Errorf("%s has %d bytes, and takes %d", name, size, held)
		}
		people := file.Rules.Datasets["people"]
		if id := people.Cell(records-1, 0); people.Len() != records || id.Kind != value.Int || id.N != records-1 {
			t.Errorf("%s has %d records, the last with the id %v", name, people.Len(), id)
		}
	}
}

func TestRecordsThatAreLeftOutDoNotMoveTheOthersLines(t *testing.T) {
	file, err := Parse("f", "datasets:\n  d:\n    - {a: 1, b: x}\n    - {a: 2, b: y}\n    - {a: 3}\n    - {a: 4, b: z}")
	if err != nil {
		t.Fatal(err)
	}
	isFirst := func(record int) bool { return record == 0 }
	rest := file.Rules.Datasets["d"].Without(isFirst).Without(isFirst)
	if got := show(rest); got != `a,b / 3,absent / 4,"z"`+"\n" || rest.Position(0).Line != 5 {
		t.Errorf("got %s from line %d", got, rest.Position(0).Line)
	}
	if none := rest.Without(func(int) bool { return true }); none.Len() != 0 {
		t.Errorf("%d records are left", none.Len())
	}
}

func TestADatasetBuiltInCodeTellsAbsentFromNull(t *testing.T) {
	built := NewDataset([]Cells{{"b": value.OfInt(1)}, {"a": value.OfText("x"), "b": {}}})
	if got := show(built); got != `a,b / absent,1 / "x",NULL`+"\n" {
		t.Errorf("got %s", got)
	}
}
