package ddlfile

import (
	"cmp"
	"slices"
	"strings"
)

// testFolders hold what only a project's tests load. sqlx, whose plain migrations carry no mark, keeps its fixtures so.
var testFolders = []string{"fixtures", "testdata", "test", "tests"}

// inToolOrder tries each tool's layout, and otherwise goes through the files and sub-folders by name.
func (l *loader) inToolOrder(d directory) ([]string, error) {
	if names, err := firstLayout(listedLayouts, d); names != nil || err != nil {
		return names, err
	}
	// Beside a migrations folder lie dumps of the same schema, seeds and queries.
	isTopLevelMigration := func(name string) bool { return !strings.Contains(name, "/") && versionOf(name) != nil }
	hasMigrations := slices.ContainsFunc(d.names, isTopLevelMigration)
	if len(d.below("migrations").names) > 0 && !hasMigrations {
		return l.inSubfolder(d, "migrations")
	}
	d.names = l.withoutOverridden(withoutDownMigrations(slices.Clone(d.names)))
	if slices.ContainsFunc(d.names, func(name string) bool { return flywayKind(name) != 0 }) {
		return flywayOrder(d.names), nil
	}
	names, err := firstLayout(namedLayouts, d)
	if err != nil {
		return nil, err
	}
	// A tool passes over whatever else is there, but a sub-folder named for this engine is meant for it.
	isToolsOwn := names != nil
	for _, child := range childrenOf(d) {
		_, isFile := slices.BinarySearch(d.names, child)
		if isToolsOwn && (isFile || !slices.Contains(l.client.Tags, strings.ToLower(child))) {
			continue
		}
		if hasMigrations && slices.Contains(testFolders, strings.ToLower(child)) {
			continue
		}
		inside := []string{child}
		if !isFile {
			if inside, err = l.inSubfolder(d, child); err != nil {
				return nil, err
			}
		}
		names = append(names, inside...)
	}
	return names, nil
}

func firstLayout(layouts []layout, d directory) ([]string, error) {
	for _, filesOf := range layouts {
		if names, err := filesOf(d); names != nil || err != nil {
			return names, err
		}
	}
	return nil, nil
}

func (l *loader) inSubfolder(d directory, child string) ([]string, error) {
	names, err := l.inToolOrder(d.below(child))
	for i, name := range names {
		names[i] = child + "/" + name
	}
	return names, err
}

func childrenOf(d directory) []string {
	children := make([]string, len(d.names))
	for i, name := range d.names {
		children[i], _, _ = strings.Cut(name, "/")
	}
	slices.SortFunc(children, compareNames)
	return slices.Compact(children)
}

func comparePaths(a, b string) int {
	return slices.CompareFunc(strings.Split(a, "/"), strings.Split(b, "/"), compareNames)
}

// compareNames puts numbered names first, by number, then the usual names of a whole schema, then the rest.
func compareNames(a, b string) int {
	rank := func(name string) int {
		switch {
		case versionOf(name) != nil:
			return 0
		case slices.Contains([]string{"init", "schema", "structure", "tables"}, stem(name)):
			return 1
		}
		return 2
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), compareVersions(versionOf(a), versionOf(b)), compareNaturally(a, b))
}
