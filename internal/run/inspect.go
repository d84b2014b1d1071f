package run

import (
	"context"

	"github.com/seeder/seeder/internal/dsn"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// Inspection is a look at a database that plans nothing.
type Inspection struct {
	Schema *schema.Schema
	// Seedable is true if there are tables to fill, or DDL to create them from.
	Seedable bool
	// History counts the rows of each protected table, which grow as migrations are applied.
	History []int64
}

const historyLimit = 100_000

// Inspect reads the schema once, for a caller that means to write later.
func Inspect(ctx context.Context, options Options, countHistory bool) (*Inspection, error) {
	j, err := newWritingJob(ctx, options)
	if err != nil {
		return nil, err
	}
	if j.DDL != "" && j.fileIsMissing() {
		return &Inspection{Schema: &schema.Schema{Dialect: j.Dialect}, Seedable: true}, nil
	}
	j.Wait = 0
	session, err := j.begin(ctx, true)
	if err != nil {
		return nil, err
	}
	defer func() { _ = session.Close() }()
	s, bare, err := j.readSchema(ctx, session)
	if err != nil {
		return nil, err
	}
	inspection := &Inspection{Schema: s, Seedable: bare || hasTables(s, nil)}
	var history []*schema.Table
	for _, table := range s.Tables {
		if countHistory && table.Protected != "" && !table.Unlisted {
			history = append(history, table)
		}
	}
	if history != nil {
		inspection.History, err = session.Count(ctx, history, historyLimit)
	}
	return inspection, err
}

// Check finds, with no server, the mistakes and refusals that would stop a series of runs.
func Check(ctx context.Context, options Options) error {
	j, err := newWritingJob(ctx, options)
	if err == nil && j.target.Path == dsn.InMemory {
		return message.Usage("an in-memory database would vanish after each run; name a file, as in sqlite:app.db")
	}
	return err
}
