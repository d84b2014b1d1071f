package guard

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestRollbackWarnings(t *testing.T) {
	users, logs := &schema.Table{Label: "users"}, &schema.Table{Label: "logs"}
	logs.Storage.NoRollback = "MyISAM"
	for _, c := range []struct {
		tables []*schema.Table
		jobs   int
		starts []string
	}{
		{[]*schema.Table{users}, 1, nil},
		{[]*schema.Table{users, logs}, 1, []string{"logs (MyISAM) cannot roll back"}},
		{[]*schema.Table{users}, 2, []string{"--jobs 2 gives up all-or-nothing"}},
		{[]*schema.Table{logs}, 4, []string{"logs", "--jobs 4"}},
	} {
		if got := RollbackWarnings(c.tables, c.jobs); !slices.EqualFunc(got, c.starts, strings.HasPrefix) {
			t.Errorf("got %q, want %q", got, c.starts)
		}
	}
}
