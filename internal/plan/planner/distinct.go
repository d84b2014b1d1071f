package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
)

// keepKeys finds, for each key, arithmetic that keeps it, or else leaves it to the search.
func (p *pass) keepKeys(t *table) error {
	keys := t.allKeys()
	// proofs are sets of columns in which no two new rows agree.
	var proofs [][]*column
	for _, c := range t.columns {
		switch {
		case c.role == drawn && !c.given() && t.isID(c) && len(c.options) == 1 && c.domain().Choices == nil && !c.domain().Empty && !p.lessons.relaxed[c.def]:
			p.countUp(c)
		case c.role == ruled && c.dataColumn < 0 && c.generator != nil && c.generator.Distinct && !p.lessons.relaxed[c.def]:
			proofs = append(proofs, []*column{c})
		}
		if c.counter {
			proofs, c.filled = append(proofs, []*column{c}), true
		}
	}
	for _, k := range keys {
		if t.leftToDatabase(k) || slices.ContainsFunc(t.searched, k.follows) {
			continue
		}
		proof := k.proofAmong(proofs)
		if proof == nil {
			var err error
			if proof, err = p.prove(t, k); err != nil {
				return err
			}
			if proof != nil {
				proofs = append(proofs, proof)
			}
		}
		for _, part := range k.carriers {
			c := t.column(part.name)
			c.filled = c.filled || part.coalesced && slices.Contains(proof, c)
		}
		if proof == nil || p.kept(t.def) > 0 && !proof[0].counter {
			t.search(k)
		}
	}
	for _, c := range t.columns {
		if c.role == drawn && c.numbering == nil && !c.given() {
			if err := p.spreadFamily(c); err != nil {
				return err
			}
		}
	}
	return nil
}

// leftToDatabase reports whether a part of the key comes from a default that we cannot work out, such as a sequence's.
func (t *table) leftToDatabase(k *key) bool {
	return slices.ContainsFunc(k.carriers, func(part carrier) bool {
		c := t.column(part.name)
		return c.role == computed && !c.knowable()
	})
}

// follows reports whether rows that keep another key keep this one too, as it has all of the other's parts.
func (k *key) follows(other *key) bool {
	return other.plain && (other.def.NullsNotDistinct || !k.def.NullsNotDistinct) && every(other.def.Parts, func(part schema.KeyPart) bool {
		return part.Column != nil && slices.ContainsFunc(k.def.Parts, func(own schema.KeyPart) bool {
			return own.Column == part.Column && own.Prefix == part.Prefix && own.Collation == part.Collation && own.Operator == part.Operator
		})
	})
}

func (k *key) proofAmong(proofs [][]*column) []*column {
	for _, proof := range proofs {
		if every(proof, func(c *column) bool {
			return slices.ContainsFunc(k.carriers, func(part carrier) bool {
				return part.name == c.def.Name && (part.prefix == 0 || c.role == drawn) && (!part.coalesced || c.mayBeFilled())
			})
		}) {
			return proof
		}
	}
	return nil
}

// mayBeFilled reports whether the column can have a value in every row.
func (c *column) mayBeFilled() bool {
	return c.notNull() || !c.ownNulls && !slices.ContainsFunc(c.domains(), func(d *solve.Domain) bool { return d.Empty })
}

func (t *table) search(k *key) {
	t.searched = append(t.searched, k)
	for _, part := range k.def.Parts {
		if part.Operator != "" && part.Operator != "=" {
			for _, c := range t.columnsOf(written(t.def, part.Expr)) {
				c.short, c.filled = true, true // a NULL bound would overlap everything
			}
		}
	}
}

// prove sets up arithmetic for a key, and returns the columns that then tell the new rows apart, or nil.
func (p *pass) prove(t *table, k *key) ([]*column, error) {
	columns := collect(k.carriers, func(part carrier) *column { return t.column(part.name) })
	if len(columns) == 0 {
		return nil, nil
	}
	// Where every row is in the key, its size is the table's limit.
	binding := k.plain && every(columns, (*column).notNull)
	if l := columns[0].link; l != nil && every(columns, func(c *column) bool { return c.link == l }) && len(columns) == len(k.def.Parts) {
		return p.pairOff(l, k, columns, binding), nil
	}
	large := t.recipe.Rows > rows.SmallTable
	for _, c := range columns {
		if _, ordered := solve.AxisOf(c.def.Type); len(k.def.Parts) == 1 || large && !ordered && c.domain().Choices == nil {
			if proven, err := p.numberColumn(c, k, binding && len(columns) == 1); proven || err != nil {
				return []*column{c}, err
			}
		}
	}
	if large && len(k.def.Parts) > 1 {
		return p.multiply(t, k, columns, binding), nil
	}
	return nil, nil
}

// pairOff gives row n the nth parent, for a key that lies within one link.
func (p *pass) pairOff(l *link, k *key, columns []*column, binding bool) []*column {
	t := l.table
	if l == t.size.per || l.picker.Position != nil || !l.identifiedBy(columns) {
		return nil
	}
	l.picker.Position = func(row int64) int64 { return row }
	if l.self() {
		l.picker.Position = func(row int64) int64 { return row - 1 }
	}
	parents, known := p.parentsOf(l)
	if known && binding {
		t.cap(parents, "each row needs a row of %s to itself", l.key.Parent.Label)
	}
	if !known || !p.mayFix(l) || k.coalesces() || parents < t.recipe.Rows && slices.ContainsFunc(l.ways(), func(w *rows.Way) bool { return !w.Blankable }) {
		return nil
	}
	l.picker.Fixed = true
	return columns
}

func (k *key) coalesces() bool {
	return slices.ContainsFunc(k.carriers, func(part carrier) bool { return part.coalesced || part.prefix > 0 })
}

// identifiedBy reports whether different parents differ in these columns of the link.
func (l *link) identifiedBy(columns []*column) bool {
	return slices.ContainsFunc(keysOf(l.key.Parent), func(k *key) bool {
		return k.plain && every(k.carriers, func(part carrier) bool {
			return slices.ContainsFunc(columns, func(c *column) bool { return c.link == l && l.fields[c.field].Name == part.name })
		})
	})
}

// mayFix reports whether a link's picks can be settled by arithmetic, with no second attempt.
func (p *pass) mayFix(l *link) bool {
	return p.kept(l.table.def) == 0 && !slices.ContainsFunc(l.ways(), (*rows.Way).Scans) && len(l.ways()) > 0 &&
		every(l.columns, func(c *column) bool { return !c.compared && c.sure && !p.lessons.relaxed[c.def] })
}
