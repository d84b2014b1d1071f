package ddl

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// lookupsIn finds each "FROM parent WHERE code = NEW.x" in the body of a table's trigger, as a key from x to that column.
func (b *builder) lookupsIn(body string, t *schema.Table) (keys []*schema.ForeignKey) {
	var sources []source
	for c := sqltext.NewCursor(b.Dialect, body); !c.Done(); c.Next() {
		if c.At("from") {
			list := *c
			list.Next()
			sources = parseSources(list.Until("where", "into", "group", "order", "limit", "then", ")", ";"))
		}
		left, right, isEquality := takeEquality(*c)
		if isNew(left) {
			left, right = right, left
		}
		column := b.scope(t.Columns).Column(right.Name)
		if !isEquality || !isNew(right) || isNew(left) || column == nil || hasKeyOn(slices.Concat(t.ForeignKeys, keys), column) {
			continue
		}
		if parent, target := b.uniqueColumnAmong(sources, left, t.Namespace); target != nil && target != column && target.Type.Kind == column.Type.Kind {
			keys = append(keys, &schema.ForeignKey{Table: t, Columns: []*schema.Column{column}, Parent: parent, ParentColumns: []*schema.Column{target}})
		}
	}
	return keys
}

// takeEquality reads a condition that is just one column equal to another. The Namespace of each is its qualifier.
func takeEquality(c sqltext.Cursor) (left, right Name, isEquality bool) {
	if !c.Next().Is("where", "and", "on", "(") {
		return left, right, false
	}
	if left = TakeName(&c); c.Take("=") {
		right = TakeName(&c)
	}
	return left, right, left.Name != "" && right.Name != "" && (c.Peek().Kind != sqltext.Symbol || c.Peek().Is(")", ";"))
}

func isNew(column Name) bool { return sqltext.LowerASCII(column.Namespace) == "new" }

func hasKeyOn(keys []*schema.ForeignKey, column *schema.Column) bool {
	return slices.ContainsFunc(keys, func(key *schema.ForeignKey) bool { return slices.Contains(key.Columns, column) })
}

// uniqueColumnAmong returns nil unless a column of a query is by itself a unique key of one of its tables.
func (b *builder) uniqueColumnAmong(sources []source, name Name, home string) (*schema.Table, *schema.Column) {
	for _, from := range sources {
		table := b.built[b.tables.find(from.table, home)]
		if table == nil || name.Namespace != "" && name.Namespace != from.alias {
			continue
		}
		column := b.scope(table.Columns).Column(name.Name)
		isKey := func(key *schema.Unique) bool {
			return len(key.Parts) == 1 && key.Parts[0].Column == column && key.Where == nil
		}
		if column != nil && slices.ContainsFunc(table.Uniques, isKey) {
			return table, column
		}
	}
	return nil, nil
}
