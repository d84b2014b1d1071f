package ddlfile

import (
	"cmp"
	"slices"
	"strings"
)

const digits = "0123456789"

// versionOf returns the numbers that a name begins with, as in 0012_users, v1.10 or 2024-01-31-120000_users.
func versionOf(name string) []string {
	const diesel = "0000-00-00-000000" // it drops these dashes, so a folder may mix both spellings
	if len(name) >= len(diesel) && strings.Map(digitToZero, name[:len(diesel)]) == diesel {
		name = strings.Replace(name, "-", "", 3)
	}
	var numbers []string
	for rest := strings.TrimLeft(name, "vV"); ; rest = rest[1:] {
		number := leading(rest, true)
		if number == "" {
			return numbers
		}
		numbers = append(numbers, number)
		rest = rest[len(number):]
		if rest == "" || !strings.ContainsAny(rest[:1], "._-") {
			return numbers
		}
	}
}

func digitToZero(r rune) rune {
	if strings.ContainsRune(digits, r) {
		return '0'
	}
	return r
}

// leading returns the run of digits, or of other bytes, that text begins with.
func leading(text string, numeric bool) string {
	if at := strings.IndexFunc(text, func(r rune) bool { return strings.ContainsRune(digits, r) != numeric }); at >= 0 {
		return text[:at]
	}
	return text
}

func compareVersions(a, b []string) int { return slices.CompareFunc(a, b, compareNumbers) }

// compareNumbers takes digits of any length.
func compareNumbers(a, b string) int {
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

// compareNaturally puts step9 before step10.
func compareNaturally(a, b string) int {
	for x, y, numeric := a, b, false; x != "" || y != ""; numeric = !numeric {
		left, right := leading(x, numeric), leading(y, numeric)
		order := cmp.Compare(strings.ToLower(left), strings.ToLower(right))
		if numeric {
			order = compareNumbers(left, right)
		}
		if order != 0 {
			return order
		}
		x, y = x[len(left):], y[len(right):]
	}
	return cmp.Compare(a, b)
}
