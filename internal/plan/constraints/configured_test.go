package constraints_test

import (
	"testing"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/plan/constraints"
)

func TestConfiguredConstraintsJoinTheDeclaredOnes(t *testing.T) {
	s := enginetest.ReadDDL(t, "postgres", "CREATE TABLE t (a int, b int, c int, UNIQUE (a, b, c));")
	at := config.Position{File: "seeder.yaml", Line: 4}
	section := &config.Table{
		Checks: []config.Check{{At: at, SQL: "A BETWEEN 2 AND 4"}, {At: at, SQL: "a < b"}},
		Unique: []config.Names{{At: at, Names: []string{"b", "c"}}},
	}
	configured, err := constraints.ReadConfigured(s, s.Tables[0], section, registry.Default().Grammar)
	if err != nil {
		t.Fatal(err)
	}
	table := constraints.Analyze(s, s.Tables[0], configured, time.Time{}, time.Time{})
	if a := table.Columns[0].Alternatives[0]; a.Low != 2 || a.High != 4 || !table.Columns[1].Compared {
		t.Errorf("a lies from %d to %d", a.Low, a.High)
	}
	if check := table.Checks[0]; check.At != at || check.Test.SQL != "" {
		t.Errorf("the check is %+v, which must have its line and nothing to send to a server", check)
	}
	if key := table.Keys[0]; key.Name != "the unique key on (b, c)" || key.At != at || !table.Keys[1].ImpliedBy(key) {
		t.Errorf("the first key is %+v", key)
	}
}
