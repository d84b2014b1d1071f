package ddl

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// CreateAs plays a CREATE TABLE ... AS if the types of its query are plain to see, and otherwise leaves the table out.
func (s *Script) CreateAs(t *Table, c *sqltext.Cursor) {
	var names []string
	if !c.At("(", "select") {
		names = c.Names()
		c.Until("as", "select")
	}
	c.Take("as")
	if t.Columns = s.columnsOf(*c, 0); t.Columns == nil {
		s.Others[t.Name.Name] = true
		s.leftOut[t.Name.Name] = s.place() + ": " + t.Name.Name + " is left out, as only a server can tell what columns its query gives"
		return
	}
	for i, name := range names[:min(len(names), len(t.Columns))] {
		t.Columns[i].Name = name
	}
	if s.Add(t); !s.SelectsNothing(*c) && !c.Has("no", "data") {
		s.Unreadable(t, "they come from a CREATE TABLE ... AS")
	}
}

// Forget takes note that a table which was left out has been dropped.
func (s *Script) Forget(name Name) { delete(s.leftOut, name.Name) }

// columnsOf returns nil unless it knows the name and the type of every column.
func (s *Script) columnsOf(query sqltext.Cursor, depth int) []*Column {
	if depth > maxNesting {
		return nil
	}
	q := parseSelect(branches(query)[0])
	relations := map[string][]*Column{}
	for _, source := range q.sources {
		columns := s.columnsOf(source.query, depth+1)
		if t := s.Find(source.table); t != nil {
			columns = t.Columns
		}
		if columns == nil {
			return nil
		}
		relations[source.alias], relations[""] = columns, slices.Concat(relations[""], columns)
	}
	var columns []*Column
	for _, item := range q.items {
		picked := s.pick(item, relations)
		if picked == nil {
			return nil
		}
		for _, from := range picked {
			if !slices.ContainsFunc(columns, func(other *Column) bool { return other.Name == from.Name }) {
				columns = append(columns, &Column{Name: from.Name, Type: from.Type, Collation: from.Collation, NotNull: from.NotNull && s.CreateAsKeepsNotNull})
			}
		}
	}
	return columns
}

// pick reads one item of a select list.
func (s *Script) pick(item *sqltext.Cursor, relations map[string][]*Column) []*Column {
	if item.At("*") {
		return relations[""]
	}
	if item.Ahead(1).Is(".") && item.Ahead(2).Is("*") {
		return relations[item.Name()]
	}
	column := s.typeOf(item.Until("as"), relations, 0)
	if column != nil && item.Take("as") {
		column.Name = item.Name()
	}
	if column == nil || column.Name == "" {
		return nil
	}
	return []*Column{column}
}

// typeOf returns a new column, which has a name only if the expression gives it one.
func (s *Script) typeOf(c *sqltext.Cursor, relations map[string][]*Column, depth int) *Column {
	lookahead := *c
	if lookahead.Until("=", "<>", "!=", "<", ">", "<=", ">=", "is", "and", "or", "in", "case"); !lookahead.Done() && !lookahead.At("case") && s.ExpressionsHaveColumnTypes {
		return &Column{Type: "boolean"}
	}
	operand := c.Until("::")
	column := s.operand(operand, relations, depth)
	for c.Take("::") {
		column = &Column{Name: cmp.Or(column, &Column{}).Name, Type: c.Until("::").Text()}
	}
	return column
}

func (s *Script) operand(c *sqltext.Cursor, relations map[string][]*Column, depth int) *Column {
	name := TakeName(c)
	arguments := c.Group()
	switch function := strings.ToLower(name.Name); {
	case !c.Done() || depth > maxNesting:
	case arguments == nil:
		for _, column := range relations[name.Namespace] {
			if s.Same(column.Name, name.Name) {
				return &Column{Name: column.Name, Type: column.Type, Collation: column.Collation, NotNull: column.NotNull}
			}
		}
	case function == "count":
		return &Column{Name: function, Type: "bigint"}
	case function == "cast" && s.ExpressionsHaveColumnTypes && arguments.Find("as"):
		return &Column{Type: arguments.Text()}
	case slices.Contains([]string{"", "min", "max", "coalesce", "nullif", "least", "greatest"}, function):
		if column := s.typeOf(arguments.Until(","), relations, depth+1); column != nil {
			return &Column{Name: cmp.Or(function, column.Name), Type: column.Type, Collation: column.Collation}
		}
	}
	return nil
}
