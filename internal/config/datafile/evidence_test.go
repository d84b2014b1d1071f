package datafile

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestAColumnsOwnEvidenceBeatsTheFiles(t *testing.T) {
	for _, c := range []struct {
		kind                schema.Kind
		first, second, want string
	}{
		{schema.Decimal, "1,234", "0,5", "1.234|0.5"},
		{schema.Decimal, "1,234|0.5", "0,5|1,234", "1234|0.5|0.5|1.234"},
		{schema.Date, "01/02/2024", "12/25/2024", "2024-01-02|2024-12-25"},
		{schema.Date, "01/02/2024|25/12/2024", "01/02/2024|12/25/2024", "2024-02-01|2024-01-02|2024-12-25|2024-12-25"},
	} {
		if got := converted(Conventions{}, column(c.kind, Bare, c.first), column(c.kind, Bare, c.second)); got != c.want {
			t.Errorf("%s beside %s: got %s, want %s", c.first, c.second, got, c.want)
		}
	}
}

func TestTextColumnsAreNoEvidence(t *testing.T) {
	got := converted(Conventions{}, column(schema.Decimal, Bare, "1,234"), column(schema.Text, Bare, "0,5"))
	if !strings.HasPrefix(got, "error: is ambiguous") {
		t.Errorf("got %s", got)
	}
}
