package planner_test

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/recipes"
	"github.com/seeder/seeder/internal/testdb"
)

// snapshot spells all the data that can be reached from a value, so that any change to it shows.
type snapshot struct {
	strings.Builder
	seen map[uintptr]bool
}

func snapshotOf[T any](root T) string {
	s := &snapshot{seen: map[uintptr]bool{}}
	s.add(reflect.ValueOf(root))
	return s.String()
}

func (s *snapshot) add(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		fmt.Fprintf(s, "%x ", v.Pointer())
		// The inputs hold caches, and a generator or a value source may build its tables on first use.
		owner := v.Type().Elem().PkgPath()
		opaque := v.Type() == reflect.TypeFor[*plan.Inputs]() || strings.Contains(owner, "/gen") || strings.HasSuffix(owner, "/draw")
		if !v.IsNil() && !opaque && !s.seen[v.Pointer()] {
			s.seen[v.Pointer()] = true
			s.add(v.Elem())
		}
	case reflect.Struct:
		for i := range v.NumField() {
			s.add(v.Field(i))
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			s.add(v.Index(i))
		}
	case reflect.Map:
		order := v.MapKeys()
		slices.SortFunc(order, func(a, b reflect.Value) int { return cmp.Compare(a.Pointer(), b.Pointer()) })
		for _, key := range order {
			s.add(v.MapIndex(key))
		}
	default:
		fmt.Fprint(s, v, " ")
	}
}

func TestNoStageChangesWhatItIsGiven(t *testing.T) {
	for _, c := range testdb.Cases(t, "postgres") {
		t.Run(c.Name, func(t *testing.T) {
			inputs := plantest.Case{DDL: c.DDL}.Inputs(t)
			selected := plantest.Select(t, inputs)
			afterTables := snapshotOf(selected)
			resolved, err := domains.NewResolver(inputs).Resolve(t.Context(), selected)
			if err != nil {
				t.Fatal(err)
			}
			afterDomains := snapshotOf(resolved)
			afterKeys := planKeysAndRecipes(t, inputs, resolved)

			if snapshotOf(selected) != afterTables {
				t.Error("a later stage changed the result of tables")
			}
			if snapshotOf(resolved) != afterDomains {
				t.Error("a later stage changed the result of domains")
			}
			for planned, before := range afterKeys {
				if snapshotOf(planned) != before {
					t.Errorf("the keys of %s changed after they were planned", planned.Domains.Def.Label)
				}
			}
		})
	}
}

// planKeysAndRecipes returns a snapshot of each table's keys, from before its recipe was built.
func planKeysAndRecipes(t *testing.T, inputs *plan.Inputs, resolved *domains.Run) map[*keys.Table]string {
	keyPlanner, err := keys.NewPlanner(t.Context(), inputs, resolved, keys.Remedies{})
	if err != nil {
		t.Fatal(err)
	}
	builder, snapshots := recipes.NewBuilder(inputs), map[*keys.Table]string{}
	for _, table := range resolved.Tables {
		planned, err := keyPlanner.Plan(t.Context(), table, builder.RowCount)
		if err != nil {
			t.Fatal(err)
		}
		snapshots[planned] = snapshotOf(planned)
		if err := builder.Add(t.Context(), planned); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := builder.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return snapshots
}
