package gen

import (
	"sync"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// braceTemplate is a compiled brace template.
type braceTemplate struct {
	pieces []piece
	// null is the text of NULL, and escape is for all other values.
	null       string
	escape     Escaper
	renderings sync.Pool
}

// rendering holds the values of the slots, each of which is drawn when first needed.
type rendering struct {
	values       []value.Value
	done         []bool
	rand         *random.Rand
	key, subject uint64
	text         []byte
}

func (c *braceCompiler) template(pieces []piece) *braceTemplate {
	count := c.slots
	return &braceTemplate{pieces: pieces, renderings: sync.Pool{New: func() any { return newRendering(count) }}}
}

func newRendering(slots int) *rendering {
	return &rendering{values: make([]value.Value, slots), done: make([]bool, slots)}
}

// begin starts a rendering. Each slot has a stream of its own, so the order in which they are needed changes nothing.
func (g *rendering) begin(r *random.Rand) {
	clear(g.done)
	g.rand = r
	g.key = r.Uint64()
	g.subject = r.Subject
}

func (t *braceTemplate) append(b []byte, r *random.Rand) ([]byte, error) {
	g := t.renderings.Get().(*rendering)
	defer t.renderings.Put(g)
	g.begin(r)
	return g.append(b, t.pieces, t)
}

// append writes values as the template asks, or as they are, with nothing for NULL, if it is nil.
func (g *rendering) append(b []byte, pieces []piece, t *braceTemplate) ([]byte, error) {
	start := len(b)
	for i := range pieces {
		p := &pieces[i]
		b = append(b, p.text...)
		if p.alphabet != "" {
			b = append(b, p.alphabet[g.rand.IntN(len(p.alphabet))])
		}
		if p.slot == nil {
			continue
		}
		v, err := g.value(p.slot)
		switch {
		case err != nil:
			return b, err
		case t != nil && v.IsNull():
			b = append(b, t.null...)
		case t != nil && t.escape != nil:
			g.text = v.AppendText(g.text[:0])
			b = t.escape(b, g.text)
		default:
			b = v.AppendText(b)
		}
		if len(b)-start > maxRendering {
			return b, errTooLong
		}
	}
	return b, nil
}

func (g *rendering) value(s *slot) (out *value.Value, err error) {
	out = &g.values[s.index]
	if g.done[s.index] {
		return out, nil
	}
	g.done[s.index] = true
	r, saved := g.rand, *g.rand
	r.Reset(g.key^s.key, saved.Row)
	r.Subject = Subject(g.subject, s.use)
	switch {
	case s.series != nil:
		err = s.series.Draw(r, out)
	case s.common.Nulls != nil && r.Chance(*s.common.Nulls):
		out.SetNull()
	case s.same != nil:
		var same *value.Value
		same, err = g.value(s.same)
		out.Set(same)
		s.common.Draw(r, out)
	default:
		out.Kind = value.Text
		out.B, err = g.append(out.B[:0], s.pieces, nil)
		s.common.Draw(r, out)
	}
	*r = saved
	return out, err
}

func keepValue(*random.Rand, *value.Value) {}

// CompileTemplate returns a brace template as a generator. One that is a single placeholder keeps its type.
func (r *Registry) CompileTemplate(text string) (*Generator, error) {
	return r.top().nested().compileTemplate(text)
}

func (s scope) compileTemplate(text string) (*Generator, error) {
	c := newBraceCompiler(nil)
	pieces, err := c.pieces(s, "", text, delimiters{"{", "}"})
	switch {
	case err != nil:
		return nil, err
	case len(pieces) == 1 && pieces[0].isLoneGenerator():
		return pieces[0].slot.series.generator, nil
	case c.ordered != nil:
		return nil, message.Usage("%w", errUniqueInside)
	}
	t := c.template(pieces)
	g := Texts(func(b []byte, r *random.Rand) []byte {
		b, _ = t.append(b, r) // with no unique part, the only error is that the text stops at its limit
		return b
	})
	g.Distinct = distinctPieces(pieces)
	return g, nil
}

// distinctPieces reports whether one value is distinct and all around it has a fixed width.
func distinctPieces(pieces []piece) bool {
	var values []*slot
	for _, p := range pieces {
		if p.slot != nil {
			values = append(values, p.slot)
		}
	}
	if len(values) != 1 || values[0].series == nil {
		return false
	}
	g := values[0].series.generator
	return g.Distinct && g.Nulls == nil
}

var errTooLong = message.Usage("one rendering passed the limit of %d MiB", maxRendering>>20)
