package rule

import (
	"fmt"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
)

func (c compiler) pick(r *config.Rule) (*Source, error) {
	dataset := c.Datasets[r.Pick]
	if dataset == nil {
		names := slices.Sorted(maps.Keys(c.Datasets))
		return nil, fmt.Errorf("no dataset is named %q under datasets%s", r.Pick, message.Hint(r.Pick, names))
	}
	if dataset.Len() == 0 {
		return nil, fmt.Errorf("dataset %q has no records to pick from", r.Pick)
	}
	dist, err := gen.ParseDist(r.Dist)
	if err != nil {
		return nil, err
	}
	records := dataset.ForGenerators().Records()
	return fromGenerator(gen.Pick(records, dist)), nil
}
