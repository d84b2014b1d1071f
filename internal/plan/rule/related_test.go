package rule

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
)

func TestCallsOnOtherRowsBecomeInputs(t *testing.T) {
	f := newFixture(t)
	var asked string
	f.env.Aggregate = func(call Aggregate) (int, error) {
		if len(call.Paths) == 0 || call.Paths[0][0] != "lines" {
			return 0, ErrUnknown
		}
		asked = fmt.Sprint(call)
		return 1, nil
	}
	f.env.Window = func(call Window) (int, error) {
		asked = fmt.Sprint(call)
		return 1, nil
	}
	for _, c := range []struct{ expr, asked, value string }{
		{"count(lines)", "{count lines [[lines]] }", "3"},
		{`sum(round(lines.a * lines.p_id.b, 2), "order_id") + 1`, "{sum round(lines.a * lines.p_id.b, 2) [[lines a] [lines p_id b]] order_id}", "4"},
		{`max(lines["unit price"], "k")`, `{max lines["unit price"] [[lines unit price]] k}`, "3"},
		{"row_number(p_id) == 3", "{row_number p_id }", "true"},
		{"lead(p_id, starts)", "{lead p_id starts}", "3"},
		{"sum([price, 1])", "", "20.90"},
		{"max(count, 5)", "", "5"},
		{"let lines = [1, 2]; sum(lines)", "", "3"},
		{"years_since(_born)", "", "25"},
		{`years_since("2000-06-16")`, "", "24"},
		{"years_since(nothing)", "", "NULL"},
	} {
		asked = ""
		if got := f.texts(t, config.Rule{Expr: c.expr}, 1)[0]; got != c.value || asked != c.asked {
			t.Errorf("%s: got %s after asking %q, want %s after %q", c.expr, got, asked, c.value, c.asked)
		}
	}
	for _, expr := range []string{"lead(p_id)", "row_number(p_id.a)", "tree_left(a, b)", "row_number()"} {
		if _, err := f.rows(config.Rule{Expr: expr}, 1); err == nil || !strings.Contains(err.Error(), "takes columns of the row, as in") {
			t.Errorf("%s: got %v", expr, err)
		}
	}
}
