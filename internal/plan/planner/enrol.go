package planner

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// enrol decides which tables are in the run: those chosen, less those that
// cannot be filled, plus the empty parents that they require.
func (p *pass) enrol() error {
	candidates := filter(p.schema.Tables, func(t *schema.Table) bool {
		return (p.chosen.included[t] || p.lessons.joined[t] != nil) && !p.chosen.excluded[t]
	})
	if err := p.count(filter(candidates, func(t *schema.Table) bool { return t.Protected == "" }), 0); err != nil {
		return err
	}
	for _, def := range candidates {
		if err := p.admit(def, p.lessons.joined[def]); err != nil {
			return err
		}
	}
	for i := 0; i < len(p.order); i++ {
		if err := p.admitParents(p.order[i]); err != nil {
			return err
		}
	}
	p.dropOrphans()
	return nil
}

// admit adds a table to the run, or says why not. child is the table that needs it, if it was not chosen.
func (p *pass) admit(def, child *schema.Table) error {
	kept := p.Mode == plan.FillEmpty || slices.Contains(p.Keep, def)
	switch {
	case def.Protected != "":
		p.skip(def, def.Protected, false)
	case def.Unfillable != "":
		p.skip(def, def.Unfillable, true)
	case p.lessons.skipped[def] != "":
		p.skip(def, p.lessons.skipped[def], true)
	case kept && (p.existing[def] > 0 || def.Literals != nil && def.Literals.Unreadable != ""):
		p.skip(def, "it keeps the rows that it holds", false)
	default:
		t, err := p.newTable(def)
		if err != nil {
			return err
		}
		if child != nil && !p.chosen.included[def] {
			t.note("joins the run, as it is empty and %s requires it", child.Label)
		}
		p.tables[def], p.order = t, append(p.order, t)
	}
	return nil
}

func (p *pass) skip(def *schema.Table, reason string, warn bool) {
	p.skipped = append(p.skipped, plan.Skip{Table: def, Reason: reason, Warn: warn})
}

func (p *pass) isSkipped(def *schema.Table) bool {
	return slices.ContainsFunc(p.skipped, func(skip plan.Skip) bool { return skip.Table == def })
}

func (p *pass) admitParents(t *table) error {
	var outside []*schema.Table
	for _, l := range t.links {
		if p.tables[l.key.Parent] == nil {
			outside = append(outside, l.key.Parent)
		}
	}
	if err := p.count(outside, 1); err != nil {
		return err
	}
	for _, l := range t.links {
		parent := l.key.Parent
		switch {
		case !l.needed() || p.tables[parent] != nil || p.existing[parent] > 0 || p.isSkipped(parent):
		case p.chosen.excluded[parent] && parent.Unfillable == "":
			return message.Usage("%s requires a row in %s, which is empty and excluded; exclude %[1]s too, or stop excluding %[2]s", t.def.Label, parent.Label)
		default:
			if err := p.admit(parent, t.def); err != nil {
				return err
			}
		}
	}
	return nil
}

// needed reports whether the run cannot go on without a row in the parent.
func (l *link) needed() bool {
	return l.origin != guessed && (l.required || l.origin == configured) && (l.table.size.rows > 0 || l.table.size.per != nil)
}

// dropOrphans skips each table that requires a row of one that stays empty.
func (p *pass) dropOrphans() {
	for dropped := true; dropped; {
		dropped = false
		p.order = slices.DeleteFunc(p.order, func(t *table) bool {
			for _, l := range t.links {
				if parent := l.key.Parent; l.required && l.needed() && p.tables[parent] == nil && p.existing[parent] == 0 {
					p.skip(t.def, orphanReason(parent), true)
					delete(p.tables, t.def)
					dropped = true
					return true
				}
			}
			return false
		})
	}
}

func orphanReason(parent *schema.Table) string {
	if parent.Literals != nil && parent.Literals.Unreadable != "" {
		return fmt.Sprintf("it requires a row of %s, whose rows cannot be read from the DDL (%s); use --dsn instead", parent.Label, parent.Literals.Unreadable)
	}
	return fmt.Sprintf("it requires a row of %s, which stays empty", parent.Label)
}

// count learns how many rows tables hold. A limit of 1 learns only whether they hold any.
func (p *pass) count(tables []*schema.Table, limit int64) error {
	var unknown []*schema.Table
	for _, t := range tables {
		if _, known := p.existing[t]; !known && !slices.Contains(unknown, t) {
			unknown = append(unknown, t)
		}
	}
	if len(unknown) == 0 {
		return nil
	}
	counts, err := p.db.Count(p.ctx, unknown, limit)
	for i, count := range counts {
		p.existing[unknown[i]] = count
	}
	return err
}

// kept is how many of a table's rows outlast the start of the run. For a table outside it, 1 means some.
func (p *pass) kept(def *schema.Table) int64 {
	if p.Mode == plan.Refill && p.tables[def] != nil {
		return 0
	}
	return p.existing[def]
}
