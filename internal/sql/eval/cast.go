package eval

import (
	"encoding/json"
	"fmt"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func compileCast(arg node, t *schema.Type) node {
	// PostgreSQL wraps every varchar in a cast to text, which changes nothing.
	toUnlimitedText := t != nil && t.Kind == schema.Text && t.Length == 0
	if toUnlimitedText && arg.isKind(schema.Text) {
		return node{run: arg.run, typ: t}
	}
	if f := castNetwork(arg.typ, t); f != nil {
		return node{run: strict([]node{arg}, f), typ: t}
	}
	run := strict([]node{arg}, func(args []value.Value) (value.Value, error) { return cast(args[0].Clone(), t) })
	return node{run: run, typ: t}
}

// cast reuses v's buffer.
func cast(v value.Value, t *schema.Type) (value.Value, error) {
	switch {
	case t == nil || t.Kind == schema.Unknown || t.Kind == schema.Geometry:
		return v, ErrUnknown
	case t.Kind == schema.Text:
		convert.ToText(&v)
		if t.Length > 0 {
			v.B = []byte(firstRunes(string(v.B), t.Length))
		}
		return v, nil
	case t.Kind == schema.JSON && v.Kind == value.Text && !json.Valid(v.B):
		return v, ErrRaised
	case t.Kind == schema.UUID && len(v.B) == 32: // as in md5(key)::uuid
		v = value.OfText(fmt.Sprintf("%s-%s-%s-%s-%s", v.B[:8], v.B[8:12], v.B[12:16], v.B[16:20], v.B[20:]))
	case t.Kind == schema.Bool && v.Kind == value.Int:
		return value.OfBool(v.N != 0), nil
	case v.Kind == value.JSON && t.Kind != schema.JSON:
		v = value.FromJSON(v.B)
	case v.Kind == value.Text:
		if far, ok := nonFinite(string(v.B), t.Kind); ok {
			return far, nil
		}
	}
	if convert.To(t, &v) != nil {
		return v, ErrRaised
	}
	return v, nil
}

// nonFinite stands in for PostgreSQL's infinities, and for NaN, which it puts
// above them, with values beyond any that we make.
func nonFinite(text string, kind schema.Kind) (value.Value, bool) {
	const farNumber, farInstant = 1e299, 1 << 61
	switch kind {
	case schema.Decimal, schema.Float:
		switch text {
		case "NaN":
			return value.OfFloat(10 * farNumber), true
		case "Infinity":
			return value.OfFloat(farNumber), true
		case "-Infinity":
			return value.OfFloat(-farNumber), true
		}
	case schema.Date, schema.Timestamp:
		switch text {
		case "infinity":
			return value.Value{Kind: value.Timestamp, N: farInstant}, true
		case "-infinity":
			return value.Value{Kind: value.Timestamp, N: -farInstant}, true
		}
	}
	return value.Value{}, false
}
