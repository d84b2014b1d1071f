package gen

import "testing"

func TestDecimalBounds(t *testing.T) {
	checkBounds(t, []specCase{
		{"decimal", "0.00 to 1000.00"},
		{"decimal:2000", "2000.00 to 3000.00"},
		{"decimal:,-1", "-1001.00 to -1.00"},
		{"decimal:0.1234,1", "0.1234 to 1.0000"},
		{"decimal:-0.129,0.129;maxFractionDigits=2", "-0.12 to 0.12"},
		{"decimal:1,2,0,0", "1 to 2"},
		{"decimal:0,1e25", "0.00 to 10000000000000000000000000.00"},
	})
	checkErrors(t, []specCase{
		{"decimal:2,1", "swap them"},
		{"decimal:0,1,0,101", "from 0 to 100"},
	})
}

func TestDecimalsBeyond64BitsVaryInEveryDigit(t *testing.T) {
	texts := drawTexts(t, testRegistry(t), "decimal:0,0.9,30,30", 200)
	for place := len("0."); place < len("0.")+30; place++ {
		seen := map[byte]bool{}
		for _, text := range texts {
			seen[text[place]] = true
		}
		if len(seen) < 9 {
			t.Errorf("place %d has only %d different digits", place, len(seen))
		}
	}
}
