package draw

import (
	"math"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func (d *ValueSource) generatesInstants() bool {
	return d.Gen != nil && (d.Gen.Kind == value.Date || d.Gen.Kind == value.Timestamp)
}

// holdsDatesAsText reports whether this is a text column that is free to hold its generator's dates.
func (d *ValueSource) holdsDatesAsText() bool {
	domain := d.Domain
	isText := domain.Type.Kind == schema.Text || domain.Type.Kind == schema.Any
	lengthFits := domain.MinLength <= len(time.DateOnly) && min(domain.MaxLength, domain.MaxBytes) >= len(time.DateTime)
	hasPatterns := len(domain.Match)+len(domain.Reject) > 0
	return d.generatesInstants() && isText && lengthFits && !hasPatterns
}

// instantType is the type that such a column is drawn as.
func instantType(kind value.Kind) *schema.Type {
	const lastDay = 2_932_896     // 9999-12-31
	const firstDay = -lastDay / 8 // in the year 966
	if kind == value.Date {
		return &schema.Type{Kind: schema.Date, Min: firstDay, Max: lastDay}
	}
	return &schema.Type{Kind: schema.Timestamp, Min: firstDay * value.Day, Max: lastDay * value.Day}
}

// snap converts a generated value to the domain's type, rounds it down onto the axis, and returns its ordinal.
func (o *orderedSource) snap(v *value.Value) (ordinal int64, ok bool) {
	switch {
	case v.Kind == value.Int && o.axis.Kind == schema.Int, v.Kind == value.Date && o.axis.Kind == schema.Date:
		return v.N, true
	case v.Kind == value.Timestamp && o.axis.Kind == schema.Timestamp && v.N%value.Second == 0:
		return v.N / value.Second, true
	case v.Kind == value.Decimal && int(v.Scale) == o.axis.Scale && o.axis.Scale > 0:
		return v.N, true
	case o.epoch && v.IsInstant():
		o.toEpoch(v)
	}
	if convert.ToKind(o.domain.Type, v) != nil {
		return 0, false
	}
	ordinal, exact, ok := o.axis.Floor(v)
	if ok && !exact {
		o.axis.Set(ordinal, v)
	}
	return ordinal, ok
}

func (o *orderedSource) ordinalOf(v value.Value) (int64, bool) { return o.snap(&v) }

func (o *orderedSource) ordinalAt(t time.Time) int64 {
	ordinal, _ := o.ordinalOf(value.OfTime(t))
	return ordinal
}

func (o *orderedSource) toEpoch(v *value.Value) { o.Unit.Set(v.Instant(), v) }

// saturatingAdd stops at the ends of int64 instead of wrapping round.
func saturatingAdd(a, b int64) int64 {
	switch sum := a + b; {
	case b > 0 && sum < a:
		return math.MaxInt64
	case b < 0 && sum > a:
		return math.MinInt64
	default:
		return sum
	}
}
