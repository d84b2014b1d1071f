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
	comparison := schema.NewCall(operator, f, schema.NewLiteral(v))
	run := eval.Compile(comparison, eval.SingleColumn(d.Type))
	holds := func(ordinal int64) (bool, error) { return run.Holds(eval.Cells{axis.Value(ordinal)}) }
	low, lowHolds := evaluableEnd(d.Low, holds)
	high, highHolds := evaluableEnd(d.High, holds)
	if lowHolds == highHolds {
		return
	}
	for low+1 < high {
		middle := low + int64(uint64(high-low)/2)
		if result, _ := holds(middle); result == lowHolds {
			low = middle
		} else {
			high = middle
		}
	}
	if lowHolds {
		d.High = min(d.High, low)
	} else {
		d.Low = max(d.Low, high)
	}
}

// evaluableEnd moves toward zero until holds has an answer, as the far ends of a type overflow in arithmetic.
func evaluableEnd(end int64, holds func(int64) (bool, error)) (int64, bool) {
	for {
		result, err := holds(end)
		if err == nil || end == 0 {
			return end, result
		}
		end /= 2
	}
}

// monotonicCalls only rise or only fall with any one of their arguments.
var monotonicCalls = []string{
	"+", "-", "*", "neg", "floor", "ceil", "ceiling", "round", "trunc",
	"date", "date_trunc", "timezone", "to_days", "to_seconds", "unix_timestamp", "unixepoch",
}

func monotonic(e *schema.Expr) bool {
	if e.Op == schema.Ref {
		return true
	}
	var varying []*schema.Expr
	for _, arg := range e.Args {
		if mentionsColumn(arg) {
			varying = append(varying, arg)
		}
	}
	if len(varying) != 1 || !monotonic(varying[0]) {
		return false
	}
	switch {
	case e.Is("extract", "date_part"):
		field := e.Args[0].Value.String()
		return field == "year" || field == "epoch"
	case e.Is("/", "div"):
		return varying[0] == e.Args[0]
	}
	return e.Op == schema.Cast || e.Is(monotonicCalls...)
}
