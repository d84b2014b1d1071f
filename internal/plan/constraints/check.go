package constraints

import (
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Check is a test of one row.
type Check struct {
	// Name reads as the subject of a sentence, such as "CHECK positive (price > 0)".
	Name string
	// Expr has generated columns written out, and fixed times in place of the clock.
	Expr *schema.Expr
	// Test is the same for the server. It has no SQL if no constraint spells the check out.
	Test plan.Test
	// Reads are the columns that Test names.
	Reads []string
	// Queries are the tables that Test reads too.
	Queries []*schema.Table
	// At is set for a check in the config.
	At config.Position
}

// IsCondition is true if the expression must not be false. Otherwise it only must not raise an error.
func (c *Check) IsCondition() bool { return !c.Test.OnlyErrors }

// Conditions keeps the checks that must not be false.
func Conditions(checks []*Check) []*Check { return collection.Filter(checks, (*Check).IsCondition) }

// Exprs returns the expression of each check.
func Exprs(checks []*Check) []*schema.Expr {
	return collection.Map(checks, func(c *Check) *schema.Expr { return c.Expr })
}

// checkList gathers the checks of one table.
type checkList struct {
	schema *schema.Schema
	table  *schema.Table
	checks []*Check
}

func checksOf(s *schema.Schema, def *schema.Table) []*Check {
	list := &checkList{schema: s, table: def}
	for _, check := range def.Checks {
		list.add(checkName(check), check.Expr, plan.Test{SQL: check.SQL}, check.Queries...)
	}
	for _, indexed := range def.Indexed {
		list.addComputed("the expression of index "+indexed.Name, indexed.Expr, indexed.SQL)
	}
	for _, unique := range def.Uniques {
		for _, part := range unique.Parts {
			list.addComputed("the expression of key "+unique.Name, part.Expr, part.SQL)
		}
	}
	for _, column := range def.Columns {
		list.addDomainChecks(column)
		if column.Generated != nil && column.Generated.Expr != nil {
			list.addGenerated(column)
		}
	}
	return list.checks
}

// add passes over an expression that mentions something other than the table's columns.
func (l *checkList) add(name string, e *schema.Expr, test plan.Test, queries ...*schema.Table) {
	expanded := resolveTableNames(l.schema, ExpandGenerated(l.table, e))
	if mentionsOnlyColumns(l.table, expanded) {
		l.checks = append(l.checks, &Check{Name: name, Expr: expanded, Test: test, Reads: e.Refs(), Queries: queries})
	}
}

// addComputed adds what it takes for the database to compute an expression without an error.
func (l *checkList) addComputed(name string, e *schema.Expr, sql string) {
	if MayRaise(l.table, e) {
		l.add(name, e, plan.Test{SQL: sql, OnlyErrors: true})
	}
	e.Walk(func(node *schema.Expr) {
		makesRange := node.Op == schema.Call && eval.IsRangeConstructor(node.Name) && len(node.Args) > 1
		if makesRange && len(node.Refs()) > 1 {
			l.add(name, schema.NewCall("<=", node.Args[0], node.Args[1]), plan.Test{})
		}
	})
}

func (l *checkList) addDomainChecks(column *schema.Column) {
	for _, check := range column.Type.Checks {
		name := checkName(check) + " of domain " + column.Type.Domain
		onColumn := check.Expr.Substitute(func(string) *schema.Expr { return schema.NewRef(column.Name) })
		l.add(name, onColumn, plan.Test{SQL: check.SQL, Domain: true}, check.Queries...)
	}
}

// addGenerated makes sure that a generated column can hold what its expression gives.
func (l *checkList) addGenerated(column *schema.Column) {
	name := "the expression of generated column " + column.Name
	if column.SetBy != "" {
		name = "what the trigger " + column.SetBy + " assigns to " + column.Name
	}
	generated, ref := column.Generated, schema.NewRef(column.Name)
	l.addComputed(name, castToColumn(column, generated.Expr), generated.SQL)
	if t := column.Type; t.Kind == schema.Text && t.Length > 0 && !generated.Expr.Is("case") {
		longest := schema.NewLiteral(value.OfInt(int64(t.Length)))
		l.add(name, schema.NewCall("<=", schema.NewCall("char_length", ref), longest), plan.Test{})
	}
	if column.NotNull {
		l.addNotNull(name, ExpandGenerated(l.table, ref))
	}
}

// addNotNull asks for an expression not to be NULL, as far as its columns can see to that.
func (l *checkList) addNotNull(name string, e *schema.Expr) {
	required := []*schema.Expr{e}
	if !e.Is("coalesce", "case", "->", "->>", "json_extract", "json_unquote", "json_value") {
		required = collection.Map(e.Refs(), schema.NewRef)
	}
	for _, part := range required {
		l.checks = append(l.checks, &Check{Name: name, Expr: schema.NewCall("not", schema.NewCall("is null", part))})
	}
}

func checkName(check *schema.Check) string {
	const longest = 160
	sql := strings.Join(strings.Fields(check.SQL), " ")
	switch {
	case check.Name == "partition bounds":
		return "the partition bounds"
	case check.Name == check.SQL:
		return "CHECK (" + sql + ")"
	case len(sql) > longest:
		sql = strings.ToValidUTF8(sql[:longest], "") + "..."
	}
	if check.Trigger != "" {
		return "the trigger " + check.Trigger + " (" + sql + ")"
	}
	return strings.TrimSpace("CHECK "+check.Name) + " (" + sql + ")"
}
