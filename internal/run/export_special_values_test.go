package run_test

import (
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

func TestChecksAgainstNaNAndInfinityHoldEveryWay(t *testing.T) {
	const ddl = `CREATE DOMAIN weight AS real CHECK (VALUE NOT IN ('nan', '+Inf'));
		CREATE TABLE parcels (
			postage numeric(8, 2) NOT NULL CHECK (postage <> 'NaN'),
			girth float8 NOT NULL CHECK (girth > '-inf'::float8 AND 'Infinity' > girth),
			kilos weight NOT NULL,
			sent timestamptz NOT NULL CHECK (sent BETWEEN 'epoch' AND 'Infinity'),
			due date NOT NULL CHECK (due <> '-infinity'),
			label text NOT NULL CHECK (label IN ('nan', 'epoch')));`
	eachWay(t, "postgres", ddl, func(t *testing.T, db *testdb.DB) { wantRows(t, db, "parcels", 5) })
}
