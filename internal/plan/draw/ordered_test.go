package draw

import (
	"cmp"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/value"
)

func extremes(values []value.Value) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		low, high = min(low, v.Float()), max(high, v.Float())
	}
	return low, high
}

func TestABoundOutsideTheGeneratorsRangeKeepsValuesNearIt(t *testing.T) {
	above := sample(source(t, between(integer, 5000, math.MaxInt32), "int:0,100"), 0, nil)
	if low, high := extremes(above); low < 5000 || high > 5100 {
		t.Errorf("above: got %v to %v", low, high)
	}
	below := sample(source(t, between(integer, math.MinInt32, -5000), "int:0,100"), 0, nil)
	if low, high := extremes(below); low < -5100 || high > -5000 {
		t.Errorf("below: got %v to %v", low, high)
	}
}

func TestMovedValuesKeepTheGeneratorsDigits(t *testing.T) {
	const thousand = 1000 * 10_000
	expectAll(t, sample(source(t, between(price, thousand, 2*thousand), "decimal:1,100"), 0, nil), `\d+\.\d\d`)
	expectAll(t, sample(source(t, between(price, thousand, 2*thousand), "int:1,100"), 0, nil), `\d+\.00`)
}

func TestLaterAttemptsReachFarAndRoundValues(t *testing.T) {
	values := sample(source(t, solve.NewDomain(bigint), "int:1,100"), 100, nil)
	isRound := func(v value.Value) bool { return v.N > 0 && v.N%1000 == 0 }
	if low, high := extremes(values); low > -1000 || high < 1e6 || !slices.ContainsFunc(values, isRound) {
		t.Errorf("got %v to %v, round: %t", low, high, slices.ContainsFunc(values, isRound))
	}
	isMidnight := func(v value.Value) bool { return v.N%value.Day == 0 }
	if !slices.ContainsFunc(sample(source(t, solve.NewDomain(timestamp), "datetime"), 100, nil), isMidnight) {
		t.Error("no timestamp is at midnight")
	}
}

func TestInstantsInColumnsOfOtherTypes(t *testing.T) {
	const spec = "datetime:min=2024-01-01;max=2024-12-31"
	expectAll(t, sample(source(t, solve.NewDomain(text), spec), 0, nil), `2024-\d\d-\d\d \d\d:\d\d:\d\d`)
	expectAll(t, sample(source(t, solve.NewDomain(bigint), spec), 0, nil), `17\d{8}`)
	millis := New(Spec{Domain: solve.NewDomain(bigint), Gen: generator(t, spec, ""), Now: now, Unit: value.Milliseconds})
	expectAll(t, sample(millis, 0, nil), `17\d{11}`)
}

func TestRisingValuesFollowTheRowsAndStayInThePast(t *testing.T) {
	values := sample(New(Spec{Domain: solve.NewDomain(timestamp), Now: now, Rising: sampleSize}), 0, nil)
	sorted := slices.IsSortedFunc(values, func(a, b value.Value) int { return cmp.Compare(a.N, b.N) })
	first, last := values[0].Instant(), values[len(values)-1].Instant()
	if !sorted || last.After(now) || last.Sub(first) < 700*24*time.Hour {
		t.Errorf("got %s to %s, in order: %t", first, last, sorted)
	}
}

func TestSaturatingAdd(t *testing.T) {
	for _, c := range [][3]int64{{1, -3, -2}, {math.MaxInt64 - 1, 5, math.MaxInt64}, {math.MinInt64 + 1, -5, math.MinInt64}} {
		if got := saturatingAdd(c[0], c[1]); got != c[2] {
			t.Errorf("%d + %d: got %d", c[0], c[1], got)
		}
	}
}
