package postgres

import (
	"context"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/schema"
)

// passIDsBlock leaves a whole increment between the ids and the sequence's next value, which an ORM may take for the top of a block.
const passIDsBlock = `BEGIN
  PERFORM setval(seqrelid, LEAST(passed, seqmax)::bigint)
  FROM %s, pg_sequence, LATERAL (SELECT %s::numeric + (seqincrement > 1)::int AS passed) AS ids
  WHERE seqrelid = %s::regclass AND passed > last_value::numeric - (NOT is_called)::int * seqincrement AND passed >= seqmin;
END`

var counterSQL = engine.CounterSQL{
	Dialect: pgschema.Dialect,
	Table:   pgschema.Dialect.Table,
	Sequence: func(sequence *schema.Sequence, highest string) []string {
		name := pgschema.Dialect.Qualified(sequence.Namespace, sequence.Name)
		return []string{doInCatalog(fmt.Sprintf(passIDsBlock, name, highest, quoteText(name)))}
	},
}

// moveCounters puts the counters that no default names past the data. One that the role may not move gets a warning.
func (s *session) moveCounters(ctx context.Context, l *load) error {
	if len(l.counters) == 0 {
		return nil
	}
	return s.withPipeline(ctx, func(p *pipeline) error {
		for _, move := range l.counters {
			tryInSavepoint(p, request{SQL: strings.Join(move.Statements, ";\n"), Failed: func(err *pgconn.PgError) error {
				if err.Code != insufficientPrivilege {
					return &serverError{doing: "moving the counter " + move.Label, cause: err}
				}
				l.warn("%s", move.Denied(err.Message))
				return nil
			}})
		}
		return nil
	})
}
