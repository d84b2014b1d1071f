package postgres

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Collides asks which candidates are free, so one whose key raises an error counts as colliding.
func (s *session) Collides(ctx context.Context, key *schema.Unique, rows plan.Candidates) ([]bool, error) {
	relations, err := s.resolve(ctx, rows.Table)
	if err != nil {
		return nil, err
	}
	predicate := "true"
	if key.Where != nil {
		predicate = "(" + key.Where.SQL + ")"
	}
	outputs := []string{numberColumn, predicate + " AS indexed"}
	matches := []string{predicate}
	for i, part := range key.Parts {
		outputs = append(outputs, fmt.Sprintf("CASE WHEN %s THEN (%s) END AS part%d", predicate, part.SQL, i))
		matches = append(matches, conflict(key, part, fmt.Sprintf(`"seeder key".part%d`, i)))
	}
	// OFFSET 0 keeps the subquery a probe of the index for each candidate, rather than a join with the whole table.
	free, err := s.evaluateCandidates(ctx, candidateQuery{
		doing: "comparing new keys with those in " + rows.Table.Label, reads: relations,
		candidates: rows, names: columnNames(rows.Columns),
		before: fmt.Sprintf("SELECT %s FROM (SELECT %s FROM (SELECT *%s FROM (SELECT *%s FROM ",
			numberColumn, strings.Join(outputs, ", "), missingColumnsSQL(key, rows, true), missingColumnsSQL(key, rows, false)),
		after: fmt.Sprintf(`) stored) computed OFFSET 0) "seeder key"
			WHERE indexed IS NOT TRUE OR NOT EXISTS (SELECT FROM %s WHERE %s OFFSET 0)`, relations[0].only(), strings.Join(matches, " AND ")),
	})
	for i := range free {
		free[i] = !free[i]
	}
	return free, err
}

func conflict(key *schema.Unique, part schema.KeyPart, candidate string) string {
	existing := "(" + part.SQL + ")"
	if part.Collation != "" {
		existing += " COLLATE " + part.Collation
	}
	match := existing + " " + cmp.Or(part.Operator, "=") + " " + candidate
	if key.NullsNotDistinct {
		// No index serves IS NOT DISTINCT FROM.
		return "(" + match + " OR " + existing + " IS NULL AND " + candidate + " IS NULL)"
	}
	return match
}

// missingColumnsSQL selects the columns that a key needs and the candidates lack: either
// the generated ones, or those that are left to their default.
func missingColumnsSQL(key *schema.Unique, rows plan.Candidates, generated bool) string {
	needed := keyColumnNames(key, rows.Table)
	var b []byte
	for _, column := range rows.Table.Columns {
		lacking := slices.Contains(needed, column.Name) && !slices.Contains(rows.Columns, column)
		isGenerated := column.Generated != nil
		if !lacking || isGenerated != generated {
			continue
		}
		b = append(b, ", "...)
		if generated {
			b = fmt.Appendf(b, "CAST((%s) AS %s)", column.Generated.SQL, column.Type.SQL)
		} else {
			b = appendTyped(b, column.Type, constantDefault(column))
		}
		b = append(b, " AS "+quoteName(column.Name)...)
	}
	return string(b)
}

func keyColumnNames(key *schema.Unique, table *schema.Table) []string {
	var names []string
	for _, part := range key.Parts {
		names = append(names, part.Expr.Refs()...)
	}
	if key.Where != nil {
		names = append(names, key.Where.Expr.Refs()...)
	}
	for _, column := range table.Columns {
		if column.Generated != nil && slices.Contains(names, column.Name) {
			names = append(names, column.Generated.Expr.Refs()...)
		}
	}
	return names
}

// constantDefault is NULL for a default that is computed afresh, which then collides with nothing.
func constantDefault(column *schema.Column) *value.Value {
	e := column.Default
	for e != nil && e.Op == schema.Cast {
		e = e.Args[0]
	}
	if e == nil || e.Op != schema.Literal {
		return &value.Value{}
	}
	return &e.Value
}
