package ddl

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// CreateAs applies a CREATE TABLE ... AS if the types of its query are plain to see, and otherwise leaves the table out.
func (s *Script) CreateAs(t *Table, c *sqltext.Cursor) {
	var names []string
	if !c.At("(", "select") {
		names = c.Names()
		c.Until("as", "select")
	}
	c.Take("as")
	t.Columns = s.columnsOf(*c, 0)
	if t.Columns == nil {
		s.IgnoredTables[t.Name.Name] = true
		s.leftOut[t.Name.Name] = s.location() + ": " + t.Name.Name + " is left out, as only a server can tell what columns its query gives"
		return
	}
	for i, name := range names[:min(len(names), len(t.Columns))] {
		t.Columns[i].Name = name
	}
	s.Add(t)
	if !s.SelectsNothing(*c) && !c.Has("no", "data") {
		s.MarkUnreadable(t, "they come from a CREATE TABLE ... AS")
	}
}

// DropLeftOut takes note that a table which was left out has been dropped.
func (s *Script) DropLeftOut(name Name) { delete(s.leftOut, name.Name) }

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
		all := slices.Concat(relations[""], columns)
		relations[source.alias] = columns
		relations[""] = all
	}
	var columns []*Column
	for _, item := range q.items {
		picked := s.selectedColumns(item, relations)
		if picked == nil {
			return nil
		}
		for _, from := range picked {
			if !slices.ContainsFunc(columns, func(other *Column) bool { return other.Name == from.Name }) {
				notNull := from.NotNull && s.CreateAsKeepsNotNull
				columns = append(columns, &Column{Name: from.Name, Type: from.Type, Collation: from.Collation, NotNull: notNull})
			}
		}
	}
	return columns
}

// selectedColumns reads one item of a select list.
func (s *Script) selectedColumns(item *sqltext.Cursor, relations map[string][]*Column) []*Column {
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
	if s.ExpressionsHaveColumnTypes && isCondition(*c) {
		return &Column{Type: "boolean"}
	}
	operand := c.Until("::")
	column := s.operand(operand, relations, depth)
	for c.Take("::") {
		column = &Column{Name: cmp.Or(column, &Column{}).Name, Type: c.Until("::").Text()}
	}
	return column
}

// isCondition is true of an expression that has a comparison or a connective before any CASE.
func isCondition(c sqltext.Cursor) bool {
	c.Until("=", "<>", "!=", "<", ">", "<=", ">=", "is", "and", "or", "in", "case")
	return !c.Done() && !c.At("case")
}

func (s *Script) operand(c *sqltext.Cursor, relations map[string][]*Column, depth int) *Column {
	name := TakeName(c)
	arguments := c.Group()
	switch function := strings.ToLower(name.Name); {
	case !c.Done() || depth > maxNesting:
	case arguments == nil:
		for _, column := range relations[name.Namespace] {
			if s.SameName(column.Name, name.Name) {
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
