package infer_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestTheShareOfNulls(t *testing.T) {
	for table, want := range map[string]float64{
		"users(zork text)":                     0.08,
		"users(notes text)":                    0.25,
		"users(deleted_at date)":               0.93,
		"users(deleted_by int)":                0.93,
		"users(cancellation_reason text)":      0.93,
		"users(deleted_at date DEFAULT now())": 0.93,
		"users(parent_id int)":                 0.25,
		"users(email text)":                    0,
		"users(price numeric)":                 0,
		"users(position int)":                  0,
		"users(notes text DEFAULT '')":         0,
		"users(deleted_at date NOT NULL)":      0,
	} {
		if got := *proposeFirst(t, table, schema.Limits{}).Nulls; got != want {
			t.Errorf("%s is NULL in %v of rows, want %v", table, got, want)
		}
	}
}

func TestASpecIsFittedToItsColumn(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "users(city varchar(63))", want: "city:of=address;length_max=63"},
		{table: "users(city varchar(64))", want: "city:of=address"},
		{table: "users(city text)", limits: schema.Limits{MinLength: 5}, want: "city:of=address;length_min=5"},
		{table: "users(city varchar(100))", limits: schema.Limits{MinLength: 50}, want: "city:of=address;length_max=100;length_min=50"},
		{table: "posts(body_html varchar(15))", want: "phrase:article.body;of=article;length_max=15"},
		{table: "mysql users(bio tinytext) CHARSET utf8mb4", want: "phrase:bio;of=person;length_max=85"},
		{table: "mysql users(bio tinytext) CHARSET latin1", want: "phrase:bio;of=person;length_max=255;charset=latin1"},
		{table: "mysql users(email varchar(99)) CHARSET ascii", want: "email:of=person"},
		{table: "users(city bytea)", want: "city:of=address;charset=ascii"},
	})
}
