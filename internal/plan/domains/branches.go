package domains

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
)

// BranchSet is columns that CHECKs tie together, with the ways to pass those CHECKs. Each row takes one branch.
type BranchSet struct {
	Columns []*Column
	// Checks are parallel to the Unsure of each branch.
	Checks   []*constraints.Check
	Branches []*solve.Branch
}

// splitChecks finds the table's branch sets.
func (t *Table) splitChecks() {
	sets := collection.Sets[*Column]{}
	branches := map[*Column]bool{}
	for _, c := range t.Columns {
		// A key's values must come from one domain, to be sure that they differ.
		if len(c.Domains) > 1 && c.Source == tables.FromGenerator && c.identifiesRow() {
			c.Domains = []*solve.Domain{c.Widest()}
		}
		branches[c] = len(c.Domains) > 1
		if c.Source == tables.FromParentKey && c.Supplier != nil {
			sets.Join(c.Supplier.Supplied()[0], c)
		}
	}
	checks := collection.Filter(t.Constraints.Checks, t.SolvesInBranches)
	for _, check := range checks {
		columns := t.ColumnsOf(check.Expr)
		sets.Join(columns...)
		branches[columns[0]] = true
	}
	for _, first := range t.Columns {
		if !branches[first] || first.BranchSet != nil {
			continue
		}
		isMember := func(c *Column) bool { return sets.Find(c) == sets.Find(first) }
		set := &BranchSet{
			Columns: collection.Filter(t.Columns, isMember),
			Checks:  collection.Filter(checks, func(check *constraints.Check) bool { return isMember(t.ColumnsOf(check.Expr)[0]) }),
		}
		for _, c := range set.Columns {
			c.BranchSet = set
		}
		set.solve()
		t.BranchSets = append(t.BranchSets, set)
	}
}

func (s *BranchSet) solve() {
	if len(s.Columns) == 1 {
		only := s.Columns[0]
		for _, domain := range only.Domains {
			s.Branches = append(s.Branches, &solve.Branch{Domains: solve.Domains{only.Def.Name: domain}})
		}
		return
	}
	start := solve.Domains{}
	for _, c := range s.Columns {
		start[c.Def.Name] = c.Domains[0]
		if len(c.Domains) > 1 {
			// A branch starts from one domain a column, so the CHECKs that gave this one several are solved again.
			start[c.Def.Name] = cmp.Or(c.narrowed, c.TypeDomain)
			s.Checks = append(s.Checks, constraints.Conditions(c.Checks)...)
		}
	}
	s.Branches = solve.Branches(start, constraints.Exprs(s.Checks))
	if len(s.Branches) > 0 {
		return
	}
	// The solver may have missed a way, so rows are drawn and tested.
	for _, c := range s.Columns {
		start[c.Def.Name] = c.Widest()
	}
	s.Branches = []*solve.Branch{{Domains: start, Unsure: slices.Repeat([]bool{true}, len(s.Checks))}}
}

// Weights favours the branches that fill more columns, and that leave a state column more of its values.
func (s *BranchSet) Weights() []float64 {
	const (
		// nullWeight is how much rarer a branch is for each column that it makes NULL.
		nullWeight = 0.5
		// No branch is so rare that a small table would lack it.
		leastFilled, leastStates = nullWeight / 4, 0.1
	)
	return collection.Map(s.Branches, func(b *solve.Branch) float64 {
		filled, states := 1.0, 1.0
		for _, c := range s.Columns {
			inBranch, listed := b.Domains[c.Def.Name], c.Widest().Choices
			if inBranch.Empty {
				filled *= nullWeight
			} else if len(listed) > 0 && len(inBranch.Choices) > 0 {
				states *= float64(len(inBranch.Choices)) / float64(len(listed))
			}
		}
		return max(filled, leastFilled) * max(states, leastStates)
	})
}
