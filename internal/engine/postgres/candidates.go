package postgres

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const (
	candidatesPerQuery = 500
	// splitWays is how many parts a batch that raised an error is tried again in.
	splitWays = 23
	// numberColumn has a name that no table's column is likely to.
	numberColumn = `"seeder row number"`
)

// A candidateQuery is a query over candidate rows that selects the numbers of those that pass.
type candidateQuery struct {
	doing      string
	candidates plan.Candidates
	// names are those of the candidates' columns, quoted.
	names []string
	// before and after go around the candidates, which make a table in FROM.
	before, after string
	reads         []*relation
}

func (s *session) Accepts(ctx context.Context, test plan.Test, rows plan.Candidates) ([]bool, error) {
	q := candidateQuery{doing: "evaluating " + shorten(test.SQL), candidates: rows, names: columnNames(rows.Columns)}
	if test.Domain {
		q.names = []string{"value"}
	}
	condition := "(" + test.SQL + "\n) IS NOT FALSE"
	if test.OnlyErrors {
		condition = "pg_catalog.num_nulls((" + test.SQL + "\n)) >= 0"
	}
	q.before, q.after = "SELECT "+numberColumn+" FROM ", " WHERE "+condition
	return s.evaluateCandidates(ctx, q)
}

func columnNames(columns []*schema.Column) []string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = quoteName(column.Name)
	}
	return names
}

type span struct{ from, to int }

// evaluateCandidates narrows a batch that raises an error down to the rows that raise it, and those do not pass.
// Each round of narrowing is one round trip.
func (s *session) evaluateCandidates(ctx context.Context, q candidateQuery) ([]bool, error) {
	passed := make([]bool, len(q.candidates.Rows))
	if len(passed) == 0 {
		return passed, nil
	}
	var queryErr error
	err := s.withPipeline(ctx, func(p *pipeline) error {
		for _, r := range q.reads {
			s.liftRowSecurity(p, r)
		}
		// With no rows, only a fault of the query itself can raise an error.
		runAndUndo(p, request{SQL: q.sql(span{}), Failed: func(err *pgconn.PgError) error {
			queryErr = &serverError{doing: q.doing, tables: q.reads, cause: err}
			if isServerFault(err) {
				return queryErr
			}
			return nil
		}})
		for pending := split(span{0, len(passed)}, candidatesPerQuery); len(pending) > 0; {
			var again []span
			for _, part := range pending {
				runAndUndo(p, q.step(part, passed, &again))
			}
			if err := p.Wait(); err != nil || queryErr != nil {
				return err
			}
			pending = again
		}
		return nil
	})
	if err == nil {
		err = queryErr
	}
	return passed, err
}

func (q *candidateQuery) step(part span, passed []bool, again *[]span) request {
	step := query(q.sql(part), func(r *row) { passed[r.int()] = true })
	step.Failed = func(err *pgconn.PgError) error {
		if isServerFault(err) {
			return &serverError{doing: q.doing, tables: q.reads, cause: err}
		}
		clear(passed[part.from:part.to])
		if size := part.to - part.from; size > 1 {
			*again = append(*again, split(part, (size+splitWays-1)/splitWays)...)
		}
		return nil
	}
	return step
}

func split(whole span, size int) []span {
	var parts []span
	for from := whole.from; from < whole.to; from += size {
		parts = append(parts, span{from, min(from+size, whole.to)})
	}
	return parts
}

// isServerFault tells a fault on the server from an error that a row can cause.
func isServerFault(err *pgconn.PgError) bool {
	// A broken connection, a transaction rollback, a lack of resources, an operator's intervention and a system error.
	faultClasses := []string{"08", "40", "53", "57", "58"}
	class := err.Code[:min(2, len(err.Code))]
	return slices.Contains(faultClasses, class) || err.Code == lockNotAvailable
}

// sql runs read-only, so a function behaves as it does in a dry run. Sequential
// scans are discouraged as a table that was never analyzed may be huge.
// OFFSET 0 keeps the planner from folding a single row into the expression.
func (q *candidateQuery) sql(part span) string {
	b := []byte("SET LOCAL transaction_read_only = on; SET LOCAL enable_seqscan = off; " + q.before + "(VALUES ")
	if part.from == part.to {
		b = append(b, "(0"...)
		for _, column := range q.candidates.Columns {
			b = append(b, ",(SELECT CAST(NULL AS "+column.Type.SQL+") WHERE false)"...)
		}
		b = append(b, ") LIMIT 0"...)
	}
	for i := part.from; i < part.to; i++ {
		if i > part.from {
			b = append(b, ',')
		}
		b = strconv.AppendInt(append(b, '('), int64(i), 10)
		for j, column := range q.candidates.Columns {
			b = appendTyped(append(b, ','), column.Type, &q.candidates.Rows[i][j])
		}
		b = append(b, ')')
	}
	alias := "candidate"
	if q.candidates.Table != nil {
		alias = quoteName(q.candidates.Table.Name)
	}
	return string(b) + " OFFSET 0) " + alias + "(" + strings.Join(append([]string{numberColumn}, q.names...), ", ") + ")" + q.after
}

func appendTyped(b []byte, t *schema.Type, v *value.Value) []byte {
	b = pgschema.Dialect.AppendLiteral(append(b, "CAST("...), t, v)
	return append(append(append(b, " AS "...), t.SQL...), ')')
}
