package solve

import (
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// IsContainment is true of the operators by which a Relation puts one network within another.
// An ltree's descendant counts as lying within it, by <<=.
func IsContainment(operator string) bool { return slices.Contains(eval.SubnetOperators, operator) }

// IsContainment reports whether the relation's operator is one of containment.
func (r Relation) IsContainment() bool { return IsContainment(r.Operator) }

// addContainment notes an atom that puts one column's network or path within another's, with the inner one on the left.
func (b *Branch) addContainment(f *formula) {
	e := f.atom
	if f.goal.negated || e.Op != schema.Call || len(e.Args) != 2 {
		return
	}
	r := Relation{Operator: e.Name, Left: e.Args[0], Right: e.Args[1]}
	if r.Operator == "@>" || r.Operator[0] == '>' {
		r = Relation{Operator: commuted(r.Operator), Left: r.Right, Right: r.Left}
	}
	inner := sqlexpr.Uncast(r.Left)
	if inner.Op != schema.Ref {
		return
	}
	switch t := b.Domains[inner.Name].Type; {
	case eval.IsLtree(t) && r.Operator == "<@":
		r.Operator = "<<="
	case !convert.IsNetwork(t) || !r.IsContainment():
		return
	}
	b.Relations = append(b.Relations, r)
}

// propagateContainment keeps a network to those that have room for what must lie within it.
func (b *Branch) propagateContainment(r Relation) {
	const usualMask = 24
	inner, outer := sqlexpr.Uncast(r.Left), sqlexpr.Uncast(r.Right)
	if outer.Op != schema.Ref || !convert.IsNetwork(b.Domains[outer.Name].Type) {
		return
	}
	contained := b.Domains[inner.Name].Network.OrAll()
	container := b.Domains[outer.Name].Network.between(contained.First, contained.Last)
	longest := min(contained.Mask.High, container.First.BitLen())
	if r.Operator == "<<" {
		longest--
	}
	if container.First.Is4() {
		longest = min(longest, max(container.Mask.Low, usualMask))
	}
	if container.Mask.Low <= longest && !container.isEmpty() {
		container.Mask.High = min(container.Mask.High, longest)
		b.Domains.own(outer.Name).Network = container
	}
}
