package mysql

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/schema"
)

// ownedSequences lists the MariaDB sequences that the account can read, and that feed no table outside the scope.
func (s *session) ownedSequences(ctx context.Context, scope engine.ResetScope) ([]*schema.Sequence, error) {
	if !s.mariaDB {
		return nil, nil
	}
	var owned []*schema.Sequence
	for _, namespace := range namespacesOf(scope.Tables) {
		names, err := s.listTables(ctx, namespace, func(kind string) bool { return kind == "SEQUENCE" })
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			sequence := &schema.Sequence{Namespace: namespace, Name: name}
			if ownsSequence(scope, sequence) && s.do(ctx, "DO ("+nextUncached(sequence)+")") == nil {
				owned = append(owned, sequence)
			}
		}
	}
	return owned, nil
}

func ownsSequence(scope engine.ResetScope, sequence *schema.Sequence) bool {
	users := collection.Filter(scope.Schema.Tables, func(table *schema.Table) bool {
		return slices.ContainsFunc(table.Columns, func(c *schema.Column) bool {
			return c.Sequence != nil && sequenceName(c.Sequence) == sequenceName(sequence)
		})
	})
	if len(users) == 0 {
		return scope.OwnsSequence(sequence.Namespace, sequence.Name)
	}
	return collection.ContainsAll(scope.Tables, users)
}

func sequenceName(s *schema.Sequence) string { return myschema.Dialect.Qualified(s.Namespace, s.Name) }

func nextUncached(s *schema.Sequence) string {
	return "SELECT next_not_cached_value FROM " + sequenceName(s)
}

// Sequences gives each Name as the statement that sets it, up to the number.
func (r *restorer) Sequences(ctx context.Context) ([]engine.SequencePosition, error) {
	s := r.session
	counted := collection.Filter(r.defs(), hasCounter)
	counters, err := s.readCounters(ctx, counted, s.mariaDB)
	if err != nil {
		return nil, err
	}
	var positions []engine.SequencePosition
	for _, table := range counted {
		next := counters[table]
		if rewound, pending := s.rewinds[table]; pending {
			next = rewound
		}
		positions = append(positions, engine.SequencePosition{Label: table.Label, Name: setCounterUpTo(table), Position: strconv.FormatInt(next, 10)})
	}
	results, err := s.Query(ctx, collection.Map(r.sequences, nextUncached)...)
	if err != nil {
		return nil, err
	}
	for i, sequence := range r.sequences {
		next := textIn(results[i].Rows[0][0])
		positions = append(positions, engine.SequencePosition{Label: sequence.Name, Name: "ALTER SEQUENCE " + sequenceName(sequence) + " RESTART WITH ", Position: next})
		if !r.locking {
			// Ids that are drawn from the server's cache leave no trace, so the seeding ends with that cache used up.
			s.afterCommit = append(s.afterCommit, setvalUpTo(sequenceName(sequence))+next+", 0)")
		}
	}
	return positions, nil
}

// Commit sets the counters afterwards, as an ALTER would commit. The server never sets one below the ids in its table.
func (r *restorer) Commit(ctx context.Context, moved []engine.SequencePosition) ([]string, error) {
	if err := r.session.Commit(ctx); err != nil {
		return nil, err
	}
	var warnings []string
	for _, kept := range moved {
		if err := r.session.do(ctx, briefMetadataWait, kept.Name+kept.Position); err != nil {
			warnings = append(warnings, fmt.Sprintf("the next id of %s was not set back, which takes the ALTER privilege, "+
				"and no other open transaction that has read it: %v", kept.Label, innermost(err)))
		}
	}
	return warnings, nil
}

// innermost drops the advice that explain adds, which is about the run's own waits.
func innermost(err error) error {
	if server, ok := errors.AsType[*mysql.MySQLError](err); ok {
		return server
	}
	return err
}
