package seeder_test

import (
	"errors"
	"testing"

	"github.com/seeder/seeder"
)

func TestATablesSizeIsGivenOneWay(t *testing.T) {
	for _, c := range []struct {
		table seeder.Table
		valid bool
	}{
		{seeder.Table{Rows: seeder.None}, true},
		{seeder.Table{Per: "users", Max: 1}, true},
		{seeder.Table{Per: "users", Min: 2, Max: 2}, true},
		{seeder.Table{Rows: -3}, false},
		{seeder.Table{Min: 1}, false},
		{seeder.Table{Per: "users"}, false},
		{seeder.Table{Per: "users", Min: -1, Max: 1}, false},
		{seeder.Table{Per: "users", Min: 3, Max: 2}, false},
		{seeder.Table{Per: "users", Max: 2, Rows: 5}, false},
		{seeder.Table{Data: []seeder.Row{}}, false},
		{seeder.Table{Data: []seeder.Row{{"n": make(chan int)}}}, false},
	} {
		_, err := seeder.New(seeder.Config{Tables: map[string]seeder.Table{"orders": c.table}})
		if (err == nil) != c.valid || errors.Is(err, seeder.ErrConfig) == c.valid {
			t.Errorf("%+v: %v", c.table, err)
		}
	}
}
