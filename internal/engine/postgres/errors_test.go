package postgres

import (
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"
)

func TestAServerErrorGivesTheNextStep(t *testing.T) {
	for _, c := range []struct {
		cause    pgconn.PgError
		verbatim bool
		words    string
	}{
		{pgconn.PgError{Code: "23514", ConstraintName: "positive", TableName: "items"}, false, `under constraint "positive", in table items; set a rule`},
		{pgconn.PgError{Code: "22001", Where: "COPY items, line 3, column name"}, false, "(COPY items, line 3, column name); set a rule"},
		{pgconn.PgError{Code: "23505", Detail: strings.Repeat("é", detailLimit+1)}, false, "(" + strings.Repeat("é", detailLimit) + "...)"},
		{pgconn.PgError{Code: "42501"}, false, "grant the privilege"},
		{pgconn.PgError{Code: "42501", Message: "violates row-level security policy"}, false, "that the policy accepts"},
		{pgconn.PgError{Code: "P0001", Where: "PL/pgSQL function f() line 1"}, false, "if a trigger raised this"},
		{pgconn.PgError{Code: "40P01"}, true, "try again"},
		{pgconn.PgError{Code: "53200", Hint: "increase max_locks_per_transaction"}, false, "--tables"},
		{pgconn.PgError{Code: "23514", Message: "refused", Hint: "the server's hint"}, true, "loading: refused; the server's hint"},
	} {
		wantError(t, &serverError{doing: "loading", cause: &c.cause, verbatim: c.verbatim}, c.words)
	}
}
