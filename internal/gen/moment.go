package gen

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/value"
)

const (
	secondsInDay = value.Day / value.Second
	// The years 1 to 9999, in Unix seconds.
	firstSecond = -62135596800
	lastSecond  = 253402300799
)

// Moment returns the first and the last second that a MomentOption covers.
// They differ for a year, a month or a day.
func (a *Args) Moment(name string) (first, last time.Time, err error) {
	first, last, ok := parseMoment(a.Text(name), a.Now)
	if !ok {
		return first, last, fmt.Errorf("%s must be a date such as 2024-01-31, 2024-01-31 09:30, now, now -50 year or -3d, not %q", name, a.Text(name))
	}
	if first.Unix() < firstSecond || last.Unix() > lastSecond {
		return first, last, fmt.Errorf("%s (%s) is outside the years 1 to 9999", name, a.Text(name))
	}
	return first, last, nil
}

func parseMoment(text string, now time.Time) (first, last time.Time, ok bool) {
	if text == "" {
		return now, now, false
	}
	if first, last, ok = parsePeriod(text); ok {
		return first, last, true
	}
	if seconds, err := strconv.ParseInt(text, 10, 64); err == nil {
		seconds = min(max(seconds, firstSecond-1), lastSecond+1) // still out of range, but without overflow
		instant := time.Unix(seconds, 0).UTC()
		return instant, instant, true
	}
	if parsed, ok := value.ParseInstant(text); ok && isDigit(text[0]) {
		instant := parsed.Instant().Truncate(time.Second)
		return instant, instant, true
	}
	return parseRelative(text, now)
}

// parsePeriod reads a whole year, month or day.
func parsePeriod(text string) (first, last time.Time, ok bool) {
	for _, period := range []struct {
		layout              string
		years, months, days int
	}{
		{layout: "2006", years: 1},
		{layout: "2006-01", months: 1},
		{layout: "2006-1-2", days: 1},
		{layout: "2006/1/2", days: 1},
		{layout: "2.1.2006", days: 1},
	} {
		if start, err := time.Parse(period.layout, text); err == nil {
			next := start.AddDate(period.years, period.months, period.days)
			return start, next.Add(-time.Second), true
		}
	}
	return first, last, false
}

// parseRelative reads an optional starting point and then steps, as in "now -1 year +2d" or "3 days ago".
func parseRelative(text string, now time.Time) (first, last time.Time, ok bool) {
	const day = 24 * time.Hour
	first = now
	var length time.Duration
	for i, word := range []string{"yesterday", "today", "tomorrow"} {
		if rest, found := cutWord(text, word); found {
			text = rest
			first = now.Truncate(day).AddDate(0, 0, i-1)
			length = day - time.Second
			break
		}
	}
	text, _ = cutWord(text, "now")
	text, past := strings.CutSuffix(text, " ago")
	text = strings.ReplaceAll(text, " ", "")
	for text != "" {
		number, unit, rest := cutStep(text)
		count, err := strconv.ParseInt(number, 10, 32)
		if past {
			count = -count
		}
		if first, ok = addUnits(first, int(count), unit); err != nil || !ok {
			return first, first, false
		}
		text = rest
	}
	return first, first.Add(length), true
}

// cutStep splits text such as -1year+2d after its first number, which may have a sign, and after that number's unit.
func cutStep(text string) (number, unit, rest string) {
	unitAt := 1
	for unitAt < len(text) && isDigit(text[unitAt]) {
		unitAt++
	}
	end := unitAt
	for end < len(text) && isLetter(text[end]) {
		end++
	}
	return text[:unitAt], text[unitAt:end], text[end:]
}

func cutWord(text, word string) (string, bool) {
	if len(text) >= len(word) && strings.EqualFold(text[:len(word)], word) {
		return text[len(word):], true
	}
	return text, false
}

func addUnits(from time.Time, count int, unit string) (time.Time, bool) {
	if unit == "M" {
		unit = "month"
	}
	var seconds int64
	switch strings.ToLower(unit) {
	case "y", "yr", "year", "years":
		return value.AddMonths(from, 12*min(max(count, -1e5), 1e5)), true
	case "mo", "mon", "month", "months":
		return value.AddMonths(from, min(max(count, -1e6), 1e6)), true
	case "w", "week", "weeks":
		seconds = 7 * secondsInDay
	case "d", "day", "days":
		seconds = secondsInDay
	case "h", "hour", "hours":
		seconds = 3600
	case "m", "min", "mins", "minute", "minutes":
		seconds = 60
	case "s", "sec", "secs", "second", "seconds":
		seconds = 1
	default:
		return from, false
	}
	return time.Unix(from.Unix()+int64(count)*seconds, 0).UTC(), true
}
