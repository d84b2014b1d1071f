package ddl

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

const (
	// historyTables are names that only a migration tool gives a table.
	historyTables = ` __diesel_schema_migrations __drizzle_migrations __efmigrationshistory __migrationhistory
		_prisma_migrations _sqlx_migrations _yoyo_log _yoyo_migration _yoyo_version
		adonis_schema adonis_schema_versions aerich alembic_version ar_internal_metadata atlas_schema_revisions
		bun_migration_locks bun_migrations cake_migrations d1_migrations darwin_migrations databasechangelog
		databasechangeloghistory databasechangeloglock dbix_class_deploymenthandler_versions dbix_class_schema_versions
		django_migrations doctrine_migration_versions flyway_schema_history goose_db_version gopg_migrations
		gorp_migrations knex_migrations knex_migrations_lock kysely_migration kysely_migration_lock
		migrate_version migration_versions mikro_orm_migrations mojo_migrations pgmigrations phinxlog play_evolutions
		play_evolutions_lock ragtime_migrations refinery_schema_history schema_migration schema_migrations
		seaql_migrations sequelizedata sequelizemeta south_migrationhistory typeorm_metadata typeorm_migrations
		_fluent_enums _fluent_migrations yoyo_lock `

	// historySuffixes end such names under a prefix that the application or a plug-in chose.
	historySuffixes = `_schema_migrations _flyway_schema_history _phinxlog _alembic_version _goose_db_version`

	// historyNamespaces hold nothing but a migration tool's records.
	historyNamespaces = ` atlas_schema_revisions graphile_migrate hdb_catalog pgroll reshape sqitch supabase_migrations `

	// genericTables are what tools call their table, and what an application might call one too.
	genericTables = ` _db_version _version changelog db_version dbversion migration migration_history migration_log
		migrations migrations_lock schema_history schema_info schema_version schemaversion schemaversions versioninfo `

	// A table of a generic name is a tool's if it has one of the identifying columns, and none but those and the usual.
	identifyingColumns = ` version versionid dbversion currversion migration migrationid migrationname scriptname script
		filename hash checksum applied appliedat appliedon applytime runon executedat batch timestamp islocked `
	usualColumns = ` id name description type class group namespace app line dirty success error sql statement status
		installedrank versionrank installedby installedon executiontime time migrationtime createdat updatedat insertedat
		minor versionpartition dbname creationtime mincompatibleversion md5 runat index `
)

func listed(list, word string) bool {
	for entry := range strings.FieldsSeq(list) {
		if entry == word {
			return true
		}
	}
	return false
}

// protect marks the tables that are never written to: migration history, and indexes that follow another table.
func protect(tables []*schema.Table) {
	for _, t := range tables {
		if t.Protected == "" && isMigrationHistory(t) {
			t.Protected = "migration history"
		}
		if t.Storage.Content != nil && t.Protected == "" {
			t.Protected = "an index that follows " + t.Storage.Content.Label
		}
		for _, trigger := range t.Triggers {
			for _, target := range trigger.Inserts {
				if target.Storage.Virtual != "" && trigger.OnInsert && target.Protected == "" {
					target.Protected = "an index that follows " + t.Label
				}
			}
		}
	}
}

func isMigrationHistory(t *schema.Table) bool {
	name := strings.ToLower(t.Name)
	if listed(historyTables, name) || listed(historyNamespaces, t.Namespace) {
		return true
	}
	return hasHistorySuffix(name) || resemblesHistory(t, name)
}

func hasHistorySuffix(name string) bool {
	return slices.ContainsFunc(strings.Fields(historySuffixes), func(suffix string) bool { return strings.HasSuffix(name, suffix) })
}

func resemblesHistory(t *schema.Table, name string) bool {
	generic := listed(genericTables, name) || strings.HasSuffix(name, "_migrations") || strings.HasSuffix(name, "_migration")
	if !generic || len(t.ForeignKeys) > 0 {
		return false
	}
	identified := name == "migrations" && len(t.Columns) <= 3
	for _, column := range t.Columns {
		word := strings.ReplaceAll(strings.ToLower(column.Name), "_", "")
		if listed(identifyingColumns, word) {
			// An application's own changelog may well have a version or a timestamp.
			if name != "changelog" || word == "appliedat" {
				identified = true
			}
		} else if !listed(usualColumns, word) {
			return false
		}
	}
	return identified
}
