package gen

import (
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// Func writes one value to out, reusing out's buffer. It depends on r alone,
// and many goroutines may call it at once.
type Func func(r *random.Rand, out *value.Value)

// Generator is a compiled spec.
type Generator struct {
	// Draw never applies Nulls or Unique: they are for the caller, who knows the column.
	Draw Func
	// Kind is the kind of every value drawn, or value.Null if it varies.
	Kind value.Kind
	// Min and Max are the inclusive bounds of a number, date or time, and otherwise NULL.
	Min, Max value.Value
	// Choices lists every value that Draw can give, for a constant or a short list.
	Choices []value.Value
	// Distinct means that no two rows get the same value, as with a counter or a UUID.
	Distinct bool
	// Nulls is the share asked for by the nulls option, or nil without one.
	Nulls  *float64
	Unique bool
}

// Appender appends a random text to a buffer.
type Appender func(b []byte, r *random.Rand) []byte

// Texts returns the generator of an Appender's texts.
func Texts(appendText Appender) *Generator {
	return &Generator{Kind: value.Text, Draw: func(r *random.Rand, out *value.Value) {
		out.SetB(value.Text, appendText(out.B[:0], r))
	}}
}

// Range returns a generator of a kind that lives in Value.N, from low to high.
func Range(kind value.Kind, low, high int64, dist Dist) *Generator {
	g := &Generator{Kind: kind, Min: value.Value{Kind: kind, N: low}, Max: value.Value{Kind: kind, N: high}}
	g.Draw = func(r *random.Rand, out *value.Value) { out.SetN(kind, dist.Between(r, low, high)) }
	if dist == Uniform { // spares the usual case a call
		g.Draw = func(r *random.Rand, out *value.Value) { out.SetN(kind, r.Between(low, high)) }
	}
	if low == high {
		g.Choices = []value.Value{g.Min}
	}
	return g
}

// Floats returns a generator of floating-point numbers from low to high.
func Floats(low, high float64, dist Dist) *Generator {
	g := &Generator{Kind: value.Float, Min: value.OfFloat(low), Max: value.OfFloat(high)}
	g.Draw = func(r *random.Rand, out *value.Value) {
		share := float64(dist.Unit(r))
		between := float64(low*(1-share)) + float64(high*share) // the conversions keep the products from being fused
		out.SetFloat(min(max(between, low), high))
	}
	if low == high {
		g.Choices = []value.Value{g.Min}
	}
	return g
}

// Pick returns a generator of one of the values, of which there is at least one.
func Pick(values []value.Value, dist Dist) *Generator {
	g := Describe(values)
	count := uint64(len(values))
	g.Draw = func(r *random.Rand, out *value.Value) { out.Set(&values[dist.Below(r, count)]) }
	return g
}

// Describe returns a generator, without its Draw, whose values are those of a list.
func Describe(values []value.Value) *Generator {
	g := &Generator{Kind: values[0].Kind, Choices: withoutRepeats(values)}
	allNumbers := true
	for i := range values {
		if values[i].Kind != values[0].Kind {
			g.Kind = value.Null
		}
		allNumbers = allNumbers && values[i].IsNumber()
	}
	allTimes := g.Kind >= value.Date && g.Kind <= value.Timestamp
	if !allNumbers && !allTimes {
		return g
	}
	g.Min, g.Max = values[0], values[0]
	for i := range values {
		if lessThan(&values[i], &g.Min) {
			g.Min = values[i]
		}
		if lessThan(&g.Max, &values[i]) {
			g.Max = values[i]
		}
	}
	return g
}

func lessThan(a, b *value.Value) bool {
	sameUnits := a.Kind == b.Kind && a.Scale == b.Scale
	if sameUnits && a.Kind != value.Float && a.Kind != value.BigNumber {
		return a.N < b.N
	}
	return a.Float() < b.Float()
}

func withoutRepeats(values []value.Value) []value.Value {
	var kept []value.Value
	seen := make(map[string]bool, len(values))
	for i := range values {
		if key := string(values[i].AppendText([]byte{byte(values[i].Kind)})); !seen[key] {
			seen[key] = true
			kept = append(kept, values[i])
		}
	}
	return kept
}
