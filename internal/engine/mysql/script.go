package mysql

import (
	"fmt"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

func newScript(load *engine.Load) engine.Script {
	return engine.Script{
		Shared: sharedSQL(load),
		Begin: []string{
			"SET NAMES utf8mb4",
			"SET @seeder_sql_mode = @@sql_mode, @seeder_time_zone = @@time_zone, @seeder_key_checks = @@foreign_key_checks",
			"SET sql_mode = '" + SQLMode + "', time_zone = " + utc + ", foreign_key_checks = 0",
			"START TRANSACTION",
		},
		MoveSequences: append(scriptSequences(load), scriptCounters(load)...),
		Commit: []string{
			"COMMIT",
			"SET sql_mode = @seeder_sql_mode, time_zone = @seeder_time_zone, foreign_key_checks = @seeder_key_checks",
		},
		TableName:     scriptTableName,
		Insert:        scriptInsert,
		DefaultRow:    "() VALUES ()",
		TemporaryKey:  " (seeder_row BIGINT AUTO_INCREMENT PRIMARY KEY)", // for sql_require_primary_key
		DropTemporary: func(name string) string { return "DROP TEMPORARY TABLE " + name },
	}
}

func scriptSequences(load *engine.Load) []string {
	var statements []string
	for _, c := range load.SequenceColumns() {
		sequence := c.Column.Sequence
		if sequence.Name == "" { // AUTO_INCREMENT follows by itself
			continue
		}
		last := engine.LastID(myschema.Dialect, c.Column)
		statements = append(statements, setvalFrom(scriptSequenceName(load, sequence), last, scriptTableName(c.Table))...)
	}
	return statements
}

// setvalFrom moves a sequence up to an expression over a table, unless that is NULL. SETVAL itself takes only a constant.
func setvalFrom(sequence, last, table string) []string {
	compose := fmt.Sprintf("SET @seeder_step = (SELECT IFNULL(CONCAT(%s, %s, ')'), 'DO 0') FROM %s)", myschema.Dialect.Quote(setvalUpTo(sequence)), last, table)
	return []string{compose, "EXECUTE IMMEDIATE @seeder_step"}
}

func scriptSequenceName(load *engine.Load, sequence *schema.Sequence) string {
	if sequence.Namespace == load.Plan.Schema.Database {
		return ident(sequence.Name)
	}
	return myschema.Dialect.Qualified(sequence.Namespace, sequence.Name)
}

// scriptTableName leaves out the default database, so that the script loads into one of any name.
func scriptTableName(table *schema.Table) string {
	if table.Label == table.Name {
		return ident(table.Name)
	}
	return quoted(table)
}

// scriptInsert lets the planned rows, which others refer to, take the place of those that triggers added.
func scriptInsert(table *plan.Table) engine.Insert {
	if table.Triggered == plan.ReplaceTriggered {
		return engine.Insert{Verb: "REPLACE"}
	}
	return engine.Insert{Verb: "INSERT"}
}
