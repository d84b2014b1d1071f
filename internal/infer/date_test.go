package infer_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestADatesWindowSuitsItsName(t *testing.T) {
	const history, future = "datetime:min=now -3 year;max=now", "datetime:min=now -30 day;max=now +2 year"
	checkLimitedSpecs(t, []limitCase{
		{table: "users(created_at timestamp)", want: history},
		{table: "users(zork date)", want: "date:min=now -3 year;max=now"},
		{table: "users(born_at timestamp)", want: "date:min=now -70 year;max=now -22 year"},
		{table: "users(born_at timestamp)", limits: unique, want: "datetime:min=now -70 year;max=now -22 year"},
		{table: "users(expires_at timestamp)", want: future},
		{table: "users(next_login_at timestamp)", want: "datetime:min=now -7 day;max=now +45 day"},
		{table: "books(published_at timestamp)", want: "datetime:min=now -30 year;max=now"},
		{table: "posts(published_at timestamp)", want: history},
	})
}

func TestDatesAreFoundInOtherTypes(t *testing.T) {
	for table, want := range map[string]bool{
		"widgets(seen_at bigint)":       true,
		"widgets(seen_at_ms bigint)":    true,
		"widgets(date_added text)":      true,
		"widgets(last_login text)":      true,
		"widgets(created_on text)":      true,
		"widgets(start_time int)":       true,
		"sqlite widgets(modified)":      true,
		"widgets(seen_at smallint)":     false,
		"widgets(date_format text)":     false,
		"widgets(latency_ms bigint)":    false,
		"widgets(read_time int)":        false,
		"widgets(estimated_time int)":   false,
		"widgets(used_on text)":         false,
		"widgets(preparation_time int)": false,
	} {
		spec := proposeFirst(t, table, schema.Limits{}).Gen
		if strings.HasPrefix(spec, "date") != want {
			t.Errorf("%s got %s", table, spec)
		}
	}
}

func TestTheMostTellingWordDecidesADate(t *testing.T) {
	for column, want := range map[string]string{
		"shipment_date":      "the date of the row",
		"date":               "the date of the row",
		"last_order_at":      "a last visit",
		"last_start_at":      "a last visit",
		"scheduled_end":      "an end",
		"check_in_date":      "a start",
		"check_out_date":     "an end",
		"payment_due_date":   "a due date",
		"order_cancelled_at": "something rare",
		"zork_at":            "a date",
	} {
		if got := proposeFirst(t, "shipments("+column+" timestamp)", schema.Limits{}).Reason; got != "named like "+want {
			t.Errorf("%s is %s, want %s", column, got, want)
		}
	}
}
