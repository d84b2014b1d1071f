package ddl_test

import (
	"strings"
	"testing"
)

func TestMigrationHistoryIsProtected(t *testing.T) {
	for definition, want := range map[string]bool{
		"schema_migrations (anything text)":                                           true,
		"flyway_schema_history (anything text)":                                       true,
		"_prisma_migrations (anything text)":                                          true,
		`"__EFMigrationsHistory" (anything text)`:                                     true,
		`"SequelizeMeta" (name text)`:                                                 true,
		"blog_phinxlog (anything text)":                                               true,
		"sqitch.changes (anything text)":                                              true,
		"migrations (id int, name text)":                                              true,
		"migrations (id int, migration text, batch int, app int)":                     true,
		"schema_version (version int, installed_on date)":                             true,
		"shop_migrations (id int, applied_at date)":                                   true,
		"changelog (id int, applied_at date, description text)":                       true,
		"app_schema_migrations (version text)":                                        true,
		"wp_phinxlog (version bigint)":                                                true,
		"shop_databasechangeloglock (anything text)":                                  true,
		"alembic_version_billing (anything text)":                                     true,
		`"Shop__EFMigrationsHistory" (anything text)`:                                 true,
		`"__MigrationHistory" (anything text)`:                                        true,
		`"SchemaVersions" (schemaversionsid int, scriptname text, applied date)`:      true,
		"journal (id int, scriptname text, applied date)":                             true,
		"deploys (version bigint, dirty boolean)":                                     true,
		"tbl_migration (version text, apply_time int)":                                true,
		"app_migrations (id int, timestamp bigint, name text)":                        true,
		"app_migrations_lock (index int, is_locked int)":                              true,
		"plugin_schema_info (version int)":                                            true,
		"migratehistory (id int, name text, migrated_at date)":                        true,
		"app_migrate_version (repository_id text, repository_path text, version int)": true,
		"_version (version int)":                                                      true,

		"bird_migrations (id int, name text, timestamp timestamp)":   false,
		"migration_history (id int, herd text, version int)":         false,
		"product_changelog (id int, version text, description text)": false,
		"app_version (id int, version text)":                         false,
		"doors (id int, is_locked boolean)":                          false,
		"database_change_log (id int, old_value text)":               false,
		"app_version_info (id int, version text)":                    false,
		"aerichs (id int)":                                              false,
		"users (id int, version int)":                                   false,
		"migration_notes (id int, version int)":                         false,
		"migrations (id int, species text)":                             false,
		"migrations (id int, name text, type text, status text)":        false,
		"bird_migrations (id int, name text)":                           false,
		"changelog (id int, version text, description text)":            false,
		"schema_version (id int UNIQUE, version int REFERENCES a (id))": false,
	} {
		s := read(t, "postgres", "CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE "+definition)
		var reasons []string
		for _, table := range s.Tables {
			reasons = append(reasons, table.Protected)
		}
		if got := strings.Join(reasons, "") == "migration history"; got != want {
			t.Errorf("%s: the reasons are %q", definition, reasons)
		}
	}
}
