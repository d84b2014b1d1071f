package sqltext

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// ParseCell reads a cell as the kind that its column takes, or as Text where it does not fit that.
func ParseCell(t *schema.Type, text string) value.Value {
	var v value.Value
	var fits bool
	switch t.Kind {
	case schema.Bool:
		v = value.OfBool(text == "1")
		fits = text == "0" || text == "1"
	case schema.Int:
		v, fits = value.ParseNumber(text)
		fits = fits && v.Kind == value.Int
	case schema.Decimal, schema.Float:
		v, fits = value.ParseNumber(text)
	case schema.Date:
		v, fits = value.ParseInstant(text)
		fits = fits && v.Kind == value.Date
	case schema.Timestamp:
		v, fits = value.ParseInstant(text)
		if v.Kind == value.Date {
			v.SetN(value.Timestamp, v.N*value.Day)
		}
	case schema.Time:
		v, fits = value.ParseClock(text)
	case schema.Bytes:
		v, fits = value.Value{Kind: value.Bytes, B: []byte(text)}, true
	case schema.JSON:
		v, fits = value.Value{Kind: value.JSON, B: []byte(text)}, true
	}
	if !fits {
		return value.OfText(text)
	}
	return v
}
