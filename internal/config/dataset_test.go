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
