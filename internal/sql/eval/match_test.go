package eval_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

func TestMatching(t *testing.T) {
	results(t, "postgres", map[string]string{"s text": "50% off", "accented text": "é", "code char(4)": "ab"}, map[string]string{
		`s LIKE '__\%%'`:           "true",
		`s LIKE '%OFF'`:            "false",
		`s ILIKE '%OFF'`:           "true",
		`s SIMILAR TO '[0-9]+%'`:   "true",
		`s ~ '^(?!\d)'`:            "false",
		`s LIKE left(s, 1) || '%'`: "true",
		`code LIKE 'ab'`:           "false",
		`accented ~ '^.$'`:         "true",
		`accented ~ '^\w$'`:        "unknown",
		`s ~ '(f)\1'`:              "unknown",
	})
}

func TestPatternsNeedAConstant(t *testing.T) {
	s := schema.NewRef("s")
	for _, pattern := range []*schema.Expr{schema.NewRef("p"), schema.NewLiteral(value.Value{}), schema.NewLiteral(value.OfText("("))} {
		if match, _, ok := eval.Pattern(schema.NewCall("~", s, pattern)); ok {
			t.Errorf("%+v gives %q", pattern, match)
		}
	}
}
