// Package value holds the one representation of a cell that generators,
// the planner and the sinks share.
//
// A Value owns its buffer and the setters reuse it, so a row that is
// generated again and again allocates nothing.
//
// Start at value.go. The other files are the text forms of a Value, each written
// here and nowhere else: plain text (text.go, parse.go), JSON (json.go,
// escape.go), and PostgreSQL's array literals (array.go).
package value

import (
	"math"
	"strconv"
	"time"
)

// Kind says which fields of a Value are in use.
type Kind uint8

// The kinds of value.
const (
	Null      Kind = iota
	Bool           // N is 0 or 1
	Int            // N
	Decimal        // N / 10^Scale
	Float          // N holds the IEEE 754 bits
	BigNumber      // B holds a decimal number too wide for N
	Date           // N is days since 1970-01-01
	Time           // N is microseconds since midnight
	Timestamp      // N is microseconds since 1970-01-01 00:00 UTC
	Text           // B is UTF-8; also the text form of any type not listed here
	Bytes          // B
	JSON           // B is a JSON document
	Array          // B is a PostgreSQL array literal
)

// Value is one cell. The zero Value is NULL.
type Value struct {
	Kind  Kind
	Scale uint8
	N     int64
	B     []byte
}

// OfBool returns a boolean.
func OfBool(b bool) Value {
	if b {
		return Value{Kind: Bool, N: 1}
	}
	return Value{Kind: Bool}
}

// OfInt returns an integer.
func OfInt(n int64) Value { return Value{Kind: Int, N: n} }

// OfFloat returns a floating-point number.
func OfFloat(f float64) Value { return Value{Kind: Float, N: int64(math.Float64bits(f))} }

// OfText returns a string.
func OfText(s string) Value { return Value{Kind: Text, B: []byte(s)} }

// OfTime returns an instant.
func OfTime(t time.Time) Value { return Value{Kind: Timestamp, N: t.UnixMicro()} }

// IsNull reports whether v is SQL NULL.
func (v *Value) IsNull() bool { return v.Kind == Null }

// IsNumber reports whether v is of one of the numeric kinds.
func (v *Value) IsNumber() bool { return v.Kind >= Int && v.Kind <= BigNumber }

// Buffered reports whether the content is in B rather than N.
func (v *Value) Buffered() bool { return v.Kind >= Text || v.Kind == BigNumber }

// SetNull makes v NULL and keeps its buffer.
func (v *Value) SetNull() { v.Kind = Null }

// SetN makes v a value of a kind that lives in N alone.
func (v *Value) SetN(kind Kind, n int64) { v.Kind, v.Scale, v.N = kind, 0, n }

// SetDecimal makes v the number units / 10^scale.
func (v *Value) SetDecimal(units int64, scale uint8) { v.Kind, v.Scale, v.N = Decimal, scale, units }

// SetFloat makes v a floating-point number.
func (v *Value) SetFloat(f float64) { v.SetN(Float, int64(math.Float64bits(f))) }

// SetB adopts b, which the caller usually built by appending to v.B[:0].
func (v *Value) SetB(kind Kind, b []byte) { v.Kind, v.B = kind, b }

// SetText copies s into v's buffer.
func (v *Value) SetText(s string) { v.Kind, v.B = Text, append(v.B[:0], s...) }

// Set copies from into v without sharing a buffer.
func (v *Value) Set(from *Value) {
	v.Kind, v.Scale, v.N = from.Kind, from.Scale, from.N
	if from.Buffered() {
		v.B = append(v.B[:0], from.B...)
	}
}

// Clone returns a copy that shares no buffer with v.
func (v *Value) Clone() Value {
	var clone Value
	clone.Set(v)
	return clone
}

// Float returns a number or a boolean as the nearest float64.
func (v *Value) Float() float64 {
	switch v.Kind {
	case Float:
		return math.Float64frombits(uint64(v.N))
	case Decimal:
		return float64(v.N) / math.Pow10(int(v.Scale))
	case BigNumber:
		f, _ := strconv.ParseFloat(string(v.B), 64) // out of range gives the infinity that we want
		return f
	default:
		return float64(v.N)
	}
}
