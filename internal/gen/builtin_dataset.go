package gen

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/textfile"
	"github.com/seeder/seeder/internal/value"
)

const maxListFile = 64 * textfile.MiB

// Dataset is a list of records for the pick generator.
type Dataset struct {
	Columns []string
	Len     int
	Cell    func(record, column int) value.Value
}

// Records returns each record as a JSON object.
func (d Dataset) Records() []value.Value {
	records := make([]value.Value, d.Len)
	for i := range records {
		record := []byte{'{'}
		for j, name := range d.Columns {
			if j > 0 {
				record = append(record, ',')
			}
			cell := d.Cell(i, j)
			record = value.AppendJSON(value.AppendJSONKey(record, name), &cell)
		}
		records[i].SetB(value.JSON, append(record, '}'))
	}
	return records
}

func datasetDefinitions() []Definition {
	return []Definition{
		{
			Name: "file", Group: pickGroup, Summary: "A line of a text file; blank lines do not count", TakesDist: true,
			Options: []Option{{Name: "path", Aliases: []string{"file"}, Type: TextOption, Summary: "the file, in quotes or not"}},
			Example: "file:values.txt", Build: buildFile,
		},
		{
			Name: "pick", Group: pickGroup, Summary: "A record of a dataset in seeder.yaml, or one field of it; the fields of a row agree", TakesDist: true,
			Options: []Option{{Name: "from", Type: TextOption, Summary: "the dataset, or dataset.field"}},
			Example: "pick:pet_type.name", Build: buildPick,
		},
	}
}

// valueList is a generator's values with their description, which is costly to make again.
type valueList struct {
	values      []value.Value
	description Generator
}

func (r *Registry) cachedList(key string, load func() ([]value.Value, error)) (*valueList, error) {
	if cached, found := r.lists.Load(key); found {
		return cached.(*valueList), nil
	}
	values, err := load()
	if err != nil {
		return nil, err
	}
	loaded := &valueList{values, *Describe(values)}
	r.lists.Store(key, loaded)
	return loaded, nil
}

func buildFile(args *Args) (*Generator, error) {
	path := withoutQuotes(args.Text("path"))
	if path == "" {
		return nil, errors.New("give the file, as in file:values.txt")
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(args.spec.scope.dir, path)
	}
	args.spec.scope.registry.files.Store(path, nil)
	lines, err := args.spec.scope.registry.cachedList("file:"+path, func() ([]value.Value, error) { return readLines(path) })
	if err != nil {
		return nil, err
	}
	g, dist := lines.description, args.Dist
	g.Draw = func(r *random.Rand, out *value.Value) {
		out.Set(&lines.values[dist.Below(r, uint64(len(lines.values)))])
	}
	return &g, nil
}

func withoutQuotes(path string) string {
	trimmed := strings.TrimSpace(path)
	if last := len(trimmed) - 1; last > 0 && trimmed[0] == trimmed[last] && strings.ContainsRune(`'"`, rune(trimmed[0])) {
		return trimmed[1:last]
	}
	return path
}

func readLines(path string) ([]value.Value, error) {
	text, err := textfile.Read(path, maxListFile)
	if err != nil {
		return nil, err
	}
	var lines []value.Value
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line != "" {
			lines = append(lines, value.OfText(line))
		}
	}
	if lines == nil {
		return nil, fmt.Errorf("%s is empty; put one value on each line", path)
	}
	return lines, nil
}

func buildPick(args *Args) (*Generator, error) {
	registry := args.spec.scope.registry
	from := args.Text("from")
	name, field := from, ""
	if _, whole := registry.settings.Datasets[from]; !whole {
		name, field, _ = strings.Cut(from, ".")
	}
	dataset, found := registry.settings.Datasets[name]
	if !found {
		return nil, fmt.Errorf("no dataset is named %q in seeder.yaml%s", name, message.Hint(name, slices.Sorted(maps.Keys(registry.settings.Datasets))))
	}
	picks, err := registry.cachedList("pick:"+from, func() ([]value.Value, error) { return dataset.values(field) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	g := picks.description
	dist := args.Dist
	key := random.Key(0, name)
	g.Draw = func(r *random.Rand, out *value.Value) {
		// The stream is the row's, not the cell's, so that all the fields come from one record.
		var shared random.Rand
		shared.Reset(random.Mix(key, r.Subject), 0)
		out.Set(&picks.values[dist.Below(&shared, uint64(len(picks.values)))])
	}
	return &g, nil
}

func (d Dataset) values(field string) ([]value.Value, error) {
	at := slices.Index(d.Columns, field)
	switch {
	case d.Len == 0:
		return nil, errors.New("it has no records to pick from")
	case field == "":
		return d.Records(), nil
	case at < 0:
		return nil, fmt.Errorf("its records have no field %q%s", field, message.Hint(field, d.Columns))
	}
	values := make([]value.Value, d.Len)
	for i := range values {
		values[i] = d.Cell(i, at)
	}
	return values, nil
}
