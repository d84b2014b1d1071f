package gen

import (
	"fmt"
	"strings"
	"time"
	_ "time/tzdata" // zones must not depend on what the machine has installed

	"github.com/seeder/seeder/internal/value"
)

// layout appends the text of an instant.
type layout func(b []byte, t time.Time) []byte

func goLayout(text string) layout {
	return func(b []byte, t time.Time) []byte { return t.AppendFormat(b, text) }
}

// UnixMillis is the format of milliseconds since 1970.
const UnixMillis = "unix_ms"

// FormatOfUnit names the format that is a number in a unit.
func FormatOfUnit(unit value.TimeUnit) string {
	switch unit {
	case value.Seconds:
		return "unix"
	case value.JulianDays:
		return unit.String()
	}
	return "unix_" + unit.String()
}

// InstantWriter returns a function that sets a cell to a time in a format: a number for that of a unit, and otherwise text.
func InstantWriter(format string) (func(time.Time, *value.Value), error) {
	if strings.EqualFold(format, "epoch") {
		return value.Seconds.Set, nil
	}
	for unit := range value.JulianDays + 1 {
		if strings.EqualFold(format, FormatOfUnit(unit)) {
			return unit.Set, nil
		}
	}
	show, err := parseLayout(format)
	if err == nil && !showsDate(show) {
		err = fmt.Errorf("format %q does not spell a date; write unix, %s, or a layout such as 2006-01-02T15:04:05Z", format, UnixMillis)
	}
	return func(t time.Time, out *value.Value) { out.SetB(value.Text, show(out.B[:0], t)) }, err
}

// showsDate reports whether a layout has the month in it, and the year and the day once each.
// Any word is a layout in PHP's letters, so that a word such as seconds would otherwise pass for one.
func showsDate(show layout) bool {
	text := string(show(nil, time.Date(1987, time.November, 23, 0, 0, 0, 0, time.UTC)))
	hasMonth := strings.Contains(text, "11") || strings.Contains(text, "Nov")
	return strings.Count(text, "87") == 1 && hasMonth && strings.Count(text, "23") == 1
}

// parseLayout reads the name of a format, a Go layout, or PHP's letters.
func parseLayout(format string) (layout, error) {
	if named := namedLayout(Normalize(format)); named != "" {
		return goLayout(named), nil
	}
	lower := strings.ToLower(format)
	javaOrStrftime := strings.Contains(lower, "yy") || strings.Contains(format, "HH") || strings.Contains(format, "%Y")
	switch {
	case lower == "unix" || lower == "epoch":
		return phpLetter('U'), nil
	case format == "" || javaOrStrftime:
		return nil, fmt.Errorf("format %q is not a Go layout such as 2006-01-02 15:04, or PHP letters such as Y-m-d H:i", format)
	case isGoLayout(format):
		return goLayout(format), nil
	}
	return phpLayout(format), nil
}

func namedLayout(name string) string {
	return map[string]string{
		"simple": time.DateTime, "simpletz": time.DateTime + " -0700", "iso": time.RFC3339, "iso8601": time.RFC3339,
		"rfc3339": time.RFC3339, "rfc3339nano": time.RFC3339Nano, "rfc822": time.RFC822, "rfc822z": time.RFC822Z,
		"rfc850": time.RFC850, "rfc1123": time.RFC1123, "rfc1123z": time.RFC1123Z, "ansic": time.ANSIC,
		"unixdate": time.UnixDate, "rubydate": time.RubyDate, "kitchen": time.Kitchen,
	}[name]
}

func isGoLayout(format string) bool {
	numbers := 0
	for _, part := range []string{"01", "02", "03", "04", "05", "06", "15"} {
		numbers += strings.Count(format, part)
	}
	for _, part := range []string{"2006", "Jan", "Mon", "MST"} {
		if strings.Contains(format, part) {
			return true
		}
	}
	onlyDigits := strings.ContainsAny(format, "1234567") && !strings.ContainsAny(format, "YymdHisj")
	return numbers > 1 || onlyDigits
}

// parseZone reads a zone's name or an offset. The machine's own zone is refused, as it would not repeat elsewhere.
func parseZone(name string) (*time.Location, error) {
	for _, offset := range []string{"-07:00", "-0700", "-07"} {
		if t, err := time.ParseInLocation(offset, name, time.UTC); err == nil {
			_, seconds := t.Zone()
			return time.FixedZone(name, seconds), nil
		}
	}
	if strings.EqualFold(name, "UTC") {
		return time.UTC, nil
	}
	zone, err := time.LoadLocation(name)
	if err != nil || strings.HasPrefix(strings.ToLower(name), "local") {
		return nil, fmt.Errorf("unknown zone %q; give a name such as Europe/Paris or UTC, or an offset such as +02:00", name)
	}
	return zone, nil
}
