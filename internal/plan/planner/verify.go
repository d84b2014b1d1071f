package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
)

// eachCheck compiles the constraints that a row may still fail, or that planning should confirm it does not.
func (p *pass) eachCheck(t *table, visit func(*rows.Check, []*column)) {
	for _, c := range t.columns {
		for _, k := range c.checks {
			if c.choice != nil && slices.Contains(c.choice.constraints, k) {
				continue
			}
			check := p.newCheck(t, k)
			// A numbering of text tests its own values.
			numbered := c.fixed && !c.counter && c.def.Type.Kind == schema.Text && !mayRaise(t.def, k.expr)
			if sure := (c.sure || numbered) && !k.test.OnlyErrors && c.role != computed; sure && c.stable() {
				continue
			} else if sure {
				check.Sure = []bool{true}
			}
			visit(check, []*column{c})
		}
	}
	for _, k := range t.constraints {
		if k.test.OnlyErrors || len(k.expr.Refs()) == 0 {
			visit(p.newCheck(t, k), t.columnsOf(k.expr))
		}
	}
	for _, ch := range t.choices {
		for position, k := range ch.constraints {
			check, columns := p.newCheck(t, k), t.columnsOf(k.expr)
			if every(columns, func(c *column) bool { return c.role == drawn && c.numbering == nil && !c.given() }) {
				check.Choice = ch.picker
				for _, branch := range ch.branches {
					check.Sure = append(check.Sure, !branch.Unsure[position])
				}
			}
			visit(check, columns)
		}
	}
}

func (p *pass) newCheck(t *table, k *constraint) *rows.Check {
	check := &rows.Check{Name: k.name, Run: eval.Compile(k.expr, t.scope), Test: k.test, Trusted: k.test.OnlyErrors || k.test.SQL == ""}
	reads := collect(k.reads, t.column)
	check.Slots = collect(reads, func(c *column) int { return c.slot })
	// Neither we nor the server can judge a value that does not exist before the write.
	unjudged := slices.ContainsFunc(reads, func(c *column) bool { return c.role == computed && (c.def.Generated != nil || !c.knowable()) })
	if unjudged || len(reads) == 0 || p.offline && every(reads, (*column).given) {
		check.Trusted = true
	}
	if unjudged || len(reads) == 0 || p.offline {
		check.Test = plan.Test{OnlyErrors: k.test.OnlyErrors}
	}
	return check
}

func (p *pass) newSearchKey(t *table, k *key) (*rows.Key, []*column) {
	key := &rows.Key{Name: k.name, Def: k.def, Probe: p.kept(t.def) > 0 && !p.offline}
	var columns []*column
	compile := func(e *schema.Expr) (eval.Func, []int) {
		e = written(t.def, e)
		for _, c := range t.columnsOf(e) {
			if !slices.Contains(columns, c) {
				columns, key.Slots = append(columns, c), append(key.Slots, c.slot)
			}
			key.Probe = key.Probe && !c.hidden
		}
		return eval.Compile(e, t.scope), collect(t.columnsOf(e), func(c *column) int { return c.slot })
	}
	for i, def := range k.def.Parts {
		part := rows.KeyPart{Prefix: def.Prefix, Folds: def.Folds, Overlaps: def.Operator == "&&"}
		part.Run, part.Slots = compile(def.Expr)
		for _, c := range t.columnsOf(def.Expr) {
			part.Folds = part.Folds || c.def.Type.Folds
		}
		if def.Operator != "" && def.Operator != "=" {
			part.Conflict = eval.Compile(schema.NewCall(def.Operator, schema.NewRef("a"), schema.NewRef("b")),
				func(name string) (int, *schema.Type) { return rankOf(name == "b"), &schema.Type{Kind: schema.Any} })
		}
		if part.Overlaps && def.Column != nil && eval.MayOverlap(def.Column.Type) != nil {
			part.Conflict, part.Overlaps = eval.MayOverlap(def.Column.Type), false
		}
		if !slices.Contains(t.def.Uniques, k.def) {
			k.def.Parts[i].SQL = p.schema.QuoteIdent(def.Column.Name)
		}
		key.Parts = append(key.Parts, part)
	}
	if k.def.Where != nil {
		key.Where, _ = compile(k.def.Where.Expr)
	}
	return key, columns
}
