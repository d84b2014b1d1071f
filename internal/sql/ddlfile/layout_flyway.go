package ddlfile

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// flywayKind returns V for a versioned migration, U for an undo, B for a baseline, R for a repeatable one, or 0.
func flywayKind(name string) byte {
	prefix, _, described := strings.Cut(path.Base(name), "__")
	switch {
	case !described || prefix == "":
	case prefix == "R":
		return 'R'
	case strings.ContainsAny(prefix[:1], "VUB") && leading(prefix[1:], true) != "":
		return prefix[0]
	}
	return 0
}

// flywayOrder goes by version across sub-folders, and skips the files that Flyway would.
// The newest baseline stands in for the versions up to its own.
func flywayOrder(names []string) []string {
	version := func(name string) []string { return versionOf(path.Base(name)[1:]) }
	byVersion := func(a, b string) int { return compareVersions(version(a), version(b)) }
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(flywayDescription(a), flywayDescription(b)) })

	// In refinery, U marks a migration that may come out of turn. Flyway's U undoes the V of its version.
	isRefinery := !slices.ContainsFunc(names, func(undo string) bool {
		undoes := func(name string) bool { return flywayKind(name) == 'V' && byVersion(name, undo) == 0 }
		return flywayKind(undo) == 'B' || flywayKind(undo) == 'U' && slices.ContainsFunc(names, undoes)
	})
	var baselines, versioned, repeatable []string
	callbacks := map[string][]string{}
	for _, name := range names {
		event, _, _ := strings.Cut(stem(path.Base(name)), "__")
		hasVersion := strings.HasPrefix(event, "v") && versionOf(path.Base(name)) != nil
		switch kind := flywayKind(name); {
		case kind == 'V', kind == 0 && hasVersion, kind == 'U' && isRefinery:
			versioned = append(versioned, name)
		case kind == 'B':
			baselines = append(baselines, name)
		case kind == 'R':
			repeatable = append(repeatable, name)
		default:
			callbacks[event] = append(callbacks[event], name)
		}
	}
	slices.SortStableFunc(versioned, byVersion)
	if len(baselines) > 0 {
		newest := slices.MaxFunc(baselines, byVersion)
		versioned = slices.DeleteFunc(versioned, func(name string) bool { return byVersion(name, newest) <= 0 })
		versioned = slices.Insert(versioned, 0, newest)
	}
	eachWithCallbacks := func(migrations []string) (names []string) {
		for _, name := range migrations {
			names = append(names, slices.Concat(callbacks["beforeeachmigrate"], []string{name}, callbacks["aftereachmigrate"])...)
		}
		return names
	}
	return slices.Concat(callbacks["beforemigrate"], eachWithCallbacks(versioned), callbacks["afterversioned"],
		callbacks["beforerepeatables"], eachWithCallbacks(repeatable), callbacks["aftermigrateapplied"], callbacks["aftermigrate"])
}

// flywayDescription is what repeatable migrations and callbacks are ordered by.
func flywayDescription(name string) string {
	_, description, _ := strings.Cut(strings.TrimSuffix(path.Base(name), path.Ext(name)), "__")
	return strings.ReplaceAll(description, "_", " ")
}
