package ddl

import "strings"

// These lists say how migration tools name their tables. Case does not count, nor do underscores in generic names and columns.

// ownNames are given to a table by a migration tool alone. They count with a prefix or a suffix too, whatever the columns.
var ownNames = strings.Fields(`adonis_schema aerich alembic_version ar_internal_metadata atlas_schema_revisions
	cake_migrations darwin_migrations databasechangelog databasechangeloghistory databasechangeloglock
	dbix_class_deploymenthandler_versions dbix_class_schema_versions diesel_schema_migrations django_migrations
	doctrine_migration_versions drizzle_migrations efmigrationshistory efmigrationslock ef_migrations_history fluent_enums fluent_migrations
	flyway_schema_history goose_db_version goose_lock gopg_migrations gorp_migrations
	knex_migrations kysely_migration micrate_db_version mikro_orm_migrations mojo_migrations pgmigrations phinxlog
	play_evolutions prisma_migrations propel_migration ragtime_migrations refinery_schema_history
	seaql_migrations sequelizedata sequelizemeta sequelize_meta south_migrationhistory sqlx_migrations strapi_database_schema strapi_migrations
	typeorm_metadata typeorm_migrations yoyo_lock yoyo_log yoyo_migration yoyo_version yuniql_schema_version`)

// wholeNames count whatever the columns, but only as they stand.
var wholeNames = strings.Fields(`__migrationhistory bun_migration_locks bun_migrations d1_migrations migrate_version migration_versions schema_migration schema_migrations`)

// historyNamespaces hold nothing but a migration tool's records.
const historyNamespaces = `atlas_schema_revisions grate graphile_migrate hdb_catalog pgroll reshape roundhouse sqitch supabase_migrations`

// A historyShape is the columns of a tool's table: all of required, and no others but optional.
type historyShape struct {
	required, optional string
	// anyName means that the columns are telling enough for a table that was given a name of the user's choice.
	anyName bool
}

var historyShapes = map[string]historyShape{
	"Alembic":        {"version_num", "", true},
	"DbUp":           {"script_name applied", "id schemaversionsid schemaversionid", true},
	"Doctrine":       {"version executed_at execution_time", "", true},
	"EF Core":        {"migration_id product_version", "context_key model created_on", true},
	"Evolve":         {"id type version description name checksum installed_by installed_on success", "", true},
	"FluentMigrator": {"version applied_on", "description", true},
	"Flyway":         {"installed_rank version description type script checksum installed_by installed_on execution_time success", "version_rank", true},
	"golang-migrate": {"version dirty", "", true},
	"goose":          {"version_id is_applied", "id tstamp", true},
	"Knex":           {"name batch migration_time", "id", true},
	"Knex lock":      {"is_locked", "index", true},
	"Laravel":        {"migration batch", "id", true},
	"Liquibase": {
		"id author filename dateexecuted orderexecuted exectype",
		"md5sum description comments tag liquibase contexts labels deployment_id", true,
	},
	"Liquibase lock":     {"id locked lockgranted lockedby", "", true},
	"Phinx":              {"version migration_name start_time end_time", "breakpoint", true},
	"Piccolo":            {"name app_name ran_on", "id", true},
	"Postgrator":         {"version name md5 run_at", "", true},
	"RoundhousE":         {"script_name text_of_script text_hash one_time_script", "id version_id entry_date modified_date entered_by", true},
	"RoundhousE errors":  {"script_name text_of_script erroneous_part_of_script error_message", "id repository_path version entry_date modified_date entered_by", true},
	"RoundhousE version": {"repository_path version entry_date modified_date entered_by", "id status", true},
	"SQLAlchemy Migrate": {"repository_id repository_path version", "", true},
	"Yii":                {"version apply_time", "", true},

	"db-migrate state":    {"key value run_on", "", false},
	"Kysely":              {"name timestamp", "", false},
	"Kysely lock":         {"id is_locked", "", false},
	"peewee-migrate, bun": {"name migrated_at", "id group_id", false},
	"bun lock":            {"id table_name", "", false},
}

// genericNames are what tools call their table, and what an application might call one too. With or without a prefix, the columns decide.
const genericNames = `applied_migrations changelog database_version db_version migrate_history migrate_version migration migrations
	migration_history migrations_history migration_lock migration_locks migrations_lock migration_log migrations_log migrations_state migration_versions
	schema_changelog schema_history schema_info schema_version schema_versions`

// bareGenericNames are such names that an application is too likely to use under a prefix.
var bareGenericNames = strings.Fields(`_version versioninfo version_info`)

// A table of a generic name is a tool's if it has one of the identifying columns, and none but those and the usual.
const (
	identifyingColumns = `version versionid dbversion currversion schemaversion migration migrationid migrationname scriptname script
		filename hash checksum applied appliedat appliedon applytime runon executedat batch islocked`
	usualColumns = `id name description type class group groupid namespace app line dirty success error sql statement status
		installedrank versionrank installedby installedon executiontime time timestamp migrationtime createdat updatedat insertedat migratedat
		minor versionpartition dbname creationtime mincompatibleversion md5 runat index`
)
