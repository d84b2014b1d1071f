package run

import (
	"context"

	"github.com/seeder/seeder/internal/engine"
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
	j.Wait = 0
	found, err := j.openSnapshot(ctx)
	if err != nil {
		return nil, err
	}
	defer found.close()
	inspection := &Inspection{Schema: found.schema, Seedable: found.needsDDL || hasTables(found.schema, nil)}
	var history []*schema.Table
	for _, table := range found.schema.Tables {
		if countHistory && table.Protected != "" && !table.Unlisted {
			history = append(history, table)
		}
	}
	if history != nil {
		inspection.History, err = found.session.Count(ctx, history, historyLimit)
	}
	return inspection, err
}

// Check finds, with no server, the mistakes and refusals that would stop a series of runs.
func Check(ctx context.Context, options Options) error {
	j, err := newWritingJob(ctx, options)
	if err == nil && j.target.Path == engine.InMemory {
		return message.Usage("an in-memory database would vanish after each run; name a file, as in sqlite:app.db")
	}
	return err
}
