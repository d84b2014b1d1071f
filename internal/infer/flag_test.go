package infer_test

import "testing"

func TestAFlagIsTrueAsOftenAsItsNameAndDefaultSuggest(t *testing.T) {
	checkSpecs(t, []specCase{
		{"widgets(shiny bool)", "boolean"},
		{"widgets(is_deleted bool)", "boolean:chance=0.04"},
		{"widgets(active bool)", "boolean:chance=0.9"},
		{"widgets(shiny bool DEFAULT true)", "boolean:chance=0.85"},
		{"widgets(verified bool DEFAULT false)", "boolean:chance=0.15"},
		{"widgets(deleted bool DEFAULT false)", "boolean:chance=0.04"},
		{"widgets(active bool DEFAULT false)", "boolean:chance=0.9"},
	})
}

func TestFlagsAreFoundInOtherTypes(t *testing.T) {
	checkSpecs(t, []specCase{
		{"widgets(has_wheels int)", "boolean:1,0"},
		{"widgets(shiny_flag char(1))", "boolean:Y,N"},
		{"widgets(is_shiny varchar(3) DEFAULT 'no')", "boolean:yes,no;chance=0.15"},
		{"widgets(enabled varchar(5))", "boolean:chance=0.9"},
		{"widgets(in_stock int)", "boolean:1,0;chance=0.9"},
		{"widgets(shiny bit(1))", "boolean:1,0"},
		{"sqlite widgets(active)", "boolean:chance=0.9"},
		{"widgets(stock int)", "int:*"},
		{"widgets(use_count int)", "int:*"},
		{"widgets(times_read int)", "int:*"},
		{"widgets(enabled int DEFAULT 2)", "enum:2,*"},
		{"widgets(enabled text)", "phrase:label"},
	})
}
