package mysql

import (
	"context"
	"fmt"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/schema"
)

const errColumnAccessDenied = 1143

func counterSQL(table func(*schema.Table) string, sequence func(*schema.Sequence) string) engine.CounterSQL {
	return engine.CounterSQL{Dialect: myschema.Dialect, Table: table, Sequence: func(s *schema.Sequence, highest string) []string {
		// An ORM may take the next value for the top of a block, which must then lie wholly past the ids.
		return setvalFrom(sequence(s), highest+" + (increment > 1)", sequence(s))
	}}
}

func scriptCounters(load *engine.Load) []string {
	return counterSQL(scriptTableName, func(s *schema.Sequence) string { return scriptSequenceName(load, s) }).Statements(load)
}

// moveIDCounters puts the counters that no default names past the data. One that the account may not move gets a warning.
func (l *load) moveIDCounters(ctx context.Context) error {
	for _, move := range counterSQL(quoted, sequenceName).Moves(l.tracker.Load) {
		if err := l.do(ctx, move.Statements...); isServerError(err, errTableAccessDenied, errColumnAccessDenied) {
			l.warn("%s", move.Denied(err.Error()))
		} else if err != nil {
			return fmt.Errorf("moving the counter %s: %w", move.Label, err)
		}
	}
	return nil
}
