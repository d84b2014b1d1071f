package planner

import (
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// cachedDatabase remembers what a database has said of its existing rows, so that another pass asks nothing twice.
type cachedDatabase struct {
	plan.Database
	counts   map[countKey]int64
	greatest map[plan.TableColumn]value.Value
	samples  map[sampleKey][][]value.Value
}

type countKey struct {
	table *schema.Table
	limit int64
}

// sampleKey is a plan.Sample in a form that can key a map. References that ask for the same rows share one.
type sampleKey struct {
	parent     *schema.Table
	where      *schema.Check
	key, extra string
	// unusedBy is the child's first column, if only parents without a child will do.
	unusedBy *schema.Column
	limit    int64
	// among is a hash of the keys asked for.
	among, spread uint64
}

func newCachedDatabase(db plan.Database) *cachedDatabase {
	return &cachedDatabase{
		Database: db,
		counts:   map[countKey]int64{},
		greatest: map[plan.TableColumn]value.Value{},
		samples:  map[sampleKey][][]value.Value{},
	}
}

func (c *cachedDatabase) Count(ctx context.Context, defs []*schema.Table, limit int64) ([]int64, error) {
	wanted := collection.Map(defs, func(def *schema.Table) countKey { return countKey{def, limit} })
	return lookUp(c.counts, wanted, func(missing []countKey) ([]int64, error) {
		return c.Database.Count(ctx, collection.Map(missing, func(key countKey) *schema.Table { return key.table }), limit)
	})
}

func (c *cachedDatabase) Greatest(ctx context.Context, columns []plan.TableColumn) ([]value.Value, error) {
	return lookUp(c.greatest, columns, func(missing []plan.TableColumn) ([]value.Value, error) {
		return c.Database.Greatest(ctx, missing)
	})
}

func (c *cachedDatabase) Sample(ctx context.Context, request plan.Sample) ([][]value.Value, error) {
	key := sampleKey{
		parent: request.Key.Parent, where: request.Key.ParentWhere, limit: request.Limit,
		key: joinNames(request.Key.ParentColumns), extra: joinNames(request.Extra),
		spread: request.Spread, among: convert.HashRow(slices.Concat(request.Among...)),
	}
	if request.Unused {
		key.unusedBy = request.Key.Columns[0]
	}
	if sample, found := c.samples[key]; found {
		return sample, nil
	}
	sample, err := c.Database.Sample(ctx, request)
	if err == nil {
		c.samples[key] = sample
	}
	return sample, err
}

func joinNames(columns []*schema.Column) string {
	return strings.Join(collection.Map(columns, func(c *schema.Column) string { return c.Name }), "\x00")
}

// lookUp returns the value of each key, and fetches those that the cache lacks in one call.
func lookUp[K comparable, V any](cache map[K]V, wanted []K, fetch func([]K) ([]V, error)) ([]V, error) {
	missing := collection.Filter(wanted, func(key K) bool {
		_, found := cache[key]
		return !found
	})
	if len(missing) > 0 {
		fetched, err := fetch(missing)
		if err != nil {
			return nil, err
		}
		for i, key := range missing {
			cache[key] = fetched[i]
		}
	}
	return collection.Map(wanted, func(key K) V { return cache[key] }), nil
}
