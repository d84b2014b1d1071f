package infer_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestJSONSuitsItsNameDefaultAndConstraints(t *testing.T) {
	object, array := schema.Limits{JSON: "object"}, schema.Limits{JSON: "array"}
	checkLimitedSpecs(t, []limitCase{
		{table: "widgets(zork jsonb)", want: "json:metadata"},
		{table: "widgets(preferences jsonb)", want: "json:settings"},
		{table: "widgets(image_urls jsonb)", want: "json:urls"},
		{table: "orders(billing_address jsonb)", want: "json:address;of=billing"},
		{table: "orders(customer jsonb)", want: "json:contact;of=person"},
		{table: `widgets(zork jsonb DEFAULT '{"a": 1, "b": 2}')`, want: `json:like={"a"\: 1\, "b"\: 2}`},
		{table: "widgets(tags jsonb DEFAULT '{}')", want: "json:metadata"},
		{table: "widgets(settings jsonb DEFAULT '[]')", want: "json:tags"},
		{table: "widgets(settings jsonb DEFAULT '5')", want: "json:settings"},
		{table: "widgets(tags jsonb)", limits: object, want: "json:metadata"},
		{table: "widgets(roles text)", limits: array, want: "json:permissions"},
		{table: `widgets(zork jsonb DEFAULT '{"a": 1}')`, limits: array, want: "json:tags"},
		{table: `widgets(zork jsonb DEFAULT '{"a": 1}')`, limits: unique, want: "json:reference"},
	})
}
