package postgres

import (
	"encoding/binary"
	"math"

	"github.com/seeder/seeder/internal/value"
)

func appendInt2(b []byte, v *value.Value) ([]byte, bool) {
	return append(b, 0, 0, 0, 2, byte(v.N>>8), byte(v.N)), v.Kind == value.Int && int64(int16(v.N)) == v.N
}

func appendInt4(b []byte, v *value.Value) ([]byte, bool) {
	return append32(b, uint32(v.N)), v.Kind == value.Int && int64(int32(v.N)) == v.N
}

func appendInt8(b []byte, v *value.Value) ([]byte, bool) {
	return append64(b, uint64(v.N)), v.Kind == value.Int
}

func appendFloat4(b []byte, v *value.Value) ([]byte, bool) {
	f, ok := exactFloat(v)
	size := math.Abs(f)
	// Halfway between two float4s, only the digits say which way to round.
	const dropped, half = 1<<29 - 1, 1 << 28
	halfway := math.Float64bits(f)&dropped == half
	inRange := size == 0 || size > 1e-37 && size < 1e38
	return append32(b, math.Float32bits(float32(f))), ok && inRange && !halfway
}

func appendFloat8(b []byte, v *value.Value) ([]byte, bool) {
	f, ok := exactFloat(v)
	return append64(b, math.Float64bits(f)), ok
}

// exactFloat is ok if the server would read the same float8 from the value's text.
func exactFloat(v *value.Value) (float64, bool) {
	// A float64 holds such an integer and such a power of ten exactly, so their quotient is rounded once.
	const exactInteger, exactPowerOfTen = 1 << 53, 22
	exactDigits := -exactInteger < v.N && v.N < exactInteger
	exactDivision := v.Kind == value.Decimal && exactDigits && v.Scale <= exactPowerOfTen
	return v.Float(), v.Kind == value.Float || v.Kind == value.Int || exactDivision
}

const (
	numericBase     = 10000
	numericNegative = 0x4000
)

// appendNumeric writes base-10000 digits, aligned on the decimal point.
func appendNumeric(b []byte, v *value.Value) ([]byte, bool) {
	size, sign, scale := uint64(v.N), uint16(0), 0
	if v.Kind == value.Decimal {
		scale = int(v.Scale)
	}
	if v.N < 0 {
		size, sign = -size, numericNegative
	}
	var digits [6]uint16 // the least significant first
	count := 0
	if scale%4 != 0 {
		unit := [...]uint64{1, 10, 100, 1000}[scale%4]
		// The last digit is padded with zeros on its right.
		digits[0] = uint16(size % unit * (numericBase / unit))
		size /= unit
		count = 1
	}
	for ; size > 0; size /= numericBase {
		digits[count] = uint16(size % numericBase)
		count++
	}
	b = appendLength(b, 8+2*count)
	weight := count - 1 - (scale+3)/4
	for _, field := range [...]uint16{uint16(count), uint16(weight), sign, uint16(scale)} {
		b = binary.BigEndian.AppendUint16(b, field)
	}
	for i := count - 1; i >= 0; i-- {
		b = binary.BigEndian.AppendUint16(b, digits[i])
	}
	return b, v.Kind == value.Decimal || v.Kind == value.Int
}
