package tables

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// RoleOf implements config.Known. A table for which the user asks rows holds data.
func (s *Selector) RoleOf(def *schema.Table) config.Role {
	section := s.section(def)
	flagged, isFlagged := s.named.rows[def]
	switch {
	case isFlagged && flagged > 0:
		return config.RoleData
	case section.Role != "":
		return section.Role
	case section.Rows != nil || section.Data != nil || section.First != nil:
		return config.RoleData
	}
	return ""
}

func (s *Selector) roleInForce(def *schema.Table) config.TableRole {
	switch kind, section := s.RoleOf(def), s.section(def); {
	case kind != "" && kind == section.Role:
		return config.TableRole{Kind: kind, Reason: "its role is " + string(kind) + " in " + cmp.Or(section.At.String(), "the config"), Configured: true}
	case kind != "":
		return config.TableRole{Kind: kind, Reason: "rows were asked of it", Configured: true}
	case s.inputs.Proposer == nil:
		return config.TableRole{Kind: config.RoleData}
	}
	return s.inputs.Proposer.ProposeRole(def, s)
}

// isLeftByRole reports whether a table's role keeps it out of the run. Only prime heeds every guess.
func (s *selection) isLeftByRole(def *schema.Table) bool {
	role := s.roleInForce(def)
	switch mode := s.inputs.Mode; {
	case role.Kind == config.RoleData:
		return false
	case mode == plan.Prime:
		return true
	case role.Kind == config.RoleEmpty:
		return role.Configured && mode != plan.Refill // a refill empties it
	case role.Configured:
		return s.run.existing[def] > 0
	}
	return s.inputs.Mode == plan.Refill && s.isEssential(def, nil)
}

// isEssential reports whether a profile's framework cannot do without a table's rows, and a refill can keep them. seen ends a cycle.
func (s *selection) isEssential(def *schema.Table, seen []*schema.Table) bool {
	role := s.roleInForce(def)
	askedByName := slices.Contains(s.inputs.Tables, def.Label)
	if role.Kind != config.RoleReference || !role.FromProfile || s.run.existing[def] == 0 || askedByName {
		return false
	}
	losesParent := func(key *schema.ForeignKey) bool {
		parent := key.Parent
		isOutside := !s.named.included[parent] || s.named.excluded[parent] || parent.Protected != "" || slices.Contains(s.inputs.Keep, parent)
		isKept := s.RoleOf(parent) == config.RoleReference || slices.Contains(seen, parent)
		return !isOutside && !isKept && !s.isEssential(parent, append(seen, def))
	}
	return !slices.ContainsFunc(def.ForeignKeys, losesParent)
}

// mayJoinDespiteRole reports whether a skipped table that has no rows gets some after all, if another requires one.
func (s *selection) mayJoinDespiteRole(skip plan.Skip) bool {
	return skip.Role == config.RoleReference || skip.Role == config.RoleEmpty && !s.roleInForce(skip.Table).Configured
}

// HasRule implements config.Known.
func (s *Selector) HasRule(def *schema.Table, column *schema.Column) bool {
	return s.named.ruleOf(def, column) != nil
}
