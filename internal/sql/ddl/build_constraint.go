package ddl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (b *builder) addChecks(t *schema.Table, from *Table) {
	scope := b.scope(t.Columns)
	for _, source := range from.Checks {
		check := b.check(scope, source)
		if b.AbsorbCheck == nil || !b.AbsorbCheck(t, check.Expr) {
			t.Checks = append(t.Checks, check)
		}
	}
}

// addIndexes makes a key of one partition hold for the whole table, which is stricter than it need be.
func (b *builder) addIndexes(t *schema.Table, from *Table) {
	scope := b.scope(t.Columns)
	for _, index := range from.Indexes {
		key := &schema.Unique{Name: index.Name, Primary: index.Primary, NullsNotDistinct: index.NullsNotDistinct}
		if index.Where != "" {
			key.Where = scope.Check(index.Name, index.Where)
			addIndexed(t, key.Where)
		}
		for _, source := range index.Parts {
			if source.Column != "" && !index.Unique {
				continue
			}
			if elements, ok := b.multiValued(source); ok {
				addIndexed(t, &schema.Check{Name: index.Name, Expr: schema.NewCall(schema.EachElement, scope.Parse(elements.Array))})
				if !index.Unique {
					continue
				}
				// The arrays get one element, so that they can be kept apart as other keys are.
				addIndexed(t, &schema.Check{Name: index.Name, Expr: schema.NewCall(schema.OnlyElement, scope.Parse(elements.Array))})
				source.SQL = elements.First
			}
			part := b.keyPart(scope, source)
			key.Parts = append(key.Parts, part)
			if part.Column == nil {
				addIndexed(t, &schema.Check{Name: index.Name, Expr: part.Expr, SQL: part.SQL})
			} else if index.Primary {
				part.Column.NotNull = true
			}
		}
		if index.Unique && len(key.Parts) > 0 {
			addUnique(t, key)
		}
	}
}

func (b *builder) multiValued(part Part) (MultiValuedPart, bool) {
	if b.MultiValued == nil || part.SQL == "" {
		return MultiValuedPart{}, false
	}
	return b.MultiValued(part.SQL)
}

func (b *builder) keyPart(scope sqlexpr.Scope, from Part) schema.KeyPart {
	part := schema.KeyPart{SQL: from.SQL, Prefix: from.Prefix}
	if from.Column != "" {
		part.SQL = b.Dialect.Ident(from.Column)
	}
	part.Expr = scope.Parse(part.SQL)
	if part.Expr.Op == schema.Ref {
		part.Column = scope.Column(part.Expr.Name)
	} else if t := scope.TypeOf(part.Expr); t != nil {
		part.Folds = t.Folds
	}
	if from.Operator != "=" {
		part.Operator = from.Operator
	}
	if overridesCollation(from.Collation, part.Column) {
		_, bare := sqltext.NewCursor(b.Dialect, from.Collation).QualifiedName()
		part.Collation, part.Folds = from.Collation, b.Folds(bare)
	}
	return part
}

// overridesCollation takes a nil column for an expression.
func overridesCollation(collation string, column *schema.Column) bool {
	if collation == "" {
		return false
	}
	return column == nil || !strings.EqualFold(collation, cmp.Or(column.Type.Collation, "binary"))
}

func addIndexed(t *schema.Table, check *schema.Check) {
	text := sqlexpr.Format(check.Expr)
	if !slices.ContainsFunc(t.Indexed, func(other *schema.Check) bool { return sqlexpr.Format(other.Expr) == text }) {
		t.Indexed = append(t.Indexed, check)
	}
}

// addUnique keeps one of equal keys, and the primary one if there is a choice.
func addUnique(t *schema.Table, key *schema.Unique) {
	if slices.ContainsFunc(t.Uniques, func(other *schema.Unique) bool { return other.Primary }) {
		key.Primary = false
	}
	signature := keySignature(key)
	switch i := slices.IndexFunc(t.Uniques, func(other *schema.Unique) bool { return keySignature(other) == signature }); {
	case i < 0:
		t.Uniques = append(t.Uniques, key)
	case key.Primary:
		t.Uniques[i] = key
	}
}

func keySignature(key *schema.Unique) string {
	signature := ""
	for _, part := range key.Parts {
		signature += fmt.Sprint(sqlexpr.Format(part.Expr), "\x00", part.Prefix, part.Folds, part.Operator, "\x00")
	}
	if key.Where != nil {
		signature += sqlexpr.Format(key.Where.Expr)
	}
	return fmt.Sprint(signature, key.NullsNotDistinct)
}

// sortConstraints orders by content, not by name or age, so that a plan is the same however the schema came about.
func sortConstraints(t *schema.Table) {
	sortBy(t.Uniques, func(key *schema.Unique) string {
		if key.Primary {
			return ""
		}
		return keySignature(key)
	})
	for _, checks := range [][]*schema.Check{t.Checks, t.Indexed} {
		sortBy(checks, func(check *schema.Check) string { return textWithoutCasts(check.Expr) })
	}
}

// textWithoutCasts spells an expression without the casts that a server adds to it.
func textWithoutCasts(e *schema.Expr) string {
	var text strings.Builder
	for _, name := range e.Refs() {
		text.WriteString(name + "\x00")
	}
	e.Walk(func(node *schema.Expr) {
		switch node.Op {
		case schema.Call:
			text.WriteString(node.Name + " ")
		case schema.Literal:
			text.WriteString(node.Value.String() + " ")
		}
	})
	return text.String()
}

func sortBy[T comparable](items []T, key func(T) string) {
	if len(items) < 2 {
		return
	}
	keys := make(map[T]string, len(items))
	for _, item := range items {
		keys[item] = key(item)
	}
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(keys[a], keys[b]) })
}
