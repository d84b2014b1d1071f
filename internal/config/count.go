package config

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"sync"
)

var countPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d+(?:_\d+)*(?:\.\d+)?(?:e\+?\d{1,2})?)([kmb]?)$`)
})

// ParseCount reads a whole number that is not negative: 30, 1_000, 50k, 1.5m, 2b or 1e6.
func ParseCount(text string) (int64, error) {
	const longest = 64
	parts := countPattern().FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if parts == nil || len(text) > longest {
		return 0, fmt.Errorf("%q is not a count; write a whole number such as 30, 1_000, 50k or 1e6", text)
	}
	if whole, fraction, _ := strings.Cut(parts[0], "."); fraction == "000" {
		return 0, fmt.Errorf("%q is ambiguous; write %s or %[2]s_000", text, whole)
	}
	digits, suffix := strings.ReplaceAll(parts[1], "_", ""), parts[2]
	multiplier := map[string]int64{"": 1, "k": 1e3, "m": 1e6, "b": 1e9}[suffix]
	count, _ := new(big.Rat).SetString(digits)
	count.Mul(count, big.NewRat(multiplier, 1))
	switch {
	case !count.IsInt():
		return 0, fmt.Errorf("%q is not a whole number", text)
	case !count.Num().IsInt64():
		return 0, fmt.Errorf("%q is too large", text)
	}
	return count.Num().Int64(), nil
}
