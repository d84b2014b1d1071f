package gen

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

const timeGroup = "Dates and times"

func timeDefinitions() []Definition {
	format := Option{Name: "format", Type: TextOption, Summary: "a Go layout, PHP letters, simple, simpletz, iso or unix"}
	zone := Option{Name: "zone", Aliases: []string{"timezone", "tz"}, Type: TextOption, Summary: "the zone to show the time in"}
	seconds := Option{Name: "seconds", Type: BoolOption, Default: "true", Summary: "false stops at minutes"}
	pastYear := boundOptions(MomentOption, "now -1 year", "now")
	pastYear[0].Aliases, pastYear[1].Aliases = []string{"startdate"}, []string{"enddate"}
	return []Definition{
		{
			Name: "date", Aliases: []string{"daterange"}, Group: timeGroup, Summary: "A day", Options: []Option{pastYear[0], pastYear[1], format},
			TakesDist: true, Example: "date:2020-01-01,2020-12-31", Build: buildDate,
		},
		{
			Name: "time", Group: timeGroup, Summary: "A time of day; an instant if given dates or epoch seconds as bounds, or a format or a zone",
			Options:   append(boundOptions(MomentOption, "", ""), seconds, format, zone),
			TakesDist: true, Example: "time:min=09:00;max=17:30", Build: buildTime,
		},
		{
			Name: "datetime", Group: timeGroup, Summary: "An instant, in UTC",
			Options: []Option{
				{Name: "min", Aliases: []string{"date_min"}, Type: MomentOption, Default: "now -1 year", Summary: "the earliest day or instant"},
				{Name: "max", Aliases: []string{"date_max"}, Type: MomentOption, Default: "now", Summary: "the latest day or instant"},
				format, zone, seconds,
				{Name: "time_min", Type: MomentOption, Summary: "the earliest time of each day"},
				{Name: "time_max", Type: MomentOption, Summary: "the latest time of each day"},
				{Name: "date_format", Type: TextOption, Summary: "the format of the day, which the time follows"},
			},
			TakesDist: true, Example: "datetime:min=-30d;time_min=09:00;time_max=17:00", Build: buildDatetime,
		},
		{
			Name: "timestamp", Aliases: []string{"unixtime", "epoch"}, Group: timeGroup, Summary: "An instant as seconds since 1970",
			Options: pastYear, TakesDist: true, Build: buildTimestamp,
		},
		{
			Name: "now", Group: timeGroup, Summary: "The clock of the run, which --now sets", Options: []Option{format, zone},
			Example: "now:format=simpletz;zone=Asia/Tokyo",
			Build: func(args *Args) (*Generator, error) {
				return formatted(args, Range(value.Timestamp, args.Now.UnixMicro(), args.Now.UnixMicro(), Uniform), time.DateOnly)
			},
		},
	}
}

// instantBounds returns min and max in Unix seconds. One that is given beyond the default of the other takes a year with it.
func instantBounds(args *Args) (low, high int64, err error) {
	first, last := value.AddMonths(args.Now, -12), args.Now
	if args.Has("min") {
		if first, _, err = args.Moment("min"); err != nil {
			return 0, 0, err
		}
	}
	if args.Has("max") {
		if _, last, err = args.Moment("max"); err != nil {
			return 0, 0, err
		}
	}
	switch {
	case !first.After(last):
	case !args.Has("max"):
		last = value.AddMonths(first, 12)
	case !args.Has("min"):
		first = value.AddMonths(last, -12)
	default:
		return 0, 0, args.errReversed("min", "max")
	}
	return max(first.Unix(), firstSecond), min(last.Unix(), lastSecond), nil
}

func buildDate(args *Args) (*Generator, error) {
	low, high, err := instantBounds(args)
	if err != nil {
		return nil, err
	}
	firstDay, lastDay := value.FloorDiv(low, secondsInDay), value.FloorDiv(high, secondsInDay)
	return formatted(args, Range(value.Date, firstDay, lastDay, args.Dist), "")
}

func buildTimestamp(args *Args) (*Generator, error) {
	low, high, err := instantBounds(args)
	if err != nil {
		return nil, err
	}
	return Range(value.Int, low, high, args.Dist), nil
}

func buildTime(args *Args) (*Generator, error) {
	isClock := func(name string) bool {
		text := args.Text(name)
		_, valid := value.ParseClock(text)
		mistyped := strings.Contains(text, ":") && len(text) <= len(time.TimeOnly)
		return valid || mistyped
	}
	hasClockBound := isClock("min") || isClock("max")
	if !hasClockBound && slices.ContainsFunc([]string{"min", "max", "format", "zone"}, args.Has) {
		return buildDatetime(args)
	}
	if args.Has("zone") {
		return nil, errors.New("a time of day has no zone; drop zone, or give dates as bounds")
	}
	low, high, err := clockBounds(args, "min", "max")
	if err != nil {
		return nil, err
	}
	g, err := timeWindow{first: 0, last: secondsInDay - 1, opens: low, closes: high}.generator(args, value.Time)
	if err != nil {
		return nil, err
	}
	return formatted(args, g, "")
}

func clockBounds(args *Args, minName, maxName string) (low, high int64, err error) {
	bounds := [2]int64{0, secondsInDay - 1}
	for i, name := range []string{minName, maxName} {
		if !args.Has(name) {
			continue
		}
		clock, ok := value.ParseClock(args.Text(name))
		if !ok || clock.N > value.Day {
			return 0, 0, fmt.Errorf("%s must be a time of day such as 09:30 or 09:30:15, not %q", name, args.Text(name))
		}
		bounds[i] = min(clock.N/value.Second, secondsInDay-1)
	}
	if bounds[0] > bounds[1] {
		return 0, 0, args.errReversed(minName, maxName)
	}
	return bounds[0], bounds[1], nil
}

func buildDatetime(args *Args) (*Generator, error) {
	var within timeWindow
	var err error
	if within.first, within.last, err = instantBounds(args); err != nil {
		return nil, err
	}
	if within.opens, within.closes, err = clockBounds(args, "time_min", "time_max"); err != nil {
		return nil, err
	}
	g, err := within.generator(args, value.Timestamp)
	if err != nil {
		return nil, err
	}
	return formatted(args, g, time.DateOnly)
}

// formatted turns typed values into text if an option asks for that. The day
// of an instant is shown in dayFormat unless date_format says otherwise.
func formatted(args *Args, typed *Generator, dayFormat string) (*Generator, error) {
	minutes := args.Has("seconds") && !args.Bool("seconds")
	if !args.Has("format") && !args.Has("zone") && !args.Has("date_format") && !minutes {
		return typed, nil
	}
	zone, err := parseZone(args.Text("zone"))
	if err != nil {
		return nil, err
	}
	if args.Has("date_format") {
		dayFormat = args.Text("date_format")
	}
	show, err := dayAndClock(dayFormat, minutes)
	if args.Has("format") {
		show, err = parseLayout(args.Text("format"))
	}
	if err != nil {
		return nil, err
	}
	g := &Generator{Kind: value.Text, Draw: func(r *random.Rand, out *value.Value) {
		typed.Draw(r, out)
		out.SetB(value.Text, show(out.B[:0], out.Instant().In(zone)))
	}}
	if len(typed.Choices) == 1 {
		g.Choices = make([]value.Value, 1)
		g.Draw(new(random.Rand), &g.Choices[0])
	}
	return g, nil
}

func dayAndClock(dayFormat string, minutes bool) (layout, error) {
	clock := goLayout(time.TimeOnly)
	if minutes {
		clock = goLayout("15:04")
	}
	if dayFormat == "" {
		return clock, nil
	}
	day, err := parseLayout(dayFormat)
	return func(b []byte, t time.Time) []byte {
		b = append(day(b, t), ' ')
		return clock(b, t)
	}, err
}
