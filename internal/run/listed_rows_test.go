package run_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAListedRowMayReferToALaterOne(t *testing.T) {
	const rivers = `CREATE TABLE rivers (id int PRIMARY KEY, parent_id int, name varchar(20) NOT NULL, depth int, created_at date NOT NULL,
		FOREIGN KEY (parent_id) REFERENCES rivers (id))`
	for name, c := range map[string]struct{ ddl, config, query, want string }{
		"by a listed key": {
			rivers, "data: [{id: 1, parent_id: 3}, {id: 2, parent_id: 1}, {id: 3}]",
			"SELECT id, parent_id FROM rivers ORDER BY 1", "1|3 2|1 3|NULL",
		},
		"by a key that is counted": {
			rivers, "data: [{parent_id: 3}, {parent_id: 1}, {parent_id: null}]",
			"SELECT id, parent_id FROM rivers ORDER BY 1", "1|3 2|1 3|NULL",
		},
		"in a loop": {
			rivers, "data: [{id: 1, parent_id: 2}, {id: 2, parent_id: 1}]",
			"SELECT id, parent_id FROM rivers ORDER BY 1", "1|2 2|1",
		},
		"among the first": {
			rivers, "first: [{id: 1, parent_id: 2}, {id: 2, parent_id: null}]",
			"SELECT id, parent_id FROM rivers WHERE id < 3 ORDER BY 1", "1|2 2|NULL",
		},
		"which rules read": {
			rivers, "data: [{id: 1, parent_id: 3}, {id: 2, parent_id: 1}, {id: 3, parent_id: null}], columns: {depth: {expr: '(parent_id.depth ?? 0) + 1'}}",
			"SELECT depth FROM rivers ORDER BY id", "2 3 1",
		},
		"with a guessed depth": {
			rivers, "data: [{id: 1, parent_id: 3}, {id: 2, parent_id: 1}, {id: 3, parent_id: null}]",
			"SELECT depth FROM rivers ORDER BY id", "1 2 0",
		},
		"in a loop that rules read": {
			rivers, "data: [{id: 1, parent_id: 2}, {id: 2, parent_id: 1}], columns: {depth: {expr: parent_id.id * 10}}",
			"SELECT depth FROM rivers ORDER BY id", "20 10",
		},
		"in a nested set": {
			"CREATE TABLE rivers (id int PRIMARY KEY, parent_id int, lft int NOT NULL, rgt int NOT NULL, FOREIGN KEY (parent_id) REFERENCES rivers (id))",
			"data: [{id: 1, parent_id: 3}, {id: 2, parent_id: 1}, {id: 3, parent_id: null}]",
			"SELECT lft, rgt FROM rivers ORDER BY id", "2|5 3|4 1|6",
		},
		"by two columns": {
			`CREATE TABLE rivers (basin int, code varchar(4), joins varchar(4), PRIMARY KEY (basin, code), FOREIGN KEY (basin, joins) REFERENCES rivers (basin, code))`,
			"data: [{basin: 1, code: a, joins: b}, {basin: 1, code: b, joins: null}]",
			"SELECT * FROM rivers ORDER BY 2", "1|a|b 1|b|NULL",
		},
	} {
		t.Run(name, func(t *testing.T) {
			testdb.Each(t, func(t *testing.T, db *testdb.DB) {
				db.Exec(t, c.ddl)
				o := options(db)
				o.File = parseConfig(t, "tables: {rivers: {"+c.config+"}}")
				execute(t, o)
				wantLines(t, db, c.query, strings.Fields(c.want)...)
			})
		})
	}
}

func TestAScriptLoadsAParentFromALaterStatement(t *testing.T) {
	const count = 2500
	records := make([]string, count)
	for i := range records {
		records[i] = fmt.Sprintf("[%d, %d]", i+1, count)
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, "CREATE TABLE rivers (id int PRIMARY KEY, parent_id int NOT NULL, FOREIGN KEY (parent_id) REFERENCES rivers (id))")
		o := options(db)
		o.File = parseConfig(t, "tables: {rivers: {data: {columns: [id, parent_id], rows: ["+strings.Join(records, ",")+"]}}}")
		loadExport(t, o, db)
		wantRows(t, db, fmt.Sprintf("rivers WHERE parent_id = %d", count), count)
	})
}

func TestAParentThatIsListedNowhereIsNamed(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE rivers (id int PRIMARY KEY, parent_id int REFERENCES rivers)")
	o := options(db)
	o.File = parseConfig(t, "tables: {rivers: {data: [{id: 1, parent_id: 2}, {id: 2, parent_id: 7}]}}")
	wantError(t, o, message.ErrUsage, "rivers.parent_id in row 2", "; change the data")

	db.Exec(t, "ALTER TABLE rivers ADD reach int")
	o.File = parseConfig(t, "tables: {rivers: {data: [{id: 1, parent_id: 2}, {id: 2, parent_id: 1}], columns: {reach: {expr: parent_id.reach + 1}}}}")
	wantError(t, o, message.ErrUsage, "rivers.parent_id in row 1", "list each parent before its children")
}

func TestAListOfListsIsAnArrayOfMoreDimensions(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, "CREATE TABLE looms (weave int[][][], threads text[], notes jsonb[])")
	o := options(db)
	o.File = parseConfig(t, `tables: {looms: {data: [{weave: [[[1, 2]], [[3, null]]], threads: [["a b", "[c]"]], notes: [[1], [2, 3]]}]}}`)
	execute(t, o)
	wantLines(t, db, "SELECT weave::text, threads[1][2], array_ndims(notes) FROM looms", "{{{1,2}},{{3,NULL}}}|[c]|1")
	for _, uneven := range []string{"[[1, 2], [3]]", "[[1], 2]", "[1, [2]]", "[[], []]", "[[[1]], [2]]", "[[1], null]"} {
		o.File = parseConfig(t, "tables: {looms: {data: [{weave: "+uneven+"}]}}")
		wantError(t, o, message.ErrUsage, "looms.weave", "differ in length")
	}
}

func TestALanguageWithNoNamesGetsAWarning(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE bards (name text)")
	o := options(db)
	o.File = parseConfig(t, "tables: {bards: {columns: {name: 'firstname:language=Quenya'}}}")
	wantWarning(t, execute(t, o).Warnings, `"Quenya"`, "en_US")
}
