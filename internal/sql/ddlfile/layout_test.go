package ddlfile_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/registry"
)

type folderCase struct {
	// applied and passedOver are SQL files, each of which opens with the header.
	applied, passedOver, header string
	others                      map[string]string
}

func (c folderCase) load(t *testing.T) (string, error) {
	t.Helper()
	dir := t.TempDir()
	for _, file := range strings.Fields(c.applied + " " + c.passedOver) {
		writeFile(t, dir, file, c.header+"\nSELECT 1")
	}
	for file, text := range c.others {
		writeFile(t, dir, file, text)
	}
	loaded, err := registry.LoadDDL(registry.Find("postgres"), dir, nil)
	return filepath.ToSlash(strings.ReplaceAll(strings.Join(loaded.Files, " "), dir+string(filepath.Separator), "")), err
}

func TestEachToolsFolderIsReadInItsOwnOrder(t *testing.T) {
	for name, c := range map[string]folderCase{
		"Diesel dates": {
			applied:    "2021-03-04-101010_a/up.sql 2021-03-05_090000_b/up.sql 20210306000000_c/up.sql 2021-03-07-000000-0000_d/up.sql 2021-04-01-000000_e/up.sql",
			passedOver: "2021-03-04-101010_a/notes.sql dump.sql old/2020-01-01-000000_z/up.sql",
		},
		"Diesel counters":  {applied: "migrations/10_b/up.sql migrations/9_a/up.sql", others: map[string]string{"diesel.toml": ""}},
		"Hasura":           {applied: "migrations/default/9_a/up.sql migrations/default/1700000000000_b/up.sql", passedOver: "seeds/default/1_rows.sql"},
		"Prisma":           {applied: "1/migration.sql 1-b/migration.sql 10_c/migration.sql 9_d/migration.sql", passedOver: "9_d/data.sql squashed.sql"},
		"golang-migrate":   {applied: "9_2fa.up.sql 10_1.up.sql", passedOver: "schema.sql archive/1_a.up.sql"},
		"sqlx":             {applied: "20240101120000_a.sql 20240202120000_b.sql", passedOver: "fixtures/create_db.sql"},
		"modules":          {applied: "auth/1_a.up.sql auth/2_b.up.sql shop/1_a.up.sql"},
		"a dialect's file": {applied: "1_a.postgres.up.sql 2_b.up.sql", passedOver: "1_a.up.sql 2_b.mysql.up.sql"},
		"goose":            {header: "-- +goose Up", applied: "9_a.sql 10_b.sql", passedOver: "template.sql seeds/1_a.sql"},
		"sql-migrate":      {header: "-- +migrate Up", applied: "9-a.sql 10_10.sql 10_9.sql Zebra.sql init.sql", passedOver: "old/1.sql"},
		"dbmate":           {header: "-- migrate:up", applied: "20240101120000_a.sql 20240202_b.sql", passedOver: "schema.sql"},
		"Supabase":         {applied: "supabase/migrations/20240101120000_a.sql supabase/migrations/20240202_b.sql", passedOver: "supabase/seed.sql supabase/migrations/fix.sql"},
		"Atlas":            {applied: "10_b.sql 9_a.sql", others: map[string]string{"atlas.sum": ""}},
		"Atlas checkpoint": {applied: "2_all.sql 3_c.sql", passedOver: "1_a.sql", others: map[string]string{"atlas.sum": "", "2_all.sql": "-- atlas:checkpoint\n\nSELECT 1"}},
		"refinery":         {applied: "V1__a.sql U2__b.sql V3__c.sql"},
		"Flyway callbacks": {applied: "V1__a.sql afterEachMigrate.sql R__a.sql afterEachMigrate.sql R__a_z.sql afterEachMigrate.sql R__aB.sql afterEachMigrate.sql"},
		"graphile-migrate": {applied: "afterReset.sql committed/000001.sql committed/000002-b.sql current/9-a.sql current/10-b.sql", passedOver: "fixtures/f.sql"},
		"Drizzle": {
			applied: "drizzle/0001_z.sql drizzle/0001_a.sql", passedOver: "drizzle/0000_abandoned.sql",
			others: map[string]string{"drizzle/meta/_journal.json": `{"entries": [{"idx": 0, "tag": "0001_z"}, {"idx": 1, "tag": "0001_a"}]}`},
		},
		"Sqitch": {
			applied: "deploy/zoo.sql deploy/pens/feed@two.sql deploy/verify.sql deploy/pens/feed.sql", passedOver: "deploy/unplanned.sql revert/zoo.sql",
			others: map[string]string{"sqitch.plan": "%project=zoo\r\n\r\nzoo 2024 # first\n+pens/feed [zoo] 2024\n@one 2024\n# note\nverify\n@two\npens/feed [pens/feed@two]"},
		},
		"Liquibase": {header: "--liquibase formatted sql", applied: "10.sql 9.sql more/1.sql"},
		"Liquibase XML": {
			applied: "z.sql raw.sql all/10.sql all/9.sql", passedOver: "a.sql",
			others: map[string]string{"changelog.xml": `<databaseChangeLog><include file="db/z.sql"/><!-- <include file="a.sql"/> -->
				<changeSet><sqlFile path="raw.sql"/><rollback><sqlFile path="a.sql"/></rollback></changeSet><includeAll path="classpath:db/all/"/></databaseChangeLog>`},
		},
		"Liquibase YAML": {
			applied: "v1/z.sql a.sql",
			others: map[string]string{
				"db.changelog-master.yaml": "databaseChangeLog:\n- include: {file: v1/part.json}\n- include: {file: a.sql}",
				"v1/part.json":             `{"databaseChangeLog": [{"include": {"file": "z.sql", "relativeToChangelogFile": true}}]}`,
			},
		},
	} {
		if got, err := c.load(t); err != nil || got != c.applied {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
}

func TestABrokenListOfMigrationsIsNamed(t *testing.T) {
	for want, others := range map[string]map[string]string{
		"lists ../b.sql, which is not":  {"meta/_journal.json": `{"entries": [{"tag": "../b"}]}`},
		"is not a Drizzle journal":      {"meta/_journal.json": "<<<<<<< HEAD"},
		"lists deploy/b.sql":            {"sqitch.plan": "b"},
		"change sets that are not SQL":  {"changelog.xml": "<databaseChangeLog><changeSet><createTable/></changeSet></databaseChangeLog>"},
		"include each other in a loop":  {"changelog.yml": "databaseChangeLog: [include: {file: changelog.yml}]"},
		"includes gone.sql, which is n": {"changelog.yml": "databaseChangeLog: [include: {file: gone.sql}]"},
	} {
		if _, err := (folderCase{applied: "a.sql", others: others}).load(t); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestToolsCommentsEndAndChooseStatements(t *testing.T) {
	const liquibase = "--liquibase formatted sql\n"
	for text, want := range map[string]string{
		"DO 1--> statement-breakpoint\nDO 2;--> statement-breakpoint\nDO 3":                                             "DO 1|DO 2|DO 3",
		liquibase + "--changeset a:1\nDO 1\n--rollback DO 0\n--changeset a:2\n--comment: it's new\nDO 2":                "DO 1\n-- rollback DO 0|DO 2",
		liquibase + "--changeset a:1 dbms:h2,oracle\nDO 1;\n--changeset a:2 dbms:mysql runOnChange:true\nDO 2":          "DO 2",
		liquibase + "--changeset a:1 dbms:!mysql\nDO 1;\n--changeset a:2 dbms:!h2\nDO 2":                                "DO 2",
		liquibase + "--changeset a:1 endDelimiter:\\n/\nDO 4 /\n2\n/\n--changeset a:2 endDelimiter://\nDO 2 //\nDO 3//": "DO 4 /\n2|DO 2|DO 3",
		"-- atlas:txtar\n\n-- checks.sql --\nDO 0;\n-- migration.sql --\nDO 1;\n-- down.sql --\nDO 2;":                  "DO 1",
		"-- atlas:delimiter //\n\nCREATE PROCEDURE p() BEGIN DO 1; END //\nDO 2//":                                      "CREATE PROCEDURE p() BEGIN DO 1; END|DO 2",
	} {
		statements, err := load("mysql", text)
		var got []string
		for _, statement := range statements {
			got = append(got, statement.SQL)
		}
		if err != nil || strings.Join(got, "|") != want {
			t.Errorf("%s\ngave %q, %v", text, got, err)
		}
	}
}
