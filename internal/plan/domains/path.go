package domains

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// Path leads from a table to a column of its own, or through Keys to one of an ancestor.
type Path struct {
	Keys   []*schema.ForeignKey
	Column *schema.Column
}

// Rest is the path from the parent of its first key.
func (p Path) Rest() Path { return Path{Keys: p.Keys[1:], Column: p.Column} }

func (p Path) equals(other Path) bool {
	return p.Column == other.Column && slices.Equal(p.Keys, other.Keys)
}

// follow reads names as a path from the reference's parent. It stops at a column that is no key, whose fields the rest may be.
func (r *Reference) follow(names []string, at config.Position) (path Path, err error) {
	def := r.Key.Parent
	for i, name := range names {
		if i < len(names)-1 {
			if key := r.Table.run.Selected.Described(def).KeyNamed(name); key != nil {
				path.Keys, def = append(path.Keys, key), key.Parent
				continue
			}
		}
		if path.Column = def.Column(name); path.Column == nil {
			return path, constraints.NoSuchColumn(at, def, name, def.Columns)
		}
		break
	}
	return path, nil
}

func (t *Table) referenceOn(key *schema.ForeignKey) *Reference {
	return collection.Find(t.References, func(r *Reference) bool { return r.Key == key })
}

// fieldAt returns the position in Fields of a path from the parent, and adds it if need be.
func (r *Reference) fieldAt(path Path) int {
	r.redundant = false
	field := slices.IndexFunc(r.Fields, func(def *schema.Column) bool {
		return def == path.Column && len(path.Keys) == 0 || r.Distant[def].equals(path)
	})
	if field >= 0 {
		return field
	}
	def := path.Column
	if len(path.Keys) > 0 {
		def = &schema.Column{Name: hiddenName(strconv.Itoa(len(r.Fields)), def.Name), Type: def.Type}
		if r.Parent != nil {
			// A new parent has the value in a hidden column of its own.
			def = r.Parent.referenceOn(path.Keys[0]).readAncestor(path.Rest()).Def
		}
		if r.Distant == nil {
			r.Distant = map[*schema.Column]Path{}
		}
		r.Distant[def] = path
	}
	r.Fields = append(r.Fields, def)
	return len(r.Fields) - 1
}

// readAncestor returns the hidden column that holds the value at a path from the row's parent, and adds it if need be.
func (r *Reference) readAncestor(path Path) *Column {
	field := r.fieldAt(path)
	for _, c := range r.Table.Columns {
		if c.Source == tables.FromParentColumn && c.Supplier == r && c.Field == field {
			return c
		}
	}
	c := r.Table.addHidden(tables.FromParentColumn, path.Column.Type, r.Columns[0].Def.Name, r.Key.Parent.Label+"."+r.Fields[field].Name)
	c.Supplier, c.Field = r, field
	return c
}

// ShownName names a column in a message. One that the planner added goes by the key or the call that it comes from.
func (c *Column) ShownName() string {
	name, _, _ := strings.Cut(c.Def.Name, "\x00")
	return name
}
