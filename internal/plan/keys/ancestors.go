package keys

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// keysPerLookup is how many ancestors one query asks for. A table of no more rows is read whole.
const keysPerLookup = 1000

// sampleWith reads existing rows: each one's key, and then the value at each of some paths from it.
// It leaves out a row whose ancestor is not there.
func (p *Planner) sampleWith(ctx context.Context, request plan.Sample, paths []domains.Path) ([][]value.Value, error) {
	for _, path := range paths {
		request.Extra = append(request.Extra, firstStep(path)...)
	}
	sample, err := p.inputs.Database.Sample(ctx, request)
	start := len(request.Key.ParentColumns)
	for _, path := range paths {
		if len(path.Keys) > 0 && err == nil {
			sample, err = p.joinAncestor(ctx, sample, start, path)
		}
		start++
	}
	return sample, err
}

// firstStep lists the columns of a table from which a path starts.
func firstStep(path domains.Path) []*schema.Column {
	if len(path.Keys) == 0 {
		return []*schema.Column{path.Column}
	}
	return path.Keys[0].Columns
}

// joinAncestor replaces the key that starts at a position in each row with the value that a path leads to.
func (p *Planner) joinAncestor(ctx context.Context, sample [][]value.Value, start int, path domains.Path) ([][]value.Value, error) {
	key := path.Keys[0]
	width := len(key.Columns)
	keys := collection.Map(sample, func(row []value.Value) []value.Value { return asParentKey(key, row[start:start+width]) })
	byKey, err := p.readAncestors(ctx, path, keys)
	if err != nil {
		return nil, err
	}
	joined := [][]value.Value{}
	for i, row := range sample {
		if found, isKnown := byKey[convert.HashRow(keys[i])]; isKnown || hasNull(keys[i]) {
			joined = append(joined, slices.Concat(row[:start], []value.Value{found}, row[start+width:]))
		}
	}
	return joined, nil
}

// asParentKey gives a key the types of the columns that it refers to. It is nil if they cannot hold it, as happens with a guessed one.
func asParentKey(key *schema.ForeignKey, cells []value.Value) []value.Value {
	converted := make([]value.Value, len(cells))
	for i, cell := range cells {
		converted[i] = cell
		if of := key.ParentColumns[i].Type; of.Kind != key.Columns[i].Type.Kind {
			if converted[i] = cell.Clone(); convert.To(of, &converted[i]) != nil {
				return nil
			}
		}
	}
	return converted
}

// readAncestors returns the value at the end of a path for some keys of its first step, by their hashes.
func (p *Planner) readAncestors(ctx context.Context, path domains.Path, keys [][]value.Value) (map[uint64]value.Value, error) {
	request, rest := plan.Sample{Key: path.Keys[0], Limit: keysPerLookup + 1}, []domains.Path{path.Rest()}
	counts, err := p.inputs.Database.Count(ctx, []*schema.Table{request.Key.Parent}, request.Limit)
	if err != nil {
		return nil, err
	}
	lookups := [][][]value.Value{nil}
	if counts[0] > keysPerLookup {
		lookups, request.Limit = slices.Collect(slices.Chunk(distinctKeys(keys), keysPerLookup)), mostSample
	}
	byKey, width := map[uint64]value.Value{}, len(request.Key.Columns)
	for _, request.Among = range lookups {
		ancestors, err := p.sampleWith(ctx, request, rest)
		if err != nil {
			return nil, err
		}
		for _, ancestor := range ancestors {
			byKey[convert.HashRow(ancestor[:width])] = ancestor[width]
		}
	}
	return byKey, nil
}

// distinctKeys also leaves out those that refer to no row.
func distinctKeys(keys [][]value.Value) [][]value.Value {
	seen := map[uint64]bool{}
	return collection.Filter(keys, func(key []value.Value) bool {
		hash := convert.HashRow(key)
		isNew := !seen[hash]
		seen[hash] = true
		return isNew && key != nil && !hasNull(key)
	})
}

func hasNull(key []value.Value) bool {
	return slices.ContainsFunc(key, func(v value.Value) bool { return v.IsNull() })
}
