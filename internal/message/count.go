package message

import (
	"fmt"
	"strconv"
	"strings"
)

// Number groups the digits of a count: 1,200.
func Number[N int | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count gives a number with a regular noun: 1 row, 1,200 rows.
func Count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Number(n) + " " + noun + "s"
}

// List joins the first items, up to limit, and counts the rest: a, b and 3 more.
func List(items []string, limit int) string {
	switch last := len(items) - 1; {
	case last < 1:
		return strings.Join(items, "")
	case last >= limit:
		return fmt.Sprintf("%s and %s more", strings.Join(items[:limit], ", "), Number(len(items)-limit))
	default:
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
}
