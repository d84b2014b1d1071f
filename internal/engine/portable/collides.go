package portable

import (
	"context"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// Collides implements plan.Database. A candidate whose key cannot be computed
// counts as colliding, since it cannot be written either.
func (p Prober) Collides(ctx context.Context, key *schema.Unique, rows plan.Candidates) ([]bool, error) {
	results, err := p.lookUp(ctx, key, rows, "", true)
	if err != nil {
		return nil, fmt.Errorf("comparing new rows with those of %s under %s: %w", rows.Table.Label, key.Name, err)
	}
	return results, nil
}

// HaveParents reports which values of a foreign key, none of them NULL, have a parent row.
// suffix ends the query that reads the parent.
func (p Prober) HaveParents(ctx context.Context, key *schema.ForeignKey, rows plan.Candidates, suffix string) ([]bool, error) {
	parentKey := &schema.Unique{}
	for _, column := range key.ParentColumns {
		parentKey.Parts = append(parentKey.Parts, schema.KeyPart{Column: column, SQL: p.Dialect.Ident(column.Name)})
	}
	rows.Table, rows.Columns = key.Parent, key.ParentColumns
	return p.lookUp(ctx, parentKey, rows, suffix, false)
}

func (p Prober) lookUp(ctx context.Context, key *schema.Unique, rows plan.Candidates, suffix string, onError bool) ([]bool, error) {
	return p.evaluate(ctx, rows, evaluation{
		query: func(batch plan.Candidates) CandidateQuery {
			return CandidateQuery{SQL: func(relation string) string { return p.lookUpQuery(key, batch, relation, suffix) }}
		},
		listed:  func([]*string) bool { return true },
		onError: onError,
	})
}

// lookUpQuery repeats the index's own expressions and predicate, so that the optimizer sees that it applies.
func (p Prober) lookUpQuery(key *schema.Unique, batch plan.Candidates, relation, suffix string) string {
	var named, direct, narrowed []string
	for i, part := range key.Parts {
		expr, name := p.partSQL(part), fmt.Sprintf("seeder_part_%d", i)
		named = append(named, expr+" AS "+name)
		direct = append(direct, expr+" = candidate."+name)
		narrowed = append(narrowed, "near."+name+" = candidate."+name)
	}
	parts, predicate := strings.Join(named, ", "), "1 = 1"
	if key.Where != nil {
		predicate = "(" + key.Where.SQL + ")"
	}
	candidates := fmt.Sprintf("(SELECT %s, %s FROM %s AS candidates WHERE %s%s) AS candidate",
		Ordinal, parts, p.withGenerated(relation, batch, parts+" "+predicate), predicate, NoLimit)
	table := p.Server.Table(batch.Table)

	if narrow := p.Server.Narrow(key, batch); narrow != "" {
		return fmt.Sprintf("SELECT DISTINCT %s FROM %s JOIN (SELECT %s FROM %s WHERE (%s) AND %s%s%s) AS near ON %s",
			Ordinal, candidates, parts, table, narrow, predicate, NoLimit, suffix, strings.Join(narrowed, " AND "))
	}
	return fmt.Sprintf("SELECT %s FROM %s WHERE (SELECT 1 FROM %s AS existing WHERE %s AND %s LIMIT 1%s) = 1",
		Ordinal, candidates, table, strings.Join(direct, " AND "), predicate, suffix)
}

func (p Prober) partSQL(part schema.KeyPart) string {
	expr := "(" + part.SQL + ")"
	if part.Prefix > 0 {
		expr = fmt.Sprintf("SUBSTR(%s, 1, %d)", expr, part.Prefix)
	}
	if part.Collation != "" {
		expr += " COLLATE " + p.Dialect.Ident(part.Collation)
	}
	return expr
}
