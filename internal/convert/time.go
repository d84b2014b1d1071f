package convert

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func toInstant(t *schema.Type, v *value.Value) error {
	if v.Kind == value.Text {
		instant, ok := value.ParseInstant(string(v.B))
		if !ok {
			return ErrForm
		}
		v.SetN(instant.Kind, instant.N)
	}
	switch {
	case !v.IsInstant():
		return ErrForm
	case t.Kind == schema.Date && v.Kind == value.Timestamp:
		v.SetN(value.Date, value.FloorDiv(v.N, value.Day))
	case t.Kind == schema.Timestamp && v.Kind == value.Date:
		v.SetN(value.Timestamp, v.N*value.Day)
	case t.Kind == schema.Timestamp:
		dropFraction(t, v)
	}
	return nil
}

func toClock(t *schema.Type, v *value.Value) error {
	switch v.Kind {
	case value.Time:
	case value.Timestamp:
		v.SetN(value.Time, value.TimeOfDay(v.N))
	default:
		clock, ok := value.ParseClock(v.String())
		if !ok {
			return ErrForm
		}
		v.SetN(value.Time, clock.N)
	}
	dropFraction(t, v)
	return nil
}

// dropFraction leaves the digits of a second that the type keeps.
func dropFraction(t *schema.Type, v *value.Value) {
	const microsecondDigits = 6
	if v.N%value.Second != 0 && !t.KeepsFraction && t.Scale < microsecondDigits {
		unit := Pow10[microsecondDigits-max(t.Scale, 0)]
		v.N = value.FloorDiv(v.N, unit) * unit
	}
}
