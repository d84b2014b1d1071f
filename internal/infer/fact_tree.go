package infer

import (
	"cmp"
	"fmt"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// describeTree makes the columns that say where a row lies in its tree follow from its parent.
func (f *tableFacts) describeTree() {
	up := collection.Find(f.links, func(l *link) bool { return l.isSelf() && l.stem.hasWord("parent") && !l.column.NotNull })
	if up == nil {
		return
	}
	key, reason := exprPath(up.column.Name), "follows from "+up.column.Name
	ofParent := func(c *column) string { return exprPath(up.column.Name, c.def.Name) }
	number := func(nouns string) *column {
		return collection.Find(f.columns, func(c *column) bool { return inList(nounOf(c.ownWords), nouns) && c.isWholeNumber() })
	}
	if left, right := number("lft left lt treeleft nleft leftbound"), number("rgt rght right rt treeright nright rightbound"); left != nil && right != nil {
		f.derive(config.Trees, left, "tree_left("+key+")", reason)
		f.derive(config.Trees, right, "tree_right("+key+")", reason)
	}
	if depth := number("depth level lvl treedepth treelevel nestinglevel"); depth != nil {
		// The top is 0, unless the column says that it starts at 1.
		aboveTop := -1
		if depth.defaultNumber() == 1 || depth.bounds().lowest == 1 {
			aboveTop = 0
		}
		f.derive(config.Trees, depth, fmt.Sprintf("(%s ?? %d) + 1", ofParent(depth), aboveTop), reason)
	}
	if tree := number("treeid"); tree != nil {
		f.derive(config.Trees, tree, ofParent(tree)+" ?? row", reason)
	}
	id := collection.Find(f.columns, (*column).isPrimaryKey)
	if id == nil {
		return
	}
	if root := number("rootid"); root != nil && id.isKind(schema.Int) {
		f.derive(config.Trees, root, ofParent(root)+" ?? "+id.expr(), reason)
	}
	trail := collection.Find(f.columns, func(c *column) bool { return inList(nounOf(c.ownWords), "path treepath fullpath materializedpath") })
	switch {
	case trail == nil:
	case trail.typ.Name == "ltree" && id.isKind(schema.Int):
		f.derive(config.Trees, trail, fmt.Sprintf(`((%s + ".") ?? "") + %s`, ofParent(trail), id.expr()), reason)
	case trail.isKind(schema.Text):
		slug := collection.Find(f.columns, func(c *column) bool { return c.noun() == "slug" && c.def.NotNull && c.aloneInKey() })
		f.derive(config.Trees, trail, fmt.Sprintf(`(%s ?? "") + "/" + %s`, ofParent(trail), cmp.Or(slug, id).expr()), reason)
	}
}
