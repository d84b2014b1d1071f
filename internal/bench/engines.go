package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/testdb/server"
)

// starters make a database of each engine in a folder.
var starters = []struct {
	name  string
	start func(folder string) (*engine, error)
}{
	{"postgres", startPostgres},
	{"mysql", startMySQL},
	{"sqlite", startSQLite},
}

func engineNames() []string {
	names := make([]string, len(starters))
	for i, starter := range starters {
		names[i] = starter.name
	}
	return names
}

// startPostgres restores as pg_restore does: tables, then frozen rows, then indexes and keys.
func startPostgres(folder string) (*engine, error) {
	s, err := server.StartPostgres("fsync=on", "synchronous_commit=on", "full_page_writes=on", "max_wal_size=4GB")
	if err != nil {
		return nil, err
	}
	db := &engine{dsn: s.URL, client: []string{"psql", "-XqAt", "-v", "ON_ERROR_STOP=1", s.URL}, close: s.Close}
	db.reset = func(ctx context.Context) error {
		_, err := output(db.script(ctx, "DROP SCHEMA public CASCADE; CREATE SCHEMA public; CHECKPOINT;"))
		return err
	}
	db.dump = func(ctx context.Context, e example) (live, restore load, err error) {
		file := "'" + filepath.Join(folder, "{table}") + "'"
		_, err = output(db.script(ctx, forEach(e.tables, `\copy {table} TO `+file+"\n")))
		before, beforeErr := output(command(ctx, "pg_dump", "--no-owner", "--no-acl", "--section=pre-data", s.URL))
		after, afterErr := output(command(ctx, "pg_dump", "--no-owner", "--no-acl", "--section=post-data", s.URL))
		rows, end := `\copy public.{table} FROM `+file, forEach(e.tables, "ANALYZE public.{table};\n")+"COMMIT;"
		live = load{e.ddl, "BEGIN;\n" + forEach(e.tables, rows+"\n") + end}
		restore = load{"", "BEGIN;\n" + before + forEach(e.tables, rows+" (FREEZE)\n") + after + end}
		return live, restore, errors.Join(err, beforeErr, afterErr)
	}
	return db, nil
}

// startMySQL restores as a dump does, with key checks off.
func startMySQL(folder string) (*engine, error) {
	s, err := server.StartMySQL("--innodb-buffer-pool-size=1G", "--innodb-log-file-size=96M",
		"--innodb-flush-log-at-trx-commit=1", "--innodb-doublewrite=1", "--debug-no-sync=0")
	if err != nil {
		return nil, err
	}
	login := []string{"mariadb", "--no-defaults", "-h", "127.0.0.1", "-P", strconv.Itoa(s.Port), "-u", "root",
		"--default-character-set=utf8mb4", "--local-infile", "--quick", "-N", "-B"}
	db := &engine{dsn: s.URL + "bench", client: slices.Concat(login, []string{"bench"}), close: s.Close}
	db.reset = func(ctx context.Context) error {
		_, err := output(command(ctx, slices.Concat(login, []string{"-e", "DROP DATABASE IF EXISTS bench; CREATE DATABASE bench"})...))
		return err
	}
	db.dump = func(ctx context.Context, e example) (live, restore load, err error) {
		for _, table := range e.tables {
			file, err := os.Create(filepath.Join(folder, table))
			if err != nil {
				return live, restore, err
			}
			cmd := db.script(ctx, "SELECT * FROM "+table)
			cmd.Stdout = file
			_, err = timed(cmd)
			if err = errors.Join(err, file.Close()); err != nil {
				return live, restore, err
			}
		}
		// With any enclosing character named, a bare NULL is read as NULL, which is how the client wrote it.
		rows := "BEGIN;" + forEach(e.tables, "LOAD DATA LOCAL INFILE '"+filepath.Join(folder, "{table}")+
			"' INTO TABLE {table} FIELDS ENCLOSED BY X'01';") + "COMMIT;"
		return load{e.ddl, rows}, load{e.ddl, "SET foreign_key_checks = 0, unique_checks = 0;" + rows}, nil
	}
	return db, nil
}

// .import reads NULL as an empty string, so the live load sets the keys back to NULL and then checks them all at once.
const nullKeysQuery = `SELECT format('UPDATE %s SET %s = NULL WHERE %s = '''';', t.name, c.name, c.name)
	FROM sqlite_schema t, pragma_foreign_key_list(t.name) k, pragma_table_info(t.name) c
	WHERE c.name = k."from" AND NOT c."notnull" AND NOT c.pk;`

// startSQLite restores with keys and CHECKs off, and builds the secondary indexes last.
func startSQLite(folder string) (*engine, error) {
	path := filepath.Join(folder, "bench.db")
	db := &engine{dsn: "sqlite:" + path, client: []string{"sqlite3", "-bail", "-init", os.DevNull, "-batch", path}, close: func() {}}
	db.reset = func(context.Context) error {
		if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	}
	db.dump = func(ctx context.Context, e example) (live, restore load, err error) {
		file := "'" + filepath.Join(folder, "{table}") + "'"
		_, err = output(db.script(ctx, ".mode csv\n"+forEach(e.tables, ".once "+file+"\nSELECT * FROM {table};\n")))
		setNulls, setNullsErr := output(db.script(ctx, nullKeysQuery))
		begin, rows := "PRAGMA ignore_check_constraints = on;\nBEGIN;\n", forEach(e.tables, ".import --csv "+file+" {table}\n")
		index := regexp.MustCompile(`CREATE INDEX.*\n`)
		live = load{e.ddl, begin + rows + setNulls + "PRAGMA foreign_key_check;\nCOMMIT;"}
		restore = load{index.ReplaceAllString(e.ddl, ""), begin + rows + strings.Join(index.FindAllString(e.ddl, -1), "") + "COMMIT;"}
		return live, restore, errors.Join(err, setNullsErr)
	}
	return db, nil
}
