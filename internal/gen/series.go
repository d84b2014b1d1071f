package gen

import (
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// Series draws a generator's values with its Nulls and Unique applied, where no planner does that.
type Series struct {
	name      string
	generator *Generator
	// rangeSize counts the values of a uniform range of whole numbers or days, which are drawn in a shuffled order.
	rangeSize uint64
	// seen holds what any other unique generator has given.
	seen  map[string]struct{}
	text  []byte
	key   uint64
	drawn uint64
}

// NewSeries builds a spec.
func NewSeries(spec *Spec) (*Series, error) {
	g, err := spec.Build()
	if err != nil {
		return nil, err
	}
	s := &Series{name: spec.name, generator: g}
	if g.Unique && !g.Distinct {
		s.rangeSize = uniformRangeSize(spec, g)
		if s.rangeSize == 0 {
			s.seen = map[string]struct{}{}
		}
	}
	return s, nil
}

// uniformRangeSize counts the values of a uniform range of whole numbers or days, and is 0 for any other generator.
func uniformRangeSize(spec *Spec, g *Generator) uint64 {
	isRange := spec.def.custom == nil && (spec.def.Name == "int" || spec.def.Name == "date")
	if !isRange || spec.Has("dist") || g.Kind == value.Text {
		return 0
	}
	return uint64(g.Max.N-g.Min.N) + 1
}

// Ordered reports whether a value depends on those before it. If not, many goroutines may draw at once.
func (s *Series) Ordered() bool { return s.rangeSize > 0 || s.seen != nil }

// Check returns an error if the series is known to run out before so many values.
func (s *Series) Check(count int64) error {
	most := max(s.rangeSize, uint64(len(s.generator.Choices)))
	limited := s.Ordered() && most > 0 && s.generator.Nulls == nil
	if limited && uint64(count) > most {
		return s.exhausted(most)
	}
	return nil
}

func (s *Series) exhausted(count uint64) error {
	return message.Usage("%s: unique runs out after %d values; ask for fewer rows, or widen the generator", s.name, count)
}

// Draw writes the next value.
func (s *Series) Draw(r *random.Rand, out *value.Value) error {
	switch g := s.generator; {
	case g.Nulls != nil && r.Chance(*g.Nulls):
		out.SetNull()
	case s.seen != nil:
		return s.drawUnseen(r, out)
	case s.rangeSize > 0 && s.drawn == s.rangeSize:
		return s.exhausted(s.rangeSize)
	case s.rangeSize > 0:
		if s.drawn == 0 {
			s.key = r.Uint64()
		}
		out.SetN(g.Kind, g.Min.N+int64(random.Permute(s.key, s.drawn, s.rangeSize)))
		s.drawn++
	default:
		g.Draw(r, out)
	}
	return nil
}

func (s *Series) drawUnseen(r *random.Rand, out *value.Value) error {
	subject := r.Subject
	defer func() { r.Subject = subject }()
	// Finding the last of n values takes n tries on average.
	const fewestTries, triesPerValue, mostTries = 100_000, 20, 5_000_000
	for range min(fewestTries+triesPerValue*len(s.seen), mostTries) {
		s.generator.Draw(r, out)
		s.text = out.AppendText(s.text[:0])
		if _, taken := s.seen[string(s.text)]; !taken {
			s.seen[string(s.text)] = struct{}{}
			return nil
		}
		r.Subject = r.Uint64()
	}
	return s.exhausted(uint64(len(s.seen)))
}
