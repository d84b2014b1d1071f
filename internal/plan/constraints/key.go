package constraints

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
)

// Key is a unique or exclusion constraint.
type Key struct {
	Def *schema.Unique
	// Name reads as the subject of a sentence, such as "the unique key on email".
	Name string
	// Columns are those such that two rows which differ in one cannot conflict.
	// A part such as lower(email) counts as its column; one such as a + b gives none.
	Columns []KeyColumn
	// Plain means that Columns are all there is to it: every row is in the key, and only equality counts.
	Plain bool
	// At is set for a key in the config.
	At config.Position
}

// KeyColumn is a column that a key compares whole, or by a prefix.
type KeyColumn struct {
	Name string
	// Prefix is the count of leading characters compared, or 0 for all.
	Prefix int
	// NullsCollide is set by NULLS NOT DISTINCT or by a COALESCE.
	NullsCollide bool
}

// KeysOf returns a table's keys, those with fewer parts first.
func KeysOf(def *schema.Table, configured ...*Key) []*Key {
	found := append(collection.Map(def.Uniques, func(unique *schema.Unique) *Key { return newKey(def, unique) }), configured...)
	slices.SortStableFunc(found, func(a, b *Key) int { return len(a.Def.Parts) - len(b.Def.Parts) })
	return found
}

func newKey(def *schema.Table, unique *schema.Unique) *Key {
	key := &Key{Def: unique, Name: keyName(unique)}
	for _, part := range unique.Parts {
		column, found := keyColumnOf(def, ExpandGenerated(def, part.Expr))
		if !found || IsExclusion(part) {
			continue
		}
		column.NullsCollide = column.NullsCollide || unique.NullsNotDistinct
		if part.Prefix > 0 {
			column.Prefix = part.Prefix
		}
		key.Columns = append(key.Columns, column)
	}
	key.Plain = unique.Where == nil && len(key.Columns) == len(unique.Parts)
	return key
}

// IsExclusion reports whether a part of a key conflicts by an operator other than equality.
func IsExclusion(part schema.KeyPart) bool { return part.Operator != "" && part.Operator != "=" }

func keyName(unique *schema.Unique) string {
	kind := "unique key"
	if unique.Primary {
		kind = "primary key"
	} else if slices.ContainsFunc(unique.Parts, IsExclusion) {
		kind = "exclusion constraint"
	}
	parts := collection.Map(unique.Parts, func(part schema.KeyPart) string {
		if part.Column != nil {
			return part.Column.Name
		}
		return part.SQL
	})
	return "the " + kind + " on " + JoinNames(parts)
}

// JoinNames spells the columns of a key for a message: id, or (a, b).
func JoinNames(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	return "(" + strings.Join(names, ", ") + ")"
}

// keyColumnOf looks through the functions that keep our distinct values distinct.
func keyColumnOf(def *schema.Table, e *schema.Expr) (column KeyColumn, found bool) {
	for e.Op != schema.Ref {
		varying := collection.Filter(e.Args, func(arg *schema.Expr) bool { return len(arg.Refs()) > 0 })
		switch {
		case len(varying) == 0:
			return column, false
		case e.Is("coalesce") && varying[0] == e.Args[0]:
			column.NullsCollide = true
		case len(varying) > 1:
			return column, false
		case e.Is("left") && len(e.Args) == 2 && varying[0] == e.Args[0]:
			length, _ := eval.Constant(e.Args[1])
			if length.N <= 0 {
				return column, false
			}
			column.Prefix = int(length.N)
		case !keepsDistinct(e, varying[0]):
			return column, false
		}
		e = varying[0]
	}
	column.Name = e.Name
	return column, def.Column(e.Name) != nil
}

// keepsDistinct reports whether a call gives different results for the different values that we make for its argument.
func keepsDistinct(e, argument *schema.Expr) bool {
	switch {
	case e.Op == schema.Cast:
		return e.Type != nil && e.Type.Kind == schema.Text && e.Type.Length == 0
	case e.Is("unhex"):
		return argument.Is("md5", "sha1", "sha2")
	case e.Is("btrim"):
		return len(e.Args) == 1
	}
	return e.Is("lower", "upper", "md5", "sha1", "sha2", "sha256", "hex", "||", "concat", "reverse")
}

// Within reports whether the key is no more than some of these columns.
func (k *Key) Within(columns ...*schema.Column) bool {
	isAmong := func(part KeyColumn) bool {
		return slices.ContainsFunc(columns, func(c *schema.Column) bool { return c.Name == part.Name })
	}
	return len(k.Columns) == len(k.Def.Parts) && collection.Every(k.Columns, isAmong)
}

// Has reports whether a column is among the key's Columns.
func (k *Key) Has(column *schema.Column) bool {
	return slices.ContainsFunc(k.Columns, func(part KeyColumn) bool { return part.Name == column.Name })
}

// ImpliedBy reports whether rows that keep another key keep this one too, as it has all of the other's parts.
func (k *Key) ImpliedBy(other *Key) bool {
	if !other.Plain || k.Def.NullsNotDistinct && !other.Def.NullsNotDistinct {
		return false
	}
	return collection.Every(other.Def.Parts, func(part schema.KeyPart) bool {
		return part.Column != nil && slices.ContainsFunc(k.Def.Parts, func(own schema.KeyPart) bool { return comparesAlike(own, part) })
	})
}

func comparesAlike(a, b schema.KeyPart) bool {
	return a.Column == b.Column && a.Prefix == b.Prefix && a.Collation == b.Collation && a.Operator == b.Operator
}

// UniqueAlone reports whether a column is a key by itself.
func (t *Table) UniqueAlone(column *schema.Column) bool {
	return slices.ContainsFunc(t.Keys, func(k *Key) bool { return k.Within(column) })
}

// TellsRowsApart reports whether a column is all that some key has, besides foreign keys.
func (t *Table) TellsRowsApart(column *schema.Column) bool {
	isItOrForeign := func(part KeyColumn) bool { return part.Name == column.Name || t.inForeignKey(part.Name) }
	return slices.ContainsFunc(t.Keys, func(k *Key) bool { return k.Has(column) && collection.Every(k.Columns, isItOrForeign) })
}

func (t *Table) inForeignKey(name string) bool { return t.Def.InForeignKey(t.Def.Column(name)) }

// IsID reports whether a column looks like one whose values count up.
func (t *Table) IsID(column *schema.Column) bool {
	if t.isMadeOfOthers(column) {
		return false
	}
	if column.Sequence != nil {
		return column.Type.IsNumeric()
	}
	if !holdsWholeNumbers(column.Type) {
		return false
	}
	if primary := t.Def.PrimaryKey(); primary != nil && len(primary.Parts) == 1 && primary.Parts[0].Column == column {
		return true
	}
	name := strings.ToLower(column.Name)
	return slices.ContainsFunc(t.Keys, func(k *Key) bool {
		namedLikeID := name == "id" || len(k.Def.Parts) == 1 && strings.HasSuffix(name, "id")
		return namedLikeID && k.Has(column)
	})
}

// isMadeOfOthers reports whether a CHECK gives a column in terms of several others, as "id = shelf * 100 + slot" does.
func (t *Table) isMadeOfOthers(column *schema.Column) bool {
	return slices.ContainsFunc(Conditions(t.Checks), func(check *Check) bool {
		if !check.Expr.Is("=") {
			return false
		}
		defined, ok := solve.Relation{Operator: "=", Left: check.Expr.Args[0], Right: check.Expr.Args[1]}.Defined()
		return ok && defined == column.Name && len(check.Expr.Refs()) > 2
	})
}

func holdsWholeNumbers(t *schema.Type) bool {
	if t.Kind == schema.Decimal {
		return t.Scale == 0 && t.Precision > 0
	}
	return t.Kind == schema.Int && t.Name != "year"
}
