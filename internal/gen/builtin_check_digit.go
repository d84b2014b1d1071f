package gen

import (
	"math"
	"strconv"

	"github.com/seeder/seeder/internal/gen/random"
)

// barcodes builds EAN-13 codes of a prefix, so many digits, and a check digit.
func barcodes(prefix string, digits int) func(*Args) (*Generator, error) {
	return func(args *Args) (*Generator, error) {
		count := uint64(math.Pow10(digits))
		inOrder := args.Bool("in_order")
		g := Texts(func(b []byte, r *random.Rand) []byte {
			n := r.Below(count)
			if inOrder {
				n = random.Permute(shuffleKey, uint64(r.Row)%count, count)
			}
			// Adding count keeps the leading zeros, and the prefix then overwrites its 1.
			b = append(b, prefix[1:]...)
			b = strconv.AppendUint(b, count+n, 10)
			copy(b, prefix)
			return append(b, eanCheckDigit(b))
		})
		g.Distinct = inOrder
		return g, nil
	}
}

func eanCheckDigit(digits []byte) byte {
	sum := 0
	for i, c := range digits {
		weight := 1 + i%2*2 // 1, 3, 1, 3...
		sum += int(c-'0') * weight
	}
	return byte('0' + (10-sum%10)%10)
}

func buildIBAN(*Args) (*Generator, error) {
	return Texts(func(b []byte, r *random.Rand) []byte {
		const bank = 99999999  // no German bank code starts with 9
		const country = 131400 // DE00 as digits
		account := 1e9 + r.Below(9e9)
		// The check is on bank, account and country as one number, which is too long to divide at once.
		remainder := (bank%97*1e10 + account) % 97
		remainder = (remainder*1e6 + country) % 97
		check := 98 - remainder
		b = append(b, 'D', 'E', byte('0'+check/10), byte('0'+check%10))
		return strconv.AppendUint(b, bank*1e10+account, 10)
	}), nil
}
