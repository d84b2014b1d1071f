package value

import (
	"encoding/hex"
	"math"
	"strconv"
)

// AppendText appends the plain text of v, with no quoting or escaping:
// true, 12.50, 2024-01-31, 2024-01-31 09:30:00 (UTC), hex digits for Bytes,
// and nothing for NULL.
func (v *Value) AppendText(b []byte) []byte {
	switch v.Kind {
	case Null:
		return b
	case Bool:
		return strconv.AppendBool(b, v.N != 0)
	case Int:
		return strconv.AppendInt(b, v.N, 10)
	case Decimal:
		return appendDecimal(b, v.N, int(v.Scale))
	case Float:
		return appendFloat(b, math.Float64frombits(uint64(v.N)))
	case Date:
		return appendDate(b, v.N)
	case Time:
		return appendClock(b, v.N)
	case Timestamp:
		days := FloorDiv(v.N, Day)
		b = append(appendDate(b, days), ' ')
		return appendClock(b, v.N-days*Day)
	case Bytes:
		return hex.AppendEncode(b, v.B)
	default:
		return append(b, v.B...)
	}
}

// String is the text of AppendText, or NULL.
func (v Value) String() string {
	if v.Kind == Null {
		return "NULL"
	}
	return string(v.AppendText(nil))
}

// RawText is String, except that bytes are taken for text as they are.
func (v *Value) RawText() string {
	if v.Buffered() {
		return string(v.B)
	}
	return v.String()
}

func appendFloat(b []byte, f float64) []byte {
	if size := math.Abs(f); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(b, f, 'e', -1, 64)
	}
	return strconv.AppendFloat(b, f, 'f', -1, 64)
}

func appendDecimal(b []byte, units int64, scale int) []byte {
	size := uint64(units)
	if units < 0 {
		b = append(b, '-')
		size = -size
	}
	var scratch [20]byte
	digits := strconv.AppendUint(scratch[:0], size, 10)
	if scale == 0 {
		return append(b, digits...)
	}
	if whole := len(digits) - scale; whole > 0 {
		b = append(b, digits[:whole]...)
		b = append(b, '.')
		return append(b, digits[whole:]...)
	}
	b = append(b, '0', '.')
	for range scale - len(digits) {
		b = append(b, '0')
	}
	return append(b, digits...)
}

func appendDate(b []byte, days int64) []byte {
	date := Value{Kind: Date, N: days}
	year, month, day := date.Instant().Date()
	if year < 0 || year > 9999 {
		b = strconv.AppendInt(b, int64(year), 10)
	} else {
		b = appendTwoDigits(b, uint32(year/100))
		b = appendTwoDigits(b, uint32(year%100))
	}
	b = appendTwoDigits(append(b, '-'), uint32(month))
	return appendTwoDigits(append(b, '-'), uint32(day))
}

func appendClock(b []byte, micros int64) []byte {
	if micros < 0 {
		b = append(b, '-')
		micros = -micros
	}
	seconds := uint32(micros / Second)
	if hours := seconds / 3600; hours < 100 {
		b = appendTwoDigits(b, hours)
	} else {
		b = strconv.AppendUint(b, uint64(hours), 10)
	}
	b = appendTwoDigits(append(b, ':'), seconds/60%60)
	b = appendTwoDigits(append(b, ':'), seconds%60)
	if fraction := uint32(micros % Second); fraction != 0 {
		b = appendTwoDigits(append(b, '.'), fraction/10000)
		b = appendTwoDigits(b, fraction/100%100)
		b = appendTwoDigits(b, fraction%100)
		for b[len(b)-1] == '0' {
			b = b[:len(b)-1]
		}
	}
	return b
}

func appendTwoDigits(b []byte, n uint32) []byte { return append(b, byte('0'+n/10), byte('0'+n%10)) }
