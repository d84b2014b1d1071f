package planner

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
)

// key is a unique or exclusion constraint, as far as its definition tells.
type key struct {
	def  *schema.Unique
	name string
	// carriers are the columns such that two rows which differ in one cannot conflict.
	carriers []carrier
	// plain means that the carriers are all there is to it: every row is in it, and only equality counts.
	plain bool
}

// carrier is a column that a key compares whole, or by a prefix.
type carrier struct {
	name   string
	prefix int
	// coalesced means that NULLs in it collide.
	coalesced bool
}

func keysOf(def *schema.Table) []*key {
	keys := collect(def.Uniques, func(unique *schema.Unique) *key { return newKey(def, unique) })
	slices.SortStableFunc(keys, func(a, b *key) int { return len(a.def.Parts) - len(b.def.Parts) })
	return keys
}

func newKey(def *schema.Table, unique *schema.Unique) *key {
	k := &key{def: unique, plain: unique.Where == nil}
	kind := "unique key"
	for _, part := range unique.Parts {
		c, carries := carrierOf(def, written(def, part.Expr))
		if part.Operator != "" && part.Operator != "=" {
			kind, carries = "exclusion constraint", false
		}
		if k.plain = k.plain && carries; carries {
			if c.coalesced = c.coalesced || unique.NullsNotDistinct; part.Prefix > 0 {
				c.prefix = part.Prefix
			}
			k.carriers = append(k.carriers, c)
		}
	}
	if unique.Primary {
		kind = "primary key"
	}
	k.name = "the " + kind + " on " + joinNames(collect(unique.Parts, func(part schema.KeyPart) string {
		if part.Column != nil {
			return part.Column.Name
		}
		return part.SQL
	}))
	return k
}

// carrierOf looks through the functions that keep our distinct values distinct.
func carrierOf(def *schema.Table, e *schema.Expr) (c carrier, ok bool) {
	for e.Op != schema.Ref {
		varying := filter(e.Args, func(arg *schema.Expr) bool { return len(arg.Refs()) > 0 })
		switch {
		case len(varying) == 0:
			return c, false
		case e.Is("coalesce") && varying[0] == e.Args[0]:
			c.coalesced = true
		case len(varying) > 1:
			return c, false
		case e.Is("left") && len(e.Args) == 2 && varying[0] == e.Args[0]:
			length, _ := eval.Constant(e.Args[1])
			if c.prefix = int(length.N); c.prefix <= 0 {
				return c, false
			}
		case e.Op == schema.Cast && e.Type != nil && e.Type.Kind == schema.Text && e.Type.Length == 0:
		case e.Is("unhex") && varying[0].Is("md5", "sha1", "sha2"), e.Is("btrim") && len(e.Args) == 1:
		case !e.Is("lower", "upper", "md5", "sha1", "sha2", "sha256", "hex", "||", "concat", "reverse"):
			return c, false
		}
		e = varying[0]
	}
	c.name = e.Name
	return c, def.Column(e.Name) != nil
}

// within reports whether the key is no more than some of these columns.
func (k *key) within(columns []*column) bool {
	return len(k.carriers) == len(k.def.Parts) && every(k.carriers, func(part carrier) bool {
		return slices.ContainsFunc(columns, func(c *column) bool { return c.def.Name == part.name })
	})
}

func (k *key) carries(name string) bool {
	return slices.ContainsFunc(k.carriers, func(part carrier) bool { return part.name == name })
}

// allKeys adds the columns that a rule makes unique to the declared keys.
func (t *table) allKeys() []*key {
	var keys []*key
	for _, c := range t.columns {
		if c.rule.Unique || c.generator != nil && c.generator.Unique {
			part := schema.KeyPart{Column: c.def, Expr: schema.NewRef(c.def.Name), SQL: c.def.Name}
			keys = append(keys, &key{
				def: &schema.Unique{Parts: []schema.KeyPart{part}}, name: "the unique rule of " + c.def.Name,
				carriers: []carrier{{name: c.def.Name}}, plain: true,
			})
		}
	}
	if keys == nil {
		return t.keys
	}
	return append(keys, t.keys...)
}

func (t *table) uniqueAlone(c *column) bool {
	return slices.ContainsFunc(t.keys, func(k *key) bool { return k.within([]*column{c}) })
}

// tellsApart reports whether a column is all that some key has, besides foreign keys.
func (a *analysis) tellsApart(column *schema.Column) bool {
	return slices.ContainsFunc(a.keys, func(k *key) bool {
		return k.carries(column.Name) && every(k.carriers, func(other carrier) bool {
			return other.name == column.Name || slices.ContainsFunc(a.def.ForeignKeys, func(foreign *schema.ForeignKey) bool {
				return slices.Contains(foreign.Columns, a.def.Column(other.name))
			})
		})
	})
}

// identifies reports whether a column is a key by itself, or an id.
func (t *table) identifies(c *column) bool { return t.uniqueAlone(c) || t.isID(c) }

// isID reports whether a column's values should count up.
func (t *table) isID(c *column) bool {
	kind := c.def.Type.Kind
	whole := kind == schema.Int && c.def.Type.Name != "year" || kind == schema.Decimal && c.def.Type.Scale == 0 && c.def.Type.Precision > 0
	switch primary := t.def.PrimaryKey(); {
	case c.def.Sequence != nil:
		return kind >= schema.Int && kind <= schema.Float
	case !whole || c.generator != nil && c.generator.Kind > 0 && c.generator.Min.Kind > 0 && !c.generator.Min.IsNumber():
		return false
	case primary != nil && len(primary.Parts) == 1 && primary.Parts[0].Column == c.def:
		return true
	}
	name := strings.ToLower(c.def.Name)
	return slices.ContainsFunc(t.keys, func(k *key) bool {
		return k.carries(c.def.Name) && (name == "id" || len(k.def.Parts) == 1 && strings.HasSuffix(name, "id"))
	})
}

func joinNames(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	return "(" + strings.Join(names, ", ") + ")"
}
