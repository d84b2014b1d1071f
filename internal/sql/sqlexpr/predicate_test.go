package sqlexpr_test

import "testing"

func TestPredicates(t *testing.T) {
	expectTrees(t, []treeCase{
		{postgres, "a BETWEEN SYMMETRIC 1 AND b", "or(and(>=(a, 1), <=(a, b)), and(>=(a, b), <=(a, 1)))"},
		{postgres, "a BETWEEN 1", "opaque{a BETWEEN 1}(a)"},
		{postgres, "a ISNULL OR b NOTNULL", "or(is null(a), not(is null(b)))"},
		{postgres, "(a > 0) IS UNKNOWN", "is null(>(a, 0))"},
		{postgres, "(a > 0) IS NOT FALSE", "not(is false(>(a, 0)))"},
		{postgres, "(a, b) <> (1, 2)", "not(and(=(a, 1), =(b, 2)))"},
		{postgres, "(a, b) OVERLAPS (1, 2)", "overlaps(a, b, 1, 2)"},
		{postgres, "s LIKE 'x!%' ESCAPE '!'", "like(s, 'x!%', '!')"},
		{postgres, "s LIKE 'x' ESCAPE", "opaque{s LIKE 'x' ESCAPE}(s)"},
		{postgres, "s ILIKE ANY (ARRAY['x', 'y'])", `or(ilike(s, 'x', '\'), ilike(s, 'y', '\'))`},
		{postgres, "s SIMILAR TO 'x|y'", "similar(s, 'x|y')"},
		{postgres, "s IS NOT JSON", "not(json_valid(s))"},
		{sqlite, "json_type(s) IN ('text', 'array')", "in(jsonb_typeof(s), 'string', 'array')"},
		{sqlite, "json_type(s) = 'integer'", "=(json_type(s), 'integer')"},
	})
}
