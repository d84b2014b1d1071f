package convert

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func toNumber(t *schema.Type, v *value.Value) error {
	if err := readNumber(t, v); err != nil {
		return err
	}
	if t.Kind == schema.Int {
		roundInPlace(v, 0)
		if v.Kind != value.Int {
			return ErrRange
		}
	} else if HasScale(t) {
		roundInPlace(v, t.Scale)
	}
	return nil
}

// HasScale reports whether a Decimal or Float type fixes its digits after the point.
func HasScale(t *schema.Type) bool {
	return t.Precision > 0 && (t.Kind == schema.Decimal || t.Scale > 0)
}

// readNumber makes v a number of any kind. A date or a time becomes seconds, or its year for MySQL's YEAR.
func readNumber(t *schema.Type, v *value.Value) error {
	switch v.Kind {
	case value.Int, value.Decimal, value.Float, value.BigNumber:
	case value.Bool:
		v.Kind = value.Int
	case value.Date, value.Timestamp:
		if t.Name == "year" {
			v.SetN(value.Int, int64(v.Instant().Year()))
		} else {
			v.SetN(value.Int, v.Instant().Unix())
		}
	case value.Time:
		v.SetN(value.Int, v.N/value.Second)
	default:
		text := string(v.B)
		if t.Name == "money" {
			text = strings.NewReplacer("$", "", ",", "").Replace(text)
		}
		number, ok := value.ParseNumber(text)
		if !ok {
			return ErrForm
		}
		v.Set(&number)
	}
	return nil
}

// roundInPlace leaves at most scale digits after the point, rounding halves away from zero.
func roundInPlace(v *value.Value, scale int) {
	digits := int(v.Scale)
	switch {
	case v.Kind == value.Int && scale >= 0:
	case v.Kind == value.Decimal && scale > 0 && digits <= scale:
	case v.Kind == value.Decimal && scale >= 0 && digits <= value.MaxScale:
		unit := Pow10[digits-scale]
		carry := v.N % unit * 2 / unit
		v.SetDecimal(v.N/unit+carry, uint8(scale))
		if scale == 0 {
			v.Kind = value.Int
		}
	default:
		rounded := Round(Rat(v), scale)
		v.Set(&rounded)
	}
}
