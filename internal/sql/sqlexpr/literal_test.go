package sqlexpr_test

import "testing"

func TestLiterals(t *testing.T) {
	expectTrees(t, []treeCase{
		{postgres, "1_000", "1000"},
		{postgres, "0x1F", "31"},
		{postgres, "- -1.50", "1.50"},
		{postgres, "+1", "1"},
		{postgres, "-a", "neg(a)"},
		{postgres, "X'0F'", "'00001111'::varbit"},
		{postgres, "B'01'", "'01'::varbit"},
		{postgres, "'9000000000'::bigint", "9000000000"},
		{postgres, "'a'\n'b'", "'ab'"},
		{postgres, "NULL::int", "NULL::int4"},
		{mysql, "0xF", "0f"},
		{mysql, "TRUE", "true"},
		{sqlite, "'a' 'b'", "opaque{'a'\n'b'}()"},
	})
}
