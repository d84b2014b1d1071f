package infer

import (
	"math"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// timeUnits gives each unit its count in a second, and the words that name it.
var timeUnits = []struct {
	unit      value.TimeUnit
	perSecond float64
	words     string
}{
	{value.Seconds, 1, "sec secs second seconds"},
	{value.Milliseconds, 1e3, "ms msec millis millisecond milliseconds"},
	{value.Microseconds, 1e6, "us usec micros microsecond microseconds"},
	{value.Nanoseconds, 1e9, "ns nsec nanos nanosecond nanoseconds"},
	{value.JulianDays, daysPerSecond, "julian jd"},
}

const daysPerSecond = 1.0 / (24 * 60 * 60)

// unitOfDefault reports whether a column's default is the time as a number, and in which unit.
func unitOfDefault(def *schema.Column) (unit value.TimeUnit, found bool) {
	if def.Default == nil {
		return 0, false
	}
	rate := ticksPerSecond(def.Default)
	for _, known := range timeUnits {
		if math.Abs(rate/known.perSecond-1) < 0.01 {
			// Days that are not Julian ones count from some other start.
			return known.unit, known.unit != value.JulianDays || !hasCall(def.Default, "-", "/", "div")
		}
	}
	return 0, false
}

func hasCall(e *schema.Expr, names ...string) (found bool) {
	e.Walk(func(node *schema.Expr) { found = found || node.Is(names...) })
	return found
}

// ticksPerSecond is how fast an expression's number grows with the clock. It is 0 for one that does not, or is not understood.
func ticksPerSecond(e *schema.Expr) float64 {
	if e.Op != schema.Cast && e.Op != schema.Call {
		return 0
	}
	if rate := ticksOfClock(e); rate != 0 || len(e.Args) == 0 {
		return rate
	}
	first, last := e.Args[0], e.Args[len(e.Args)-1]
	switch {
	case e.Op == schema.Cast, e.Is("round", "floor", "ceil", "ceiling", "trunc", "truncate", "coalesce"):
		return ticksPerSecond(first)
	case e.Is("*"):
		return ticksPerSecond(first)*constantOf(last) + constantOf(first)*ticksPerSecond(last)
	case e.Is("/", "div") && constantOf(last) != 0:
		return ticksPerSecond(first) / constantOf(last)
	case e.Is("+"):
		return ticksPerSecond(first) + ticksPerSecond(last)
	case e.Is("-"):
		return ticksPerSecond(first) - ticksPerSecond(last)
	case e.Is("||", "concat") && len(e.Args) == 2:
		return ticksPerSecond(first) * math.Pow10(digitsOf(last))
	}
	return 0
}

// ticksOfClock is ticksPerSecond for a call that reads the clock itself.
func ticksOfClock(e *schema.Expr) float64 {
	spelled := ""
	if len(e.Args) > 0 {
		literal := literalValue(e.Args[0])
		spelled = literal.RawText() + e.Args[0].Name
	}
	firstArgument := strings.ToLower(spelled)
	extracts := func(field string) bool {
		return e.Is("extract", "date_part") && firstArgument == field && readsClock(e)
	}
	switch {
	case e.Is("unixepoch", "unix_timestamp"), e.Is("strftime") && spelled == "%s", extracts("epoch"):
		return 1
	case e.Is("julianday") && readsClock(e), e.Is("strftime") && spelled == "%J", extracts("julian"):
		return daysPerSecond
	case e.Is("timestampdiff") && readsClock(e):
		return ticksOfWords([]string{firstArgument})
	case e.CallsUsersFunction() && len(e.Args) == 0:
		// A function that changes with the clock is not read, so only a name such as now_ms can tell.
		words := strings.FieldsFunc(e.Name, func(r rune) bool { return r == '.' || r == '_' })
		if indexInList(words, "now epoch unix time timestamp current") >= 0 {
			return ticksOfWords(words)
		}
	}
	return 0
}

func ticksOfWords(words []string) float64 {
	for _, known := range timeUnits {
		if indexInList(words, known.words) >= 0 {
			return known.perSecond
		}
	}
	return 0
}

// readsClock is false of a call on a fixed date or an interval.
func readsClock(e *schema.Expr) bool {
	found := len(e.Args) == 0
	e.Walk(func(node *schema.Expr) {
		text := strings.ToLower(node.Name + node.Value.RawText())
		inText := func(word string) bool { return strings.Contains(text, word) }
		found = found || node != e && slices.ContainsFunc([]string{"now", "current_", "timestamp", "sysdate"}, inText)
	})
	return found
}

// constantOf is 0 for an expression that is no constant number.
func constantOf(e *schema.Expr) float64 {
	switch {
	case e.Op == schema.Cast:
		return constantOf(e.Args[0])
	case e.Is("*"):
		return constantOf(e.Args[0]) * constantOf(e.Args[1])
	case e.Is("^", "power", "pow") && len(e.Args) == 2:
		return math.Pow(constantOf(e.Args[0]), constantOf(e.Args[1]))
	}
	if number, isNumber := value.ParseNumber(literalValue(e).String()); isNumber {
		return number.Float()
	}
	return 0
}

// digitsOf counts the digits that are joined to the seconds: those of a constant, or else the milliseconds, which is all that SQLite's clock has.
func digitsOf(e *schema.Expr) int {
	if constant := literalValue(e); !constant.IsNull() {
		return len(constant.String())
	}
	return 3
}

// timeUnit is the unit in which a column holds an instant as a number, if something shows it: its default, its name, or the default of another column.
func (c *column) timeUnit() (unit value.TimeUnit, found bool) {
	if unit, found = unitOfDefault(c.def); found {
		return unit, true
	}
	isNumber := c.isKind(schema.Int, schema.Decimal, schema.Float)
	for _, known := range timeUnits {
		if isNumber && (inList(c.last(), known.words) || known.unit == value.Milliseconds && c.hasWord(known.words)) {
			return known.unit, true
		}
	}
	const firstMilliseconds = 1e11 // as seconds, the year 5138
	if isNumber && c.bounds().lowest >= firstMilliseconds {
		return value.Milliseconds, true
	}
	if c.def.Default != nil && c.defaultValue.IsNull() {
		return 0, false
	}
	for _, other := range c.table.def.Columns {
		unit, found := unitOfDefault(other)
		// A Julian day needs its fraction.
		isAlike := other.Type.Name == c.typ.Name || isNumber && other.Type.IsNumeric() && (unit != value.JulianDays || !c.isKind(schema.Int))
		if found && isAlike {
			return unit, true
		}
	}
	return 0, false
}

// hasRoomFor reports whether the column can hold a time of this era in a unit.
func (c *column) hasRoomFor(unit value.TimeUnit) bool {
	var recent value.Value
	unit.Set(recentTime, &recent)
	return c.bounds().covers(recent.Float(), recent.Float())
}

// applyTimeUnit has a date stored as the number that timeUnit calls for, if the column can hold it.
func (c *column) applyTimeUnit(p *proposal) {
	switch unit, found := c.timeUnit(); {
	case !found:
	case c.isKind(schema.Int, schema.Decimal, schema.Float):
		if unit != value.Seconds && c.hasRoomFor(unit) {
			p.rule.Options = []config.Option{{Name: "unit", Text: unit.String()}}
		}
	case c.typ.AnyForm || c.isKind(schema.Text, schema.Any):
		p.rule.StoredAs = gen.FormatOfUnit(unit)
	}
}
