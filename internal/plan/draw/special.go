package draw

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// special draws a type with a syntax of its own. Unless a CHECK asks for more, that is its generator's job.
func (d *ValueSource) special() drawFunc {
	unsolved := len(d.Domain.Normalizers)+len(d.Hints) > 0
	d.Hints = collection.Filter(d.Hints, func(hint value.Value) bool { return isWellFormed(d.Domain.Type, hint.String()) })
	switch domain := d.Domain; {
	case domain.Network != nil, convert.IsNetwork(domain.Type) && unsolved:
		return d.networks
	case eval.IsLtree(domain.Type) && (unsolved || len(domain.Match)+len(domain.Reject) > 0):
		return d.paths()
	case convert.IsHstore(domain.Type):
		return d.hstores()
	}
	return d.generated
}

// isWellFormed is true of any text for a type whose syntax is not known.
func isWellFormed(t *schema.Type, text string) bool {
	switch {
	case convert.IsNetwork(t):
		network, ok := convert.ParseNetwork(text)
		return ok && (t.Name == "inet" || network == network.Masked())
	case convert.IsHstore(t):
		_, ok := convert.ParseHstore(text)
		return ok
	}
	return !eval.IsLtree(t) || wellFormedPath.MatchString(text)
}

// Containment says "cell operator other", for an operator of which solve.IsContainment is true.
type Containment struct {
	Operator string
	Other    value.Value
}

// DrawContained is Draw for a network or a path that must lie within others, or around them.
func (d *ValueSource) DrawContained(r *random.Rand, attempt int, bounds []Containment, out *value.Value) bool {
	switch {
	case len(bounds) == 0 || d.Domain.Choices != nil:
		return d.Draw(r, attempt, out)
	case eval.IsLtree(d.Domain.Type):
		return d.relatedPath(r, attempt, bounds[0], out)
	}
	set := d.Domain.Network
	for _, bound := range bounds {
		if other, ok := convert.ParseNetwork(string(bound.Other.B)); ok {
			set = set.Where(bound.Operator, other)
		}
	}
	return d.drawNetwork(r, attempt, set, out)
}

// FillAnyText replaces each solve.AnyText in a text with a word and a number, which grows with the attempts.
func FillAnyText(r *random.Rand, attempt int, v *value.Value) {
	const fewestBits, mostBits = 7, 40
	for v.Kind == value.Text {
		at := bytes.Index(v.B, []byte(solve.AnyText))
		if at < 0 {
			return
		}
		piece := strconv.AppendUint([]byte("item"), 1+r.Below(1<<min(fewestBits+attempt, mostBits)), 10)
		if attempt >= widenFrom && oneIn(r, 2) { // the column may be too short for more
			piece = strconv.AppendUint(nil, r.Below(1<<r.IntN(mostBits)), 36)
		}
		v.B = slices.Replace(v.B, at, at+len(solve.AnyText), piece...)
	}
}
