package datafile

import (
	"errors"
	"math"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// DateOrder is how a file writes dates that do not explain themselves.
type DateOrder string

// The orders, as seeder.yaml spells them.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
	Serial     DateOrder = "excel" // days since 1899-12-30
	Epoch      DateOrder = "unix"  // seconds since 1970
)

// DateOrders lists them all.
func DateOrders() []string {
	return []string{string(DayFirst), string(MonthFirst), string(YearFirst), string(Serial), string(Epoch)}
}

const secondsInDay = 86400

var (
	errNotDate = errors.New("is not a date; write one such as 2024-01-31 or 2024-01-31 09:30:00")

	// Three numbers or a month's name and two, then perhaps a time.
	datePattern = sync.OnceValue(func() *regexp.Regexp {
		const part = `(\d{1,4}|\pL{3,10})(?:st|nd|rd|th)?`
		return regexp.MustCompile(`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?` +
			part + `([-/., 年]+)` + part + `[-/., 月]+` + part + `[.日]?(?:(?:t|,? +|,? at )(\d.*))?$`)
	})
)

type dateReader struct {
	order DateOrder
	// stated is true if the user gave the order, which also settles two-digit years.
	stated bool
}

// writtenDate is a date cut into its parts, of which month is set only by a name.
type writtenDate struct {
	numbers []string
	month   int
	dotted  bool
	clock   string
}

func cutDate(text string) (writtenDate, bool) {
	const shortest, longest = len("1/2/03"), 64
	if len(text) < shortest || len(text) > longest || !strings.ContainsAny(text, "0123456789") {
		return writtenDate{}, false
	}
	parts := datePattern().FindStringSubmatch(lowerSingleSpaced(text))
	if parts == nil {
		return writtenDate{}, false
	}
	date := writtenDate{dotted: parts[2][0] == '.', clock: parts[5]}
	for _, part := range []string{parts[1], parts[3], parts[4]} {
		if isDigit(part[0]) {
			date.numbers = append(date.numbers, part)
		} else {
			date.month = monthNamed(part)
		}
	}
	namesMonth := len(date.numbers) == 2 && date.month != 0
	return date, namesMonth || len(date.numbers) == 3
}

func monthNamed(name string) int {
	for month := time.January; month <= time.December; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), name) {
			return int(month)
		}
	}
	return 0
}

// dateOrderOf returns the only order in which text is a date, or "".
func dateOrderOf(text string) DateOrder {
	if len(text) > 4 && text[4] == '-' && isDigit(text[2]) { // ISO, the usual case
		return ""
	}
	date, ok := cutDate(text)
	if !ok || date.month != 0 {
		return ""
	}
	first, second, year := date.numbers[0], date.numbers[1], date.numbers[2]
	if len(first) > 2 || len(year) != 4 {
		return ""
	}
	return whicheverAlone(atoi(first) > 12, atoi(second) > 12, DayFirst, MonthFirst)
}

func (r dateReader) readAs(c Cell, kind schema.Kind) (value.Value, error) {
	moment, err := r.read(c.Text)
	switch {
	case err != nil:
		return moment, err
	case kind == schema.Timestamp:
		return value.OfTime(moment.Instant()), nil
	case moment.Kind == value.Timestamp && moment.N%value.Day != 0:
		return moment, errors.New("has a time of day, but the column holds only dates; remove the time")
	case moment.Kind == value.Timestamp:
		return value.Value{Kind: value.Date, N: moment.N / value.Day}, nil
	}
	return moment, nil
}

func (r dateReader) read(text string) (value.Value, error) {
	if moment, ok := value.ParseInstant(text); ok {
		return moment, nil
	}
	if amount, ok := value.ParseNumber(strings.Replace(text, ",", ".", 1)); ok {
		return r.readNumber(text, amount.Float())
	}
	date, ok := cutDate(text)
	if !ok {
		return value.Value{}, errNotDate
	}
	day, err := r.day(date)
	if err != nil || date.clock == "" {
		return value.Value{Kind: value.Date, N: day}, err
	}
	micros, offset, ok := parseClock(date.clock)
	if !ok {
		return value.Value{}, errors.New("has a time that cannot be read; write one such as 09:30:00, 9:30 PM or 09:30+01:00")
	}
	return value.Value{Kind: value.Timestamp, N: day*value.Day + micros - offset}, nil
}

func (r dateReader) readNumber(text string, amount float64) (value.Value, error) {
	const serialOf1970, lastSerial, lastSecond = 25569, 2958465, 253402300799
	switch {
	case r.order == Serial && amount > 60 && amount <= lastSerial: // before that, Excel counts a leap day that never was
		seconds := math.Round((amount - serialOf1970) * secondsInDay)
		return value.Value{Kind: value.Timestamp, N: int64(seconds) * value.Second}, nil
	case r.order == Epoch && math.Abs(amount) <= lastSecond:
		return value.Value{Kind: value.Timestamp, N: int64(math.Round(amount * 1e6))}, nil
	case r.order == Serial, r.order == Epoch:
		return value.Value{}, errors.New("is out of range for dates: " + string(r.order))
	}
	if day, err := time.Parse("20060102", text); err == nil {
		return value.Value{Kind: value.Date, N: day.Unix() / secondsInDay}, nil
	}
	return value.Value{}, errors.New("is a number, not a date; beside the file's name, set dates: excel for a spreadsheet's serial numbers or dates: unix for epoch seconds")
}

// day returns the days since 1970.
func (r dateReader) day(date writtenDate) (int64, error) {
	numbers := date.numbers
	last := len(numbers) - 1
	yearText, rest := numbers[last], numbers[:last]
	statedYearFirst := r.order == YearFirst && len(yearText) <= 2
	yearFirst := len(numbers[0]) > 2 || statedYearFirst
	if yearFirst {
		yearText, rest = numbers[0], numbers[1:]
	}
	year, err := r.year(yearText)
	if err != nil {
		return 0, err
	}
	month, day := date.month, atoi(rest[0])
	switch {
	case month != 0:
	case yearFirst:
		month, day = atoi(rest[0]), atoi(rest[1])
	default:
		if month, day, err = r.monthAndDay(atoi(rest[0]), atoi(rest[1]), date.dotted); err != nil {
			return 0, err
		}
	}
	moment := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if moment.Day() != day || int(moment.Month()) != month {
		return 0, errors.New("is not a date in the calendar")
	}
	return moment.Unix() / secondsInDay, nil
}

// year takes two digits for a year from 1969 to 2068, if the user has stated the order.
func (r dateReader) year(digits string) (int, error) {
	year := atoi(digits)
	switch {
	case len(digits) == 4:
		return year, nil
	case len(digits) != 2 || !r.stated:
		return 0, errors.New("is an ambiguous date, as its year is short; write four digits, or set dates: dmy, mdy or ymd beside the file's name")
	case year >= 69:
		return 1900 + year, nil
	}
	return 2000 + year, nil
}

// monthAndDay orders the two numbers before a year. Dots, as in 01.02.2024, mean day first unless something says otherwise.
func (r dateReader) monthAndDay(first, second int, dotted bool) (month, day int, err error) {
	dotsDecide := dotted && !r.stated && second <= 12
	switch {
	case first == second, r.order == MonthFirst && !dotsDecide:
		return first, second, nil
	case r.order == DayFirst, dotted:
		return second, first, nil
	case first > 12 && second > 12:
		return 0, 0, errNotDate
	}
	return 0, 0, errors.New("is an ambiguous date, as the file does not settle whether the day or the month comes first; set dates: dmy or dates: mdy beside the file's name")
}
