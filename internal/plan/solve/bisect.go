package solve

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// bisect finds the bounds of "f(x) operator v" where f only rises or only falls, as the year of a date does.
func (d *Domain) bisect(f *schema.Expr, operator string, v value.Value) {
	axis, ordered := AxisOf(d.Type)
	if !ordered || operator == "<>" || !monotonic(f) {
		return
	}
	if operator == "=" {
		d.bisect(f, ">=", v)
		d.bisect(f, "<=", v)
		return
	}
	run := eval.Compile(schema.NewCall(operator, f, schema.NewLiteral(v)), eval.Only(d.Type))
	holds := func(ticks int64) (bool, error) { return run.Holds(eval.Cells{axis.Value(ticks)}) }
	// The far ends of a type overflow in arithmetic, so come in until they do not.
	inward := func(end int64) (int64, bool) {
		result, err := holds(end)
		for ; err != nil && end != 0; result, err = holds(end) {
			end /= 2
		}
		return end, result
	}
	low, lowHolds := inward(d.Low)
	high, highHolds := inward(d.High)
	for lowHolds != highHolds && low+1 < high {
		middle := low + int64(uint64(high-low)/2)
		if result, _ := holds(middle); result == lowHolds {
			low = middle
		} else {
			high = middle
		}
	}
	switch {
	case lowHolds && !highHolds:
		d.High = min(d.High, low)
	case highHolds && !lowHolds:
		d.Low = max(d.Low, high)
	}
}

func monotonic(e *schema.Expr) bool {
	var varying []*schema.Expr
	for _, arg := range e.Args {
		if len(arg.Refs()) > 0 {
			varying = append(varying, arg)
		}
	}
	switch {
	case e.Op == schema.Ref:
		return true
	case len(varying) != 1:
		return false
	case e.Is("extract", "date_part"):
		field := e.Args[0].Value.String()
		return (field == "year" || field == "epoch") && monotonic(varying[0])
	}
	return (e.Op == schema.Cast || e.Is("/", "div") && varying[0] == e.Args[0] ||
		e.Is("+", "-", "*", "neg", "floor", "ceil", "ceiling", "round", "trunc", "date", "date_trunc", "timezone",
			"to_days", "to_seconds", "unix_timestamp", "unixepoch")) && monotonic(varying[0])
}
