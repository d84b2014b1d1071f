package run

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// SameRows reports whether two sets of options ask for the same rows in the same tables.
func (o Options) SameRows(other Options) bool { return o.meaning() == other.meaning() }

func (o Options) meaning() string {
	o = o.withDefaults()
	seed := "none"
	if given := cmp.Or(o.Seed, o.File.Seed); given != nil {
		seed = fmt.Sprint(*given)
	}
	asSet := func(list []string) []string { return slices.Compact(slices.Sorted(slices.Values(list))) }
	return fmt.Sprintf("%d %v %s %s %q %q %q %q %q %t %t %s", *o.Rows, o.TableRows, seed, cmp.Or(o.Now, o.File.Now).UTC(), cmp.Or(o.Locale, o.File.Locale),
		asSet(o.Tables), asSet(o.Exclude), asSet(o.Namespaces), o.DDL, o.Triggers, o.SkipUnsolved, o.File.Meaning())
}

// MayCoverMore reports whether the options could bring a table into a run that the older ones leave out.
func (o Options) MayCoverMore(older Options) bool {
	o, older = o.withDefaults(), older.withDefaults()
	excludesLess := !collection.ContainsAll(o.Exclude, older.Exclude)
	includesMore := len(older.Tables) > 0 && (len(o.Tables) == 0 || !collection.ContainsAll(older.Tables, o.Tables))
	return excludesLess || includesMore || !slices.Equal(o.Namespaces, older.Namespaces)
}

// MayKeepFewer reports whether the options could take away a role for which a refill under the older ones keeps a table's rows.
func (o Options) MayKeepFewer(older Options) bool {
	o, older = o.withDefaults(), older.withDefaults()
	referenceTables := func(file *config.File) (names []string) {
		for _, table := range file.Rules.Tables {
			if table.Role == config.RoleReference {
				names = append(names, table.Name)
			}
		}
		return names
	}
	return !collection.ContainsAll(referenceTables(o.File), referenceTables(older.File)) || !reflect.DeepEqual(o.File.Profiles, older.File.Profiles)
}

// Chooses reports whether the options' globs and schemas take in a table.
func (o Options) Chooses(s *schema.Schema, table *schema.Table) bool {
	o = o.withDefaults()
	included := len(o.Tables) == 0 || slices.ContainsFunc(o.Tables, func(glob string) bool { return tables.Matches(s, glob, table) })
	return included && o.covers(s, table)
}

// covers reports whether a table is in the namespaces of the run, and not excluded.
func (o Options) covers(s *schema.Schema, table *schema.Table) bool {
	elsewhere := len(o.Namespaces) > 0 && table.Namespace != "" && !slices.Contains(o.Namespaces, table.Namespace)
	excluded := slices.ContainsFunc(o.Exclude, func(glob string) bool { return tables.Excludes(s, glob, table) })
	return !table.Unlisted && !elsewhere && !excluded
}
