package sqlite

import (
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
)

// counterSQL puts the tables that an ORM counts its ids in past the data.
func counterSQL(load *engine.Load) []string {
	return engine.CounterSQL{Dialect: liteschema.Dialect, Table: liteschema.Dialect.Table}.Statements(load)
}
