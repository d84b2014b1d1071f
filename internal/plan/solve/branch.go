package solve

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
)

const (
	// maxBranches is how many ways through the CHECKs of related columns are kept; beyond it they are sampled.
	maxBranches = 48
	// maxSteps bounds one search.
	maxSteps = 20_000
)

// Domains gives each column its domain. Domains are shared, so narrowing replaces them with copies.
type Domains map[string]*Domain

// Branch is one way to pass a set of CHECKs.
type Branch struct {
	Domains   Domains
	Relations []Relation
	// Unsure marks, by position, the CHECKs that values from Domains may still fail.
	Unsure []bool
}

func (b *Branch) clone() *Branch {
	return &Branch{Domains: maps.Clone(b.Domains), Relations: slices.Clip(b.Relations), Unsure: slices.Clone(b.Unsure)}
}

// Branches returns ways to pass all the checks, or none if they contradict each other.
// start has a domain for each column that they mention.
func Branches(start Domains, checks []*schema.Expr) []*Branch {
	formulas := make([]*formula, len(checks))
	for i, check := range checks {
		x := expander{domains: start, check: i}
		formulas[i] = x.expand(check, notFalse)
	}
	root := &Branch{Domains: start, Unsure: make([]bool, len(checks))}
	exhaustive := search{seen: map[string]bool{}, limit: maxBranches + 1}
	exhaustive.visit(root.clone(), formulas)
	if len(exhaustive.found) <= maxBranches && exhaustive.steps < maxSteps {
		return exhaustive.found
	}
	// The first ones found differ only in their last choices, so sample instead.
	if sampled := sampleBranches(root, formulas); len(sampled) > 0 {
		return sampled
	}
	return exhaustive.found
}

// sampleBranches runs short searches in random order, each for one more branch.
func sampleBranches(root *Branch, formulas []*formula) []*Branch {
	const tries, triesForFirst, stepsPerTry = 3 * maxBranches, 9, maxSteps / 8
	s := search{seen: map[string]bool{}, shuffle: &random.Rand{}}
	for try := range tries {
		hopeless := try >= triesForFirst && len(s.found) == 0
		if hopeless || len(s.found) == maxBranches {
			break
		}
		s.steps = maxSteps - stepsPerTry
		s.limit = len(s.found) + 1
		s.visit(root.clone(), formulas)
	}
	return s.found
}

// search is a depth-first walk through the ORs of some formulas.
type search struct {
	found []*Branch
	// seen holds the signatures of those found.
	seen map[string]bool
	// The search stops at limit branches, or at maxSteps.
	limit, steps int
	// shuffle, if set, orders the parts of each OR.
	shuffle *random.Rand
}

func (s *search) visit(b *Branch, pending []*formula) {
	ors, possible := b.applyAll(pending)
	if !possible {
		return
	}
	if len(ors) == 0 {
		s.keep(b)
		return
	}
	// An OR with no parts is false, so it goes first and ends the branch.
	slices.SortStableFunc(ors, func(x, y *formula) int { return min(len(x.parts), 1) - min(len(y.parts), 1) })
	options, rest := ors[0].parts, ors[1:]
	var key uint64
	if s.shuffle != nil {
		key = s.shuffle.Uint64()
	}
	for i := range options {
		s.steps++
		if len(s.found) >= s.limit || s.steps >= maxSteps {
			return
		}
		if s.shuffle != nil {
			i = int(random.Permute(key, uint64(i), uint64(len(options))))
		}
		s.visit(b.clone(), append([]*formula{options[i]}, rest...))
	}
}

// applyAll narrows the branch by every atom that leaves no choice, and returns the ORs that remain.
func (b *Branch) applyAll(formulas []*formula) (ors []*formula, possible bool) {
	for queue := slices.Clone(formulas); len(queue) > 0; queue = queue[1:] {
		switch f := queue[0]; {
		case f.atom != nil:
			if !b.apply(f) {
				return nil, false
			}
		case f.isOr && len(f.parts) != 1:
			ors = append(ors, f)
		default:
			queue = append(queue, f.parts...)
		}
	}
	return ors, true
}

func (s *search) keep(b *Branch) {
	if !b.propagateBounds() {
		return
	}
	signature := b.signature()
	if !s.seen[signature] {
		s.seen[signature] = true
		s.found = append(s.found, b)
	} else if s.shuffle != nil {
		s.limit = 0 // a sample that repeats itself ends its try
	}
}

// signature is text that is the same for equal branches.
func (b *Branch) signature() string {
	var text strings.Builder
	for _, column := range slices.Sorted(maps.Keys(b.Domains)) {
		b.Domains[column].writeSignature(&text)
	}
	fmt.Fprint(&text, b.Relations, b.Unsure)
	return text.String()
}

func (d *Domain) writeSignature(to *strings.Builder) {
	if d == nil || d.Empty {
		to.WriteString("-;")
		return
	}
	fmt.Fprintln(to, d.NotNull, d.Low, d.High, d.Step, d.Choices, d.Avoid)
	fmt.Fprintln(to, d.MinLength, d.MaxLength, d.Match, d.Reject, d.Normalizers)
	fmt.Fprintln(to, d.JSON, d.Contains, d.NoUpperBound, d.Type.Shape, d.Type.SRID)
	fmt.Fprintln(to, d.Shape, d.Network)
	for _, field := range d.Fields {
		to.WriteString(field.Key)
		field.Domain.writeSignature(to)
	}
	d.Inner.writeSignature(to)
	d.Elem.writeSignature(to)
}
