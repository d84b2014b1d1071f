package run

import (
	"context"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// A snapshot is the database as a read-only session finds it. Preview and Inspect both start from one.
type snapshot struct {
	// session is nil, and schema has no tables, if there is no database yet.
	session engine.Session
	schema  *schema.Schema
	// needsDDL means that the tables are still to be made from the DDL.
	needsDDL bool
}

// openSnapshot reads the schema without writing anything or creating any file. The caller closes the result.
func (j *job) openSnapshot(ctx context.Context) (snapshot, error) {
	if j.target == nil || (j.DDL != "" && j.fileIsMissing()) {
		return snapshot{schema: &schema.Schema{Dialect: j.engine.Name()}, needsDDL: true}, nil
	}
	session, err := j.begin(ctx, engine.Options{ReadOnly: true})
	if err != nil {
		return snapshot{}, err
	}
	found := snapshot{session: session}
	if found.schema, found.needsDDL, err = j.readSchema(ctx, session); err != nil {
		found.close()
		return snapshot{}, err
	}
	return found, nil
}

func (s snapshot) close() {
	if s.session != nil {
		_ = s.session.Close() // it has written nothing
	}
}
