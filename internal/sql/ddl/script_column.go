package ddl

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// SameName compares the names of columns or constraints.
func (s *Script) SameName(a, b string) bool {
	return a == b || !s.Dialect.CaseSensitiveNames && strings.EqualFold(a, b)
}

// Column returns nil if the table has none of that name.
func (s *Script) Column(t *Table, name string) *Column {
	for _, column := range t.Columns {
		if s.SameName(column.Name, name) {
			return column
		}
	}
	return nil
}

// RequireColumns fails unless the table has all these columns.
func (s *Script) RequireColumns(t *Table, at sqltext.Token, names ...string) error {
	for _, name := range names {
		if s.Column(t, name) != nil {
			continue
		}
		known := make([]string, len(t.Columns))
		for i, column := range t.Columns {
			known[i] = column.Name
		}
		return Fail(at, "%s has no column %q%s", t.Name.Name, name, message.Hint(name, known))
	}
	return nil
}

// PlainColumns lists the parts of an index that are not expressions.
func PlainColumns(index *Index) []string {
	var names []string
	for _, part := range index.Parts {
		if part.Column != "" {
			names = append(names, part.Column)
		}
	}
	return names
}

// Expressions points to every piece of SQL in a table.
func Expressions(t *Table) []*string {
	texts := []*string{&t.PartitionBy}
	if t.Partitions != nil {
		texts = append(texts, &t.Partitions.By)
	}
	for _, column := range t.Columns {
		texts = append(texts, &column.Default, &column.Generated)
	}
	for _, check := range t.Checks {
		texts = append(texts, &check.SQL)
	}
	for _, index := range t.Indexes {
		texts = append(texts, &index.Where)
		for i := range index.Parts {
			texts = append(texts, &index.Parts[i].SQL)
		}
	}
	return slices.DeleteFunc(texts, func(text *string) bool { return *text == "" })
}

// mentions finds the tokens of an expression that name a column.
func (s *Script) mentions(c *sqltext.Cursor, column string) []sqltext.Token {
	var found []sqltext.Token
	for i, token := range c.Rest() {
		if !token.IsName() || !s.SameName(token.Name(s.Dialect), column) {
			continue
		}
		isFunctionOrTable := c.Ahead(i+1).Is("(", ".")
		isTypeOrField := c.Ahead(i-1).Is("::") || c.Ahead(i-2).Is("extract")
		if !isFunctionOrTable && !isTypeOrField {
			found = append(found, token)
		}
	}
	return found
}

// Mentions reports whether an expression names a column.
func (s *Script) Mentions(sql, column string) bool {
	return len(s.mentions(sqltext.NewCursor(s.Dialect, sql), column)) > 0
}

// RenameColumn follows the column into every key and expression.
func (s *Script) RenameColumn(t *Table, column *Column, to string) {
	from := column.Name
	rename := func(name *string) {
		if s.SameName(*name, from) {
			*name = to
		}
	}
	for _, sql := range Expressions(t) {
		c := sqltext.NewCursor(s.Dialect, *sql)
		found := s.mentions(c, from)
		*sql = c.Rewrite(func(token sqltext.Token) (string, bool) {
			return s.Dialect.Ident(to), slices.Contains(found, token)
		})
	}
	for _, index := range t.Indexes {
		for i := range index.Parts {
			rename(&index.Parts[i].Column)
		}
	}
	for _, key := range t.ForeignKeys {
		for i := range key.Columns {
			rename(&key.Columns[i])
		}
	}
	for _, key := range s.keysTo(t) {
		for i := range key.ParentColumns {
			rename(&key.ParentColumns[i])
		}
	}
	column.Name = to
}

// DropColumn drops what depends on the column too. An index on several columns goes or shrinks, by the rules.
func (s *Script) DropColumn(t *Table, column *Column) {
	is := func(name string) bool { return s.SameName(name, column.Name) }
	uses := func(part Part) bool { return is(part.Column) || s.Mentions(part.SQL, column.Name) }
	t.Columns = slices.DeleteFunc(t.Columns, func(other *Column) bool { return other == column })
	t.Checks = slices.DeleteFunc(t.Checks, func(check *Check) bool { return s.Mentions(check.SQL, column.Name) })
	t.Indexes = slices.DeleteFunc(t.Indexes, func(index *Index) bool {
		if s.DropColumnShrinksIndexes {
			index.Parts = slices.DeleteFunc(index.Parts, uses)
		}
		return len(index.Parts) == 0 || slices.ContainsFunc(index.Parts, uses) || s.Mentions(index.Where, column.Name)
	})
	t.ForeignKeys = slices.DeleteFunc(t.ForeignKeys, func(key *ForeignKey) bool { return slices.ContainsFunc(key.Columns, is) })
	s.DropKeysTo(t, func(key *ForeignKey) bool { return slices.ContainsFunc(key.ParentColumns, is) })
}

// TakeDefault reads the expression after DEFAULT, which only the next attribute of the column ends.
func TakeDefault(c *sqltext.Cursor, attributes ...string) string {
	start := *c
	for depth, first := 0, true; !c.Done(); first = false {
		switch token := c.Peek(); {
		case token.Is("case"):
			depth++
		case token.Is("end"):
			depth--
		case depth <= 0 && !first && token.Is(attributes...) && !c.Ahead(-1).Is("::", "."):
			return c.Since(start).Text()
		}
		c.Skip()
	}
	return c.Since(start).Text()
}
