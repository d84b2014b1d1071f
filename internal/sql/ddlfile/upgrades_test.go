package ddlfile_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/registry"
)

func TestUpgradesThatTheSchemaHasAlreadyArePassedOver(t *testing.T) {
	for upgrade, isApplied := range map[string]bool{
		"ALTER TABLE pets ADD COLUMN name text":                               false,
		"ALTER TABLE pets ADD age int; CREATE TABLE Pets (id int)":            false,
		"ALTER TABLE pets ADD age int":                                        true,
		"ALTER TABLE pets ADD UNIQUE (name)":                                  true,
		"ALTER TABLE pets ADD COLUMN IF NOT EXISTS name text":                 true,
		"ALTER TABLE pets DROP name; ALTER TABLE pets ADD name varchar(9)":    true,
		"ALTER TABLE pets RENAME TO animals; CREATE TABLE pets (id bigint)":   true,
		"CREATE SCHEMA zoo; CREATE TABLE zoo.pets (id int, name varchar(20))": true,
	} {
		dir := t.TempDir()
		writeFile(t, dir, "schema.sql", "CREATE TABLE pets (id int, name text, UNIQUE (id))")
		writeFile(t, dir, "upgrades/2.0.sql", upgrade)
		loaded, err := registry.LoadDDL(registry.Find("postgres"), dir, nil)
		if err != nil || len(loaded.Statements) > 1 != isApplied {
			t.Errorf("%s: %d statements, %v", upgrade, len(loaded.Statements), err)
		}
	}
}

func TestAMigrationThatIsNamedLikeAnUpgradeIsApplied(t *testing.T) {
	const rebuild = "CREATE TABLE rebuilt (id int); DROP TABLE pets; ALTER TABLE rebuilt RENAME TO pets"
	for first, name := range map[string]string{"1_start/migration.sql": "2_pet_update/migration.sql", "schema.sql": "updates/2.sql"} {
		dir := t.TempDir()
		writeFile(t, dir, first, "CREATE TABLE pets (id int); "+rebuild)
		writeFile(t, dir, name, rebuild)
		if loaded, err := registry.LoadDDL(registry.Find("postgres"), dir, nil); err != nil || len(loaded.Statements) != 7 {
			t.Errorf("%s: %d statements, %v", name, len(loaded.Statements), err)
		}
	}
}
