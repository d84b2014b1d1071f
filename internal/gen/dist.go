package gen

import (
	"math"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
)

// Dist says how draws are spread over a range. All but Uniform and Normal favour its low end.
type Dist uint8

// The distributions, each cut off at the ends of the range.
const (
	Uniform     Dist = iota
	Normal           // centred, with three standard deviations to each end
	LogNormal        // the median is a twentieth of the way along
	Exponential      // the mean is a fifth of the way along
	Zipf             // the kth place is drawn in proportion to 1/k
)

func distNames() []string { return []string{"uniform", "normal", "lognormal", "exponential", "zipf"} }

// ParseDist reads the name of a distribution. No name is Uniform.
func ParseDist(name string) (Dist, error) {
	if name == "" {
		return Uniform, nil
	}
	at := slices.Index(distNames(), Normalize(name))
	if at < 0 {
		return Uniform, message.Usage("dist is one of %s, not %q%s", strings.Join(distNames(), ", "), name, message.Hint(name, distNames()))
	}
	return Dist(at), nil
}

// Below returns a number in [0, n).
func (d Dist) Below(r *random.Rand, n uint64) uint64 {
	if d == Uniform || n <= 1 {
		return r.Below(n)
	}
	var place float64
	if d == Zipf {
		// This inverts the integral of 1/(2x+1), which is close to the sum of 1/k.
		whole := ln(float64(2*float64(n)) + 1)
		place = (exp(float64(r.Float64()*whole)) - 1) / 2
	} else {
		place = d.Unit(r) * float64(n)
	}
	if place >= float64(n) {
		return n - 1
	}
	return uint64(place)
}

// Between returns a number in [low, high].
func (d Dist) Between(r *random.Rand, low, high int64) int64 {
	if d == Uniform {
		return r.Between(low, high)
	}
	count := min(uint64(high-low), math.MaxUint64-1) + 1
	return low + int64(d.Below(r, count))
}

// Unit returns a number in [0, 1).
func (d Dist) Unit(r *random.Rand) float64 {
	const zipfPlaces = 1000
	for {
		var x float64
		switch d {
		case Uniform:
			return r.Float64()
		case Normal:
			x = 0.5 + gaussian(r)/6
		case LogNormal:
			x = exp(gaussian(r) - 3)
		case Exponential:
			x = -ln(1-float64(r.Float64())) / 5
		case Zipf:
			x = (exp(float64(r.Float64()*ln(zipfPlaces+1))) - 1) / zipfPlaces
		}
		if x >= 0 && x < 1 {
			return x
		}
	}
}

// The functions below give the same bits on every processor, which math.Log
// and math.Exp do not. Each float64() keeps the compiler from fusing a product into a sum.

// gaussian is Marsaglia's polar method.
func gaussian(r *random.Rand) float64 {
	for {
		x, y := float64(2*float64(r.Float64()))-1, float64(2*float64(r.Float64()))-1
		if s := float64(x*x) + float64(y*y); s > 0 && s < 1 {
			return float64(x * math.Sqrt(-2*ln(s)/s))
		}
	}
}

// ln sums the series for 2 artanh(z).
func ln(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction = float64(fraction * 2)
		exponent--
	}
	z := (fraction - 1) / (fraction + 1)
	square := float64(z * z)
	sum := 0.0
	for _, coefficient := range [...]float64{2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2} {
		sum = float64(sum*square) + coefficient
	}
	return float64(sum*z) + float64(float64(exponent)*math.Ln2)
}

// exp sums the Taylor series, after taking out the powers of 2.
func exp(x float64) float64 {
	exponent := math.Round(x / math.Ln2)
	rest := x - float64(exponent*math.Ln2)
	sum := 0.0
	for _, coefficient := range [...]float64{1.0 / 362880, 1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1} {
		sum = float64(sum*rest) + coefficient
	}
	return math.Ldexp(sum, int(exponent))
}
