package portable

import (
	"context"
	"errors"
	"fmt"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// FirstRows implements engine.Session.
func (p Prober) FirstRows(ctx context.Context, request engine.FirstRows) ([][][]value.Value, error) {
	queries := collection.Map(request.Tables, func(table *schema.Table) string { return p.firstRowsQuery(request, table) })
	results, err := p.Server.Query(ctx, queries...)
	if err != nil {
		if results, err = p.queryEach(ctx, queries); err != nil {
			return nil, err
		}
	}
	tables := make([][][]value.Value, len(results))
	for i, result := range results {
		for _, cells := range result.Rows {
			row := make([]value.Value, len(cells))
			for j, cell := range cells {
				if cell != nil {
					row[j] = p.Server.Parse(request.Tables[i].Columns[j].Type, *cell, true)
				}
			}
			tables[i] = append(tables[i], row)
		}
	}
	return tables, nil
}

// queryEach gives no rows for a query that fails, as for want of a grant. If the server is at fault, the next step of the run says so.
func (p Prober) queryEach(ctx context.Context, queries []string) ([]schema.Result, error) {
	results := make([]schema.Result, len(queries))
	for i, query := range queries {
		own, err := p.Server.Query(ctx, query)
		switch {
		case err == nil:
			results[i] = own[0]
		case ctx.Err() != nil, errors.As(err, new(*engine.BusyError)):
			return nil, err
		}
	}
	return results, nil
}

func (p Prober) firstRowsQuery(request engine.FirstRows, table *schema.Table) string {
	outputs := joined(table.Columns, ", ", func(c *schema.Column) string {
		switch name := p.column("t", c); {
		case request.Cuts(c):
			// SQLite gives NULL for a part of an empty blob.
			return p.Server.Read(c.Type, fmt.Sprintf("COALESCE(SUBSTR(%s, 1, %d), %[1]s)", name, request.Longest))
		case request.Reads(c):
			return p.Server.Read(c.Type, name)
		}
		return "NULL"
	})
	query := "SELECT " + outputs + " FROM " + p.Server.Table(table) + " AS t"
	if order := request.Order(table); order != nil {
		query += " ORDER BY " + joined(order, ", ", func(c *schema.Column) string { return p.column("t", c) })
	}
	return fmt.Sprintf("%s LIMIT %d", query, request.Limit)
}
