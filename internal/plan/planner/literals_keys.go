package planner

import (
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// literalKeys keeps new rows off the unique keys of the rows that DDL files insert, where no server can compare them.
type literalKeys struct{ plan.Database }

// Sample offers no parent that a row of the DDL may have taken.
func (l literalKeys) Sample(ctx context.Context, request plan.Sample) ([][]value.Value, error) {
	// A request for ancestors has no child.
	if child := request.Key.Table; child != nil && child.Literals != nil {
		needsNewParent := func(key *schema.Unique) bool { return distinguishingReference(child, key) == request.Key }
		if slices.ContainsFunc(child.Uniques, needsNewParent) {
			return nil, nil
		}
	}
	return l.Database.Sample(ctx, request)
}

// distinguishingReference picks the foreign key within a unique key whose new parents make that key new too.
// It prefers a parent that has no old rows, and returns nil if there is none to pick.
func distinguishingReference(t *schema.Table, key *schema.Unique) *schema.ForeignKey {
	inKey := func(column *schema.Column) bool {
		return slices.ContainsFunc(key.Parts, func(part schema.KeyPart) bool { return part.Column == column })
	}
	within := collection.Filter(t.ForeignKeys, func(foreign *schema.ForeignKey) bool {
		return foreign.Parent != t && collection.Every(foreign.Columns, inKey)
	})
	if len(within) == 0 {
		return nil
	}
	allNew := slices.IndexFunc(within, func(foreign *schema.ForeignKey) bool { return foreign.Parent.Literals == nil })
	return within[max(allNew, 0)]
}

// Collides errs toward a conflict: it ignores case, and the predicate of a partial index.
func (literalKeys) Collides(_ context.Context, key *schema.Unique, candidates plan.Candidates) ([]bool, error) {
	compared := collection.Filter(candidates.Columns, func(column *schema.Column) bool {
		return slices.ContainsFunc(key.Parts, func(part schema.KeyPart) bool { return slices.Contains(part.Expr.Refs(), column.Name) })
	})
	taken := map[string]bool{}
	for _, row := range selectLiterals(candidates.Table, compared...) {
		taken[foldedKey(row)] = true
	}
	return collection.Map(candidates.Rows, func(row []value.Value) bool {
		cells := collection.Map(compared, func(column *schema.Column) value.Value { return row[slices.Index(candidates.Columns, column)] })
		return taken[foldedKey(cells)]
	}), nil
}

func foldedKey(cells []value.Value) string {
	return strings.ToLower(strings.Join(collection.Map(cells, func(v value.Value) string { return v.String() }), "\x00"))
}
