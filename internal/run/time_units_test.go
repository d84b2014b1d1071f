package run_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestADefaultShowsTheUnitOfATime(t *testing.T) {
	const s, ms, us, ns, julian = "1e9 AND 4e9", "1e12 AND 4e12", "1e15 AND 4e15", "1e18 AND 4e18", "2450000 AND 2480000"
	type column struct{ of, byDefault, between string }
	for dialect, columns := range map[schema.Dialect][]column{
		"postgres": {
			{"bigint", "extract(epoch FROM now())", s},
			{"bigint", "floor(1000 * date_part('epoch', clock_timestamp()))", ms},
			{"double precision", "extract(epoch FROM CURRENT_TIMESTAMP) * 1e3", ms},
			{"numeric", "extract(epoch FROM now() AT TIME ZONE 'utc') * 1000", ms},
			{"bigint", "(extract(epoch FROM now()) * 1000 * 1000)::bigint", us},
			{"numeric(20)", "extract(epoch FROM now()) * 10 ^ 9", ns},
			{"int", "extract(julian FROM CURRENT_DATE)", julian},
			{"bigint", "now_ms()", ms},
		},
		"mysql": {
			{"int", "unix_timestamp()", s},
			{"bigint", "round(unix_timestamp(now(3)) * 1000)", ms},
			{"bigint unsigned", "unix_timestamp(current_timestamp(6)) * 1000000", us},
			{"bigint", "timestampdiff(MICROSECOND, '1970-01-01', utc_timestamp(6)) DIV 1000", ms},
			{"bigint", "unix_timestamp() * 1000000000", ns},
		},
		"sqlite": {
			{"integer", "CAST(strftime('%s', 'now') AS integer) * 1000", ms},
			{"integer", "strftime('%s', 'now') || substr(strftime('%f', 'now'), 4)", ms},
			{"integer", "CAST((julianday('now') - 2440587.5) * 86400000 AS integer)", ms},
			{"real", "(julianday('now') - 2440587.5) * 86400.0", s},
			{"integer", "unixepoch('subsec') * 1000000", us},
			{"real", "julianday('now')", julian},
			{"datetime", "julianday()", julian},
			{"timestamp", "unixepoch()", s},
			{"", "unixepoch() * 1000", ms},
			{"text", "strftime('%s', 'now')", s},
		},
	} {
		ddl := ""
		if dialect == "postgres" {
			ddl = "CREATE FUNCTION now_ms() RETURNS bigint LANGUAGE sql AS 'SELECT extract(epoch FROM now()) * 1000';"
		}
		for i, c := range columns {
			ddl += fmt.Sprintf("CREATE TABLE t%d (zork %s NOT NULL DEFAULT (%s), created_at %[2]s NOT NULL, updated_at %[2]s NOT NULL);", i, c.of, c.byDefault)
		}
		eachWay(t, dialect, ddl, func(t *testing.T, db *testdb.DB) {
			for i, c := range columns {
				const inUnit = "t%d WHERE zork + 0 BETWEEN %s AND created_at + 0 BETWEEN %[2]s AND updated_at + 0 BETWEEN %[2]s AND updated_at >= created_at"
				if db.Int(t, "SELECT count(*) FROM "+fmt.Sprintf(inUnit, i, c.between)) != 5 {
					t.Errorf("%s DEFAULT %s: %q", c.of, c.byDefault, db.Strings(t, fmt.Sprintf("SELECT * FROM t%d", i)))
				}
			}
		})
	}
}

func TestAColumnKeepsTheUnitThatItsNameOrItsTypeCallsFor(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, `CREATE TABLE pings (created_at bigint NOT NULL DEFAULT extract(epoch FROM now()) * 1000, sent_at int NOT NULL, seen_at_us bigint NOT NULL,
		patience bigint NOT NULL DEFAULT extract(epoch FROM interval '1 hour') * 1000)`)
	execute(t, options(db))
	wantRows(t, db, "pings WHERE sent_at > 1e9 AND seen_at_us BETWEEN 1e15 AND 4e15 AND patience < 1e9", 5)
}
