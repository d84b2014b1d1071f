package recipes_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestAShortfallIsBlamedOnAFirstCellOnlyInItsOwnRow(t *testing.T) {
	const ddl = "CREATE TABLE t (a int NOT NULL, b int NOT NULL, c int, CHECK (a < b));"
	for _, c := range []struct {
		name, section string
		line          int
	}{
		{"the second record breaks the CHECK", "first:\n    - {a: 1, b: 2}\n    - {a: 2, b: 1}", 6},
		{"the rules do, after the first rows", "first: [{a: 1, b: 2}]\n    columns: {a: {value: 2}, b: {value: 1}}", 0},
		{"the rules do, beside an unrelated cell", "first: [{c: 1}]\n    columns: {a: {value: 2}, b: {value: 1}}", 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			shortfalls := build(t, plantest.Case{DDL: ddl, Config: "tables:\n  t:\n    " + c.section}).Tables[0].Shortfalls
			if len(shortfalls) != 1 {
				t.Fatalf("got the shortfalls %v", shortfalls)
			}
			line := 0
			if _, cell := shortfalls[0].FailedFirstCell(); cell != nil {
				line = cell.At.Line
			}
			if line != c.line {
				t.Errorf("line %d is blamed, want %d", line, c.line)
			}
		})
	}
}
