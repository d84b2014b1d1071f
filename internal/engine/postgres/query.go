package postgres

import (
	"context"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/schema"
)

func (s *session) Query(ctx context.Context, statements ...string) ([]schema.Result, error) {
	return querier{s, nil}.Query(ctx, statements...)
}

func (s *session) ReadSchema(ctx context.Context, namespaces []string) (*schema.Schema, error) {
	found := newCatalog()
	extra := found.relationSteps()
	read, err := pgschema.ReadCatalog(ctx, querier{s, &extra}, namespaces)
	if err != nil {
		return nil, err
	}
	s.catalog = found
	found.adoptChunks(read)
	return read, s.markUnseen(ctx, read)
}

// A querier lets other steps share the round trip of its first query.
type querier struct {
	session *session
	extra   *[]request
}

func (q querier) Query(ctx context.Context, statements ...string) ([]schema.Result, error) {
	var steps []request
	if q.extra != nil {
		steps = *q.extra
		*q.extra = nil
	}
	results := make([]schema.Result, len(statements))
	for i, sql := range statements {
		steps = append(steps, collect(sql, &results[i]))
	}
	if err := q.session.send(ctx, steps...); err != nil {
		return nil, err
	}
	return results, nil
}

func collect(sql string, into *schema.Result) request {
	return request{
		SQL:     sql,
		Columns: func(names []string) { into.Columns = names },
		Row: func(cells [][]byte) error {
			texts, pointers := make([]string, len(cells)), make([]*string, len(cells))
			for i, cell := range cells {
				if cell != nil {
					texts[i] = string(cell)
					pointers[i] = &texts[i]
				}
			}
			into.Rows = append(into.Rows, pointers)
			return nil
		},
	}
}
