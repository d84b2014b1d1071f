package ddl

import "testing"

func TestCompareKeys(t *testing.T) {
	keys := []PartitionKey{{SQL: "a"}, {SQL: "b"}}
	for _, c := range []struct {
		bound       []string
		from, below string
	}{
		{[]string{"1"}, "a >= 1", "a < 1"},
		{[]string{"1", "2"}, "(a > 1) OR (a = 1 AND b >= 2)", "(a < 1) OR (a = 1 AND b < 2)"},
		{[]string{"1", "MINVALUE"}, "a >= 1", "a < 1"},
		{[]string{"1", "MAXVALUE"}, "a > 1", "a <= 1"},
		{[]string{"MINVALUE", "MINVALUE"}, "true", "false"},
		{[]string{"MAXVALUE", "MAXVALUE"}, "false", "true"},
		{[]string{"'infinity'::date"}, "false", "true"},
	} {
		from, below := CompareKeys(keys, c.bound, true).SQL(), CompareKeys(keys, c.bound, false).SQL()
		if from != c.from || below != c.below {
			t.Errorf("%v: got %q and %q, want %q and %q", c.bound, from, below, c.from, c.below)
		}
	}
}

func TestListConditionIsNeverNull(t *testing.T) {
	for _, c := range []struct {
		nullable bool
		values   []string
		want     string
	}{
		{false, []string{"1", "2"}, "a IN (1, 2)"},
		{false, []string{"1", "NULL"}, "a IN (1)"},
		{false, []string{"NULL"}, "false"},
		{true, []string{"1"}, "a IS NOT NULL AND a IN (1)"},
		{true, []string{"null", "1"}, "(a IS NOT NULL AND a IN (1)) OR (a IS NULL)"},
	} {
		if got := ListCondition(PartitionKey{SQL: "a", Nullable: c.nullable}, c.values).SQL(); got != c.want {
			t.Errorf("%v: got %q, want %q", c.values, got, c.want)
		}
	}
}
