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
func Inspect(ctx context.Context, options Options, withHistory bool) (*Inspection, error) {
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
		if withHistory && table.Protected != "" && !table.Unlisted {
			history = append(history, table)
		}
	}
	if history != nil {
		inspection.History, err = found.session.Count(ctx, history, historyLimit)
	}
	return inspection, err
}

// SchemaVersion is quicker than Inspect, and is another text whenever that would find another schema. It may be empty, which tells nothing.
func SchemaVersion(ctx context.Context, options Options) (string, error) {
	j, err := newWritingJob(ctx, options)
	if err != nil || j.fileIsMissing() {
		return "", err
	}
	j.Wait = 0
	session, err := j.begin(ctx, engine.Options{ReadOnly: true})
	if err != nil {
		return "", err
	}
	defer func() { _ = session.Close() }() // it has written nothing
	return session.SchemaVersion(ctx, j.Namespaces)
}

// Check finds, with no server, the mistakes and refusals that would stop a series of runs.
func Check(ctx context.Context, options Options) error {
	j, err := newWritingJob(ctx, options)
	if err == nil && j.target.Path == engine.InMemory {
		return message.Usage("an in-memory database would vanish after each run; name a file, as in sqlite:app.db")
	}
	return err
}
