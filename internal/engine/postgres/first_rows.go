package postgres

import (
	"context"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func (s *session) FirstRows(ctx context.Context, request engine.FirstRows) ([][][]value.Value, error) {
	relations, err := s.resolve(ctx, request.Tables...)
	if err != nil {
		return nil, err
	}
	tables := make([][][]value.Value, len(relations))
	err = s.withPipeline(ctx, func(p *pipeline) error {
		for i, rel := range relations {
			if !rel.may.read {
				continue
			}
			def := request.Tables[i]
			s.liftRowSecurity(p, rel)
			step := query(firstRowsSQL(request, def, rel), func(r *row) {
				tables[i] = append(tables[i], collection.Map(def.Columns, func(c *schema.Column) value.Value { return decode(c.Type, r.next()) }))
			})
			step.Failed = func(err *pgconn.PgError) error {
				if isServerFault(err) {
					return &serverError{doing: "reading " + rel.label, tables: relations[i : i+1], cause: err}
				}
				return nil
			}
			tryInSavepoint(p, step)
		}
		return nil
	})
	return tables, err
}

func firstRowsSQL(request engine.FirstRows, def *schema.Table, rel *relation) string {
	outputs := collection.Map(def.Columns, func(c *schema.Column) string {
		switch {
		case c.Type.Kind == schema.Bytes:
			return fmt.Sprintf("pg_catalog.substr(%s, 1, %d)", selected(c), request.Longest)
		case request.Cuts(c):
			return fmt.Sprintf("pg_catalog.substr(%s::pg_catalog.text, 1, %d)", selected(c), request.Longest)
		case request.Reads(c):
			return selected(c)
		}
		return "NULL"
	})
	sql := "SELECT " + strings.Join(outputs, ", ") + " FROM " + rel.only() + " t"
	if order := request.Order(def); order != nil {
		sql += " ORDER BY " + strings.Join(collection.Map(order, func(c *schema.Column) string { return "t." + quoteName(c.Name) }), ", ")
	}
	return fmt.Sprintf("%s LIMIT %d", sql, request.Limit)
}
