package pgschema

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// unusedName makes a name such as orders_user_id_fkey, numbered if that is taken.
func unusedName(table string, columns []string, label string, taken func(string) bool) string {
	name := truncateName(table, strings.Join(columns, "_"), label)
	for n := 1; taken(name); n++ {
		name = truncateName(table, strings.Join(columns, "_"), label+strconv.Itoa(n))
	}
	return name
}

// truncateName shortens the longer of the two names until the whole fits.
func truncateName(table, columns, label string) string {
	room := maxNameBytes - len(label) - 1
	if columns != "" {
		room--
	}
	for len(table)+len(columns) > room {
		if len(table) > len(columns) {
			table = table[:len(table)-1]
		} else {
			columns = columns[:len(columns)-1]
		}
	}
	if columns != "" {
		table = strings.ToValidUTF8(table, "") + "_" + columns
	}
	return strings.ToValidUTF8(table, "") + "_" + label
}

func (r *ddlReader) constraintName(t *ddl.Table, columns []string, label string) string {
	return unusedName(t.Name.Name, columns, label, func(name string) bool {
		return slices.ContainsFunc(ddl.ConstraintNames(t), func(other *string) bool { return *other == name })
	})
}

// expressionLabel is what an expression adds to the name of its index.
func expressionLabel(sql string) string {
	if e := sqlexpr.Uncast(sqlexpr.Parse(Grammar, sql)); e.Op == schema.Ref {
		return e.Name
	}
	c := sqltext.NewCursor(Dialect, sql)
	for c.At("(") {
		inside := c.Group()
		if inside == nil || !c.Done() {
			return "expr"
		}
		c = inside
	}
	if name := ddl.TakeName(c).Name; c.Group() != nil && (c.Done() || c.At("::")) {
		return name
	}
	return "expr"
}
