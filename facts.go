package seeder

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
)

// Before keeps a date or a number from being above an expression, such as another column.
// Where that has a value, so does the column.
func (r Rule) Before(expression string) Rule {
	r.rule.Before = expression
	r.err = errors.Join(r.err, required("Before", expression))
	return r
}

// When gives the column a value only where another has one of some values, as in When("status", "shipped", "delivered").
// With none listed, that is where the other is neither NULL nor false.
func (r Rule) When(column string, values ...any) Rule {
	r.rule.When = &config.Condition{Column: column}
	r.err = errors.Join(r.err, required("When", column))
	for _, v := range values {
		converted, err := toValue(v)
		r.rule.When.Values, r.err = append(r.rule.When.Values, converted), errors.Join(r.err, err)
	}
	return r
}

// Cover says whether every parent that the column refers to gets a row.
func (r Rule) Cover(every bool) Rule {
	r.rule.Cover = &every
	return r
}

// Choose takes the "first" or the "last" of the parents that [Table].Same allows.
func (r Rule) Choose(which string) Rule {
	if which != config.ChooseFirst && which != config.ChooseLast {
		r.err = fmt.Errorf("Choose takes %q or %q, not %q", config.ChooseFirst, config.ChooseLast, which)
	}
	r.rule.Choose = which
	return r
}

// DistinctFrom has the column refer to another parent than a second column of the row does.
func (r Rule) DistinctFrom(column string) Rule {
	r.rule.DistinctFrom = column
	r.err = errors.Join(r.err, required("DistinctFrom", column))
	return r
}

// withSwitches returns the file's switches with those set in code on top.
func withSwitches(file config.FactSwitches, set map[string]bool, at config.Position) (config.FactSwitches, error) {
	if len(set) == 0 {
		return file, nil
	}
	known := collection.Map(config.FactKinds(), func(kind config.FactKind) string { return string(kind) })
	switches := config.FactSwitches{}
	maps.Copy(switches, file)
	for _, kind := range slices.Sorted(maps.Keys(set)) {
		if !slices.Contains(known, kind) {
			return nil, at.Errorf("Facts has no kind %q; the kinds are %s", kind, strings.Join(known, ", "))
		}
		switches[config.FactKind(kind)] = set[kind]
	}
	return switches, nil
}

// overlayFacts adds to what the file says of a table.
func (t Table) overlayFacts(onto *config.Table, at config.Position) (err error) {
	for _, sql := range t.Checks {
		onto.Checks = append(onto.Checks, config.Check{At: at, SQL: sql})
	}
	for _, names := range t.Unique {
		if len(names) == 0 {
			return at.Errorf("each list in Unique needs a column")
		}
		onto.Unique = append(onto.Unique, config.Names{At: at, Names: slices.Clone(names)})
	}
	for _, names := range t.Same {
		if len(names) < 2 {
			return at.Errorf("each list in Same needs two names at least")
		}
		onto.Same = append(onto.Same, config.Names{At: at, Names: slices.Clone(names)})
	}
	onto.Facts, err = withSwitches(onto.Facts, t.Facts, at)
	return err
}
