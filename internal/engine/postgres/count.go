package postgres

import (
	"context"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/schema"
)

func (s *session) Count(ctx context.Context, tables []*schema.Table, limit int64) ([]int64, error) {
	relations, err := s.resolve(ctx, tables...)
	if err != nil || len(tables) == 0 {
		return nil, err
	}
	var counts []int64
	err = s.withPipeline(ctx, func(p *pipeline) error {
		stored, err := tablesWithPages(p, relations)
		counts = s.count(p, relations, stored, limit)
		return err
	})
	return counts, err
}

// tablesWithPages reports which tables have pages on disk. One with none is empty, which
// this proves without planning a query, and whatever the role may see.
func tablesWithPages(p *pipeline, roots []*relation) (map[*relation]bool, error) {
	pages := map[int64]bool{}
	sql := "SELECT part FROM unnest(" + oidList(trees(roots)) + ") part WHERE pg_relation_size(part) > 0"
	p.Send(onEachRow(statement("counting rows", inCatalog(sql), roots...), func(r *row) { pages[r.int()] = true }))
	err := p.Wait()
	found := map[*relation]bool{}
	for _, root := range roots {
		found[root] = root.anyPart(func(part *relation) bool { return part.foreign || part.chunked || pages[part.oid] })
	}
	return found, err
}

// count's result is complete once the pipe has been waited for.
func (s *session) count(p *pipeline, roots []*relation, stored map[*relation]bool, limit int64) []int64 {
	counts := make([]int64, len(roots))
	var steps []request
	for i, root := range roots {
		switch {
		case !stored[root]:
		case !root.may.read:
			// Such a table may well stay outside the run. If it does not, Lock names the missing privilege.
			counts[i] = max(root.estimatedRows(), 1)
		default:
			// Rows that policies hide must not make a table pass for empty.
			s.liftRowSecurity(p, root)
			if s.policiesHideRows(root) {
				counts[i] = max(root.estimatedRows(), 1)
			}
			steps = append(steps, countStep(root, "", limit, &counts[i]))
		}
		if limit > 0 {
			counts[i] = min(counts[i], limit)
		}
	}
	runAndUndo(p, steps...)
	return counts
}

// countStep raises what into holds to the count.
func countStep(r *relation, where string, limit int64, into *int64) request {
	source := r.only() + where
	if limit > 0 {
		source = fmt.Sprintf("(SELECT FROM %s LIMIT %d) first", source, limit)
	}
	return onEachRow(statement("counting the rows of "+r.label, "SELECT pg_catalog.count(*) FROM "+source, r), func(r *row) {
		*into = max(*into, r.int())
	})
}

func (s *session) Lock(ctx context.Context, tables []*schema.Table) ([]int64, error) {
	relations, err := s.resolve(ctx, tables...)
	if err != nil || len(tables) == 0 {
		return nil, err
	}
	var counts []int64
	err = s.withPipeline(ctx, func(p *pipeline) error {
		if !s.options.ReadOnly {
			s.lock(p, relations)
			s.catalog.readDetails(p)
		}
		stored, err := tablesWithPages(p, relations)
		if err != nil {
			return err
		}
		var missing grants
		for _, r := range relations {
			missing.need(stored[r] && !r.may.read, "SELECT", r.label)
			r.stored = stored[r]
		}
		counts = s.count(p, relations, stored, 0)
		return missing.err(s.server.role)
	})
	return counts, err
}

func (s *session) Referring(ctx context.Context, keys []*schema.ForeignKey) ([]int64, error) {
	if len(keys) == 0 {
		return nil, nil
	}
	var tables []*schema.Table
	for _, key := range keys {
		tables = append(tables, key.Table, key.Parent)
	}
	relations, err := s.resolve(ctx, tables...)
	if err != nil {
		return nil, err
	}
	counts := make([]int64, len(keys))
	err = s.withPipeline(ctx, func(p *pipeline) error {
		stored, err := tablesWithPages(p, relations)
		if err != nil {
			return err
		}
		var steps []request
		for i, key := range keys {
			child, parent := relations[2*i], relations[2*i+1]
			if !stored[child] {
				continue
			}
			s.liftRowSecurity(p, child)
			if s.whyUnseen(child) != "" && stored[parent] {
				counts[i] = guard.Uncounted
			} else if child.may.read {
				steps = append(steps, countStep(child, " WHERE "+allSet(key.Columns), 0, &counts[i]))
			}
		}
		runAndUndo(p, steps...)
		return nil
	})
	return counts, err
}

func allSet(columns []*schema.Column) string {
	tests := make([]string, len(columns))
	for i, column := range columns {
		tests[i] = quoteName(column.Name) + " IS NOT NULL"
	}
	return strings.Join(tests, " AND ")
}
