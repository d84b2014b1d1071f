package draw

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// wellFormedPath holds for an ltree on every version, and in every locale.
var wellFormedPath = regexp.MustCompile(`^[A-Za-z0-9_]+(?:\.[A-Za-z0-9_]+)*$`)

// paths draws an ltree from the domain's patterns, and then puts the generator's labels wherever they may stand.
func (d *ValueSource) paths() drawFunc {
	language := sync.OnceValue(func() *pattern.Language {
		// A CHECK may itself name a label that only a newer server takes.
		for _, form := range []string{wellFormedPath.String(), `^[\pL\d_-]+(?:\.[\pL\d_-]+)*$`} {
			rules := pattern.Rules{Match: append(slices.Clip(d.Domain.Match), form), Avoid: d.Domain.Reject}
			if language, err := pattern.Compile(rules); err == nil {
				return language
			}
		}
		return nil
	})
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		if attempt < widenFrom && d.generated(r, attempt, out) {
			return true
		}
		if language() == nil {
			return false
		}
		out.SetB(value.Text, language().Append(out.B[:0], r))
		if attempt < widenFrom || oneIn(r, 2) {
			d.useGeneratedLabels(r, out)
		}
		return d.Fit(out)
	}
}

func (d *ValueSource) useGeneratedLabels(r *random.Rand, path *value.Value) {
	labels := eval.Labels(path)
	for i, word := range d.generatedLabels(r, len(labels)) {
		original := labels[i]
		labels[i] = word
		if path.SetText(strings.Join(labels, ".")); !d.admits(path) {
			labels[i] = original
		}
	}
	path.SetText(strings.Join(labels, "."))
}

// generatedLabels returns the last so many labels of the generator's paths, or none if there is no generator.
func (d *ValueSource) generatedLabels(r *random.Rand, count int) []string {
	var labels []string
	var path value.Value
	for try := 0; d.Gen != nil && try < count && len(labels) < count; try++ {
		d.Gen.Draw(r, &path)
		labels = append(labels, eval.Labels(&path)...)
	}
	return labels[max(len(labels)-count, 0):]
}

// relatedPath draws a descendant or an ancestor of a path. The next level comes first, as a parent's column most often asks for that.
func (d *ValueSource) relatedPath(r *random.Rand, attempt int, bound Containment, out *value.Value) bool {
	const mostLevels = 8
	levels := 1
	if attempt > 0 {
		levels = r.IntN(min(attempt, mostLevels) + 2)
	}
	if bound.Operator[0] == '<' {
		out.SetText(strings.Join(append(eval.Labels(&bound.Other), d.generatedLabels(r, levels)...), "."))
	} else if ancestors := solve.Ancestors(&bound.Other); len(ancestors) > 0 {
		out.Set(&ancestors[max(len(ancestors)-1-levels, 0)])
	} else {
		out.Set(&bound.Other)
	}
	return d.Fit(out)
}
