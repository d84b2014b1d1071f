package ddlfile

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

const (
	dieselHistory       = "__diesel_schema_migrations"
	createDieselHistory = "CREATE TABLE IF NOT EXISTS " + dieselHistory +
		" (version VARCHAR(50) PRIMARY KEY NOT NULL, run_on TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP)"
)

// withHistoryTable makes Diesel's history table first, as Diesel does, if a migration uses it and none creates it.
func withHistoryTable(client *Client, statements []sqltext.Statement) []sqltext.Statement {
	at := slices.IndexFunc(statements, func(statement sqltext.Statement) bool {
		return strings.Contains(statement.SQL, dieselHistory) &&
			slices.ContainsFunc(sqltext.Tokens(client.Dialect, statement.SQL), func(t sqltext.Token) bool { return t.IsName() && t.Text == dieselHistory })
	})
	creates := func(statement sqltext.Statement) bool {
		kind, _, name := createdObject(*head(client.Dialect, statement.SQL))
		return kind == "table" && name == dieselHistory
	}
	if at < 0 || slices.ContainsFunc(statements[at:], creates) {
		return statements
	}
	return slices.Insert(statements, 0, sqltext.Statement{SQL: createDieselHistory, File: statements[at].File, Line: statements[at].Line})
}
