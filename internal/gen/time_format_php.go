package gen

import (
	"fmt"
	"strconv"
	"time"
	"unicode/utf8"
)

// phpLayout reads the letters of PHP's date(), where a backslash makes the next one plain.
func phpLayout(format string) layout {
	var parts []layout
	escaped := false
	for _, letter := range format {
		if letter == '\\' && !escaped {
			escaped = true
			continue
		}
		part := phpLetter(letter)
		if escaped || part == nil {
			part = func(b []byte, _ time.Time) []byte { return utf8.AppendRune(b, letter) }
		}
		parts = append(parts, part)
		escaped = false
	}
	return func(b []byte, t time.Time) []byte {
		for _, part := range parts {
			b = part(b, t)
		}
		return b
	}
}

// phpAsGo holds the letters that a Go layout can spell. Values have whole seconds, so u and v are zeros.
var phpAsGo = map[rune]string{
	'd': "02", 'j': "2", 'D': "Mon", 'l': "Monday",
	'F': "January", 'M': "Jan", 'm': "01", 'n': "1", 'Y': "2006", 'y': "06",
	'a': "pm", 'A': "PM", 'g': "3", 'h': "03", 'H': "15", 'i': "04", 's': "05", 'u': "000000", 'v': "000",
	'T': "MST", 'O': "-0700", 'P': "-07:00", 'p': "Z07:00",
	'c': "2006-01-02T15:04:05-07:00", 'r': time.RFC1123Z,
}

// phpLetter returns nil for a letter that stands for itself.
func phpLetter(letter rune) layout {
	if text, found := phpAsGo[letter]; found {
		return goLayout(text)
	}
	switch letter {
	case 'G', 'N', 'w', 'z', 't', 'L', 'o', 'U', 'Z':
		return func(b []byte, t time.Time) []byte { return strconv.AppendInt(b, phpNumber(letter, t), 10) }
	case 'W':
		return func(b []byte, t time.Time) []byte {
			_, week := t.ISOWeek()
			return fmt.Appendf(b, "%02d", week)
		}
	case 'S':
		return func(b []byte, t time.Time) []byte { return append(b, ordinalSuffix(t.Day())...) }
	case 'e':
		return func(b []byte, t time.Time) []byte { return append(b, t.Location().String()...) }
	}
	return nil
}

func phpNumber(letter rune, t time.Time) int64 {
	switch letter {
	case 'G':
		return int64(t.Hour())
	case 'N':
		return int64(t.Weekday()+6)%7 + 1
	case 'w':
		return int64(t.Weekday())
	case 'z':
		return int64(t.YearDay() - 1)
	case 't':
		return int64(time.Date(t.Year(), t.Month()+1, 0, 0, 0, 0, 0, time.UTC).Day())
	case 'L':
		return int64(time.Date(t.Year(), time.December, 31, 0, 0, 0, 0, time.UTC).YearDay() - 365)
	case 'o':
		year, _ := t.ISOWeek()
		return int64(year)
	case 'Z':
		_, offset := t.Zone()
		return int64(offset)
	}
	return t.Unix()
}

func ordinalSuffix(day int) string {
	if day/10 == 1 || day%10 > 3 {
		return "th"
	}
	return [...]string{"th", "st", "nd", "rd"}[day%10]
}
