package trial

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// A constraint is a declared one that a row broke.
type constraint struct {
	name    string
	columns []string
	// parent is set for a foreign key, and queries for a CHECK that reads tables.
	parent  *schema.Table
	queries bool
}

// brokenConstraint goes by the message where the server has no field for the name.
func brokenConstraint(table *schema.Table, rejection *engine.Rejection) constraint {
	isNamed := func(name string) bool {
		return name != "" && (name == rejection.Constraint || rejection.Constraint == "" && hasWord(rejection.Message, name))
	}
	for _, check := range table.Checks {
		if isNamed(check.Name) {
			return constraint{name: "CHECK " + check.Name, columns: check.Expr.Refs(), queries: len(check.Queries) > 0}
		}
	}
	for _, column := range table.Columns {
		if at := slices.IndexFunc(column.Type.Checks, func(check *schema.Check) bool { return isNamed(check.Name) }); at >= 0 {
			check := column.Type.Checks[at]
			ofDomain := collection.Filter(table.Columns, func(other *schema.Column) bool { return slices.Contains(other.Type.Checks, check) })
			return constraint{name: "CHECK " + check.Name + " of domain " + column.Type.Domain, columns: schema.ColumnNames(ofDomain), queries: len(check.Queries) > 0}
		}
	}
	for _, key := range table.ForeignKeys {
		if isNamed(key.Name) || key.Name == "" && hasWord(rejection.Message, "on "+key.Columns[0].Name) {
			return constraint{name: strings.TrimSpace("the foreign key " + key.Name), columns: schema.ColumnNames(key.Columns), parent: key.Parent}
		}
	}
	for _, key := range table.Uniques {
		if isNamed(key.Name) {
			found := constraint{name: "the unique key " + key.Name}
			for _, part := range key.Parts {
				found.columns = append(found.columns, part.Expr.Refs()...)
			}
			return found
		}
	}
	var found constraint
	for _, column := range table.Columns {
		spellings := []string{table.Name + "." + column.Name, `"` + column.Name + `"`, "'" + column.Name + "'"}
		if slices.ContainsFunc(spellings, func(spelling string) bool { return hasWord(rejection.Message, spelling) }) {
			found.columns = append(found.columns, column.Name)
		}
	}
	return found
}

// hasWord reports whether a text has a name that is not just a part of a longer one.
func hasWord(text, name string) bool {
	inName := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	for from := 0; ; from++ {
		at := strings.Index(text[from:], name)
		if at < 0 || name == "" {
			return false
		}
		from += at
		before, _ := utf8.DecodeLastRuneInString(text[:from])
		after, _ := utf8.DecodeRuneInString(text[from+len(name):])
		if !inName(before) && !inName(after) {
			return true
		}
	}
}
