package infer_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestAnUntypedColumnGoesByItsLimitsAndName(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "sqlite users(email)", want: "email:*"},
		{table: "sqlite users(population)", want: "int:*"},
		{table: "sqlite users(size)", want: "int:*"},
		{table: "sqlite users(team_id)", want: "int:*"},
		{table: "sqlite users(zork DEFAULT 5)", want: "enum:5,*"},
		{table: "sqlite users(zork)", want: "phrase:label"},
		{table: "sqlite users(email)", limits: between(1, 9), want: "decimal:1,9*"},
		{table: "sqlite users(population)", limits: schema.Limits{MaxLength: 30}, want: "word*"},
	})
}

func TestTypesWithLittleToNameGetTheirOwnSpecs(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "widgets(zork bytea)", want: "bytes:16,16"},
		{table: "widgets(avatar bytea)", want: "pixel"},
		{table: "widgets(avatar bytea)", limits: unique, want: "phrase:avatar_url*"},
		{table: "widgets(sha1 bytea)", want: "bytes:20,20"},
		{table: "widgets(token bytea)", want: "bytes:32,32"},
		{table: "widgets(nonce bytea)", want: "bytes:12,12"},
		{table: "mysql widgets(token binary(5))", want: "bytes:5,5"},
		{table: "widgets(zork bit(12))", want: "string:12,12,01"},
		{table: "widgets(zork varbit)", limits: unique, want: "string:48,48,01"},
		{table: "widgets(zork interval)", want: "phrase:interval"},
		{table: "widgets(zork interval year to month)", want: "phrase:interval_years"},
		{table: "widgets(zork uuid[])", want: "uuid"},
		{table: "widgets(zork inet)", limits: unique, want: "ipv4:in_order=true"},
		{table: "widgets(zork vector(4))", want: "vector:4"},
		{table: "widgets(zork sparsevec(9))", want: "vector:9;sparse=true"},
		{table: "mysql widgets(zork set('a', 'b'))", want: `enum:a,b,a\,b`},
		{table: "mysql widgets(zork set('a', 'b'))", limits: unique, want: `enum:values=,a,b,a\,b`},
		{table: "mysql trips(pickup_area polygon)", want: "wkt:polygon;of=pickup"},
	})
}
