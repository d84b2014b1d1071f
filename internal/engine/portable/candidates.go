package portable

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// Ordinal is the column that numbers candidates.
const Ordinal = "seeder_candidate_number"

// NoLimit ends a subquery that the optimizer must not merge into the outer query.
const NoLimit = " LIMIT 9223372036854775807"

const (
	batchRows  = 500
	batchBytes = 128 << 10
)

// CandidateQuery is a query over candidates. Its first column is their Ordinal.
type CandidateQuery struct {
	// SQL writes the query, given the relation that holds the candidates.
	SQL func(relation string) string
	// Strict makes an error of a warning, as writing the row would.
	Strict bool
}

// An evaluation sorts candidates by whether a query's result lists them.
type evaluation struct {
	query func(batch plan.Candidates) CandidateQuery
	// listed reads whether a candidate passes from a row of the result.
	listed func(cells []*string) bool
	// onError is the result for a candidate that makes the query fail.
	onError bool
}

// Accepts implements plan.Database.
func (p Prober) Accepts(ctx context.Context, test plan.Test, rows plan.Candidates) ([]bool, error) {
	if test.Domain {
		rows.Columns = []*schema.Column{{Name: "VALUE", Type: rows.Columns[0].Type}}
	}
	selected := "CASE WHEN NOT (" + test.SQL + ") THEN 0 ELSE 1 END"
	if test.OnlyErrors {
		selected = "(" + test.SQL + ")"
	}
	query := CandidateQuery{Strict: true, SQL: func(relation string) string {
		return "SELECT " + Ordinal + ", " + selected + " FROM " + p.withGenerated(relation, rows, test.SQL) + " AS candidates"
	}}
	results, err := p.evaluate(ctx, rows, evaluation{
		query:  func(plan.Candidates) CandidateQuery { return query },
		listed: func(cells []*string) bool { return test.OnlyErrors || cells[1] != nil && *cells[1] == "1" },
	})
	if err != nil {
		return nil, fmt.Errorf("evaluating %s: %w", test.SQL, err)
	}
	return results, nil
}

// evaluate tries candidates in batches, and halves a batch that fails until it has the rows at fault.
func (p Prober) evaluate(ctx context.Context, rows plan.Candidates, t evaluation) ([]bool, error) {
	results := make([]bool, len(rows.Rows))
	for start := 0; start < len(rows.Rows); {
		end := start + batchLength(rows.Rows[start:])
		batch := plan.Candidates{Table: rows.Table, Columns: rows.Columns, Rows: rows.Rows[start:end]}
		if err := p.try(ctx, batch, t, results[start:end]); err != nil {
			if err := p.checkQuery(ctx, batch, t); err != nil {
				return nil, err
			}
			p.bisect(ctx, batch, t, results[start:end])
			// The connection may have gone meanwhile, which no row is to blame for.
			if err := p.checkQuery(ctx, batch, t); err != nil {
				return nil, err
			}
		}
		start = end
	}
	return results, nil
}

// checkQuery returns an error if the query fails even with no candidate.
func (p Prober) checkQuery(ctx context.Context, batch plan.Candidates, t evaluation) error {
	batch.Rows = nil
	query := t.query(batch)
	query.Strict = false
	_, err := p.Server.QueryCandidates(ctx, batch, query)
	return err
}

func (p Prober) bisect(ctx context.Context, batch plan.Candidates, t evaluation, results []bool) {
	if len(batch.Rows) == 1 {
		results[0] = t.onError
		return
	}
	middle := len(batch.Rows) / 2
	for _, span := range [][2]int{{0, middle}, {middle, len(batch.Rows)}} {
		half := batch
		half.Rows = batch.Rows[span[0]:span[1]]
		if ctx.Err() == nil && p.try(ctx, half, t, results[span[0]:span[1]]) != nil {
			p.bisect(ctx, half, t, results[span[0]:span[1]])
		}
	}
}

func (p Prober) try(ctx context.Context, batch plan.Candidates, t evaluation, results []bool) error {
	result, err := p.Server.QueryCandidates(ctx, batch, t.query(batch))
	if err != nil {
		return err
	}
	for _, cells := range result.Rows {
		i, err := strconv.Atoi(*cells[0])
		if err != nil || i < 0 || i >= len(results) {
			return fmt.Errorf("the server answered for candidate %s of %d", *cells[0], len(results))
		}
		results[i] = t.listed(cells)
	}
	return nil
}

func batchLength(rows [][]value.Value) int {
	const literalOverhead = 24
	size := 0
	for n, row := range rows {
		if n == batchRows || size > batchBytes {
			return n
		}
		for i := range row {
			size += literalOverhead + len(row[i].B)
		}
	}
	return len(rows)
}

// withGenerated adds to a relation the generated columns that sql mentions and the candidates lack.
func (p Prober) withGenerated(relation string, rows plan.Candidates, sql string) string {
	if rows.Table == nil {
		return relation
	}
	known := slices.Clone(rows.Columns)
	var add func(sql string)
	add = func(sql string) {
		for _, column := range rows.Table.Columns {
			if column.Generated == nil || slices.Contains(known, column) || !p.mentions(sql, column.Name) {
				continue
			}
			known = append(known, column)
			add(column.Generated.SQL)
			relation = "(SELECT inputs.*, " + p.Server.Typed(column.Type, "("+column.Generated.SQL+")") + " AS " +
				p.Dialect.Ident(column.Name) + " FROM " + relation + " AS inputs" + NoLimit + ")"
		}
	}
	add(sql)
	return relation
}

func (p Prober) mentions(sql, column string) bool {
	tokens := sqltext.Tokens(p.Dialect, sql)
	for i, token := range tokens {
		isCall := i+1 < len(tokens) && tokens[i+1].Is("(")
		isName := token.Kind == sqltext.Word || token.Kind == sqltext.Quoted
		if isName && !isCall && strings.EqualFold(token.Text, column) {
			return true
		}
	}
	return false
}
