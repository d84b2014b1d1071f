package gen

import (
	"math/big"
	"testing"
)

func TestCheckDigits(t *testing.T) {
	for _, row := range drawTable(t, "", 200, "isbn", "barcode:in_order", "iban") {
		for _, code := range row[:2] {
			sum := 0
			for i, c := range code {
				sum += int(c-'0') * []int{1, 3}[i%2]
			}
			if len(code) != 13 || sum%10 != 0 {
				t.Fatalf("%s fails its check", code)
			}
		}
		if n, _ := new(big.Int).SetString(row[2][4:]+"1314"+row[2][2:4], 10); n.Mod(n, big.NewInt(97)).Int64() != 1 {
			t.Fatalf("%s fails its check", row[2])
		}
	}
}
