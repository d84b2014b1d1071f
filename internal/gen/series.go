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
	// size counts the values of a uniform range of whole numbers or days, which are dealt out in a shuffled order.
	size uint64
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
		if s.size = rangeSize(spec, g); s.size == 0 {
			s.seen = map[string]struct{}{}
		}
	}
	return s, nil
}

func rangeSize(spec *Spec, g *Generator) uint64 {
	if spec.def.custom != nil || spec.Has("dist") || spec.def.Name != "int" && spec.def.Name != "date" || g.Kind == value.Text {
		return 0
	}
	return uint64(g.Max.N-g.Min.N) + 1
}

// Ordered reports whether a value depends on those before it. If not, many goroutines may draw at once.
func (s *Series) Ordered() bool { return s.size > 0 || s.seen != nil }

// Check returns an error if the series is known to run out before so many values.
func (s *Series) Check(count int64) error {
	most := max(s.size, uint64(len(s.generator.Choices)))
	if s.Ordered() && most > 0 && uint64(count) > most && s.generator.Nulls == nil {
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
	case s.size > 0 && s.drawn == s.size:
		return s.exhausted(s.size)
	case s.size > 0:
		if s.drawn == 0 {
			s.key = r.Uint64()
		}
		out.SetN(g.Kind, g.Min.N+int64(random.Permute(s.key, s.drawn, s.size)))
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
	for range min(100_000+20*len(s.seen), 5_000_000) {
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

// Subjects hands out the subject for each use of a generator in one row. The first uses
// of all generators agree with each other, as do the second, so two names are two people.
type Subjects map[string]uint64

// Next counts a use of the spec's generator, and returns the number to give to Subject.
func (s Subjects) Next(spec *Spec) uint64 {
	key := spec.subjectKey()
	s[key]++
	return s[key] - 1
}

// Subject returns the subject of a use in a row.
func Subject(row, use uint64) uint64 {
	if use == 0 {
		return row
	}
	return random.Mix(row, use)
}

// subjectKey is the same for specs that would give the same value for one subject.
func (s *Spec) subjectKey() string {
	return s.def.Name + ":" + s.given["from"].text + s.given["of"].text
}
