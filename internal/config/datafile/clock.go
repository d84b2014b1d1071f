package datafile

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/seeder/seeder/internal/value"
)

// clockPattern captures hour, minute, second, fraction, a or p, and the hours and minutes of an offset.
var clockPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{1,2})(?::([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?)? *(?:([ap])\.?m\.?)? *(?:z|utc|gmt)?(?:([-+]\d\d):?(\d\d)?)?$`)
})

func readClock(c Cell) (value.Value, error) {
	if clock, ok := value.ParseClock(c.Text); ok {
		return clock, nil
	}
	if micros, _, ok := parseClock(c.Text); ok {
		return value.Value{Kind: value.Time, N: micros}, nil
	}
	return value.Value{}, errors.New("is not a time of day; write one such as 09:30:00 or 9:30 PM")
}

// parseClock returns a time of day and its offset from UTC, in microseconds.
func parseClock(text string) (micros, offset int64, ok bool) {
	parts := clockPattern().FindStringSubmatch(lowerSingleSpaced(text))
	if parts == nil {
		return 0, 0, false
	}
	hour, minute, second, fraction, half := atoi(parts[1]), parts[2], parts[3], parts[4], parts[5]
	switch {
	case half == "" && (hour > 23 || minute == ""), half != "" && hour > 12:
		return 0, 0, false
	case half == "a":
		hour %= 12
	case half == "p":
		hour = hour%12 + 12
	}
	seconds := (hour*60+atoi(minute))*60 + atoi(second)
	sixDigits := (fraction + "000000")[:6]
	micros = int64(seconds)*value.Second + int64(atoi(sixDigits))
	return micros, parseOffset(parts[6], parts[7]), true
}

func parseOffset(signedHours, minutes string) int64 {
	hours := atoi(strings.TrimLeft(signedHours, "+-"))
	offset := int64(hours*60+atoi(minutes)) * value.Minute
	if strings.HasPrefix(signedHours, "-") {
		return -offset
	}
	return offset
}

func lowerSingleSpaced(text string) string {
	return strings.Join(strings.Fields(strings.ToLower(text)), " ")
}

// atoi reads digits that a pattern has captured. A part that is absent is zero.
func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
