package run_test

import (
	"errors"
	"os"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"

	"github.com/seeder/seeder/internal/testdb"
)

func TestDataArrivesAsWrittenOrIsNamed(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE readings (taken_at DATETIME, at TIME, price DECIMAL(6, 2), exact DECIMAL(6, 2))")
	o := options(db)
	o.File = parseConfig(t, "tables: {readings: {data: [{taken_at: '2024-01-31 09:30:15.257', at: '09:30:15.5', price: 1.005, exact: 1.500}]}}")
	warnings := execute(t, o).Warnings
	wantRows(t, db, "readings WHERE strftime('%f', taken_at) = '15.257' AND strftime('%f', at) = '15.500'", 1)
	if wantWarning(t, warnings, "seeder.yaml:1", "1.005 is stored as 1.0", "readings.price"); len(warnings) != 1 {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestBinaryColumnsNamedLikeTextAreReadable(t *testing.T) {
	db := testdb.MySQL(t)
	db.Exec(t, `CREATE TABLE users (user_name varbinary(255) NOT NULL UNIQUE, email varbinary(255) NOT NULL, login varbinary(12) NOT NULL UNIQUE,
		nickname binary(24) NOT NULL UNIQUE, title varbinary(255) NOT NULL, n int NOT NULL, UNIQUE (n, title), UNIQUE (email(30)))`)
	o := options(db)
	o.Rows = new(int64(25_000))
	execute(t, o)
	for _, row := range db.Strings(t, "SELECT user_name, email, login, nickname, title FROM users") {
		if !utf8.ValidString(row) || strings.ContainsFunc(row, unicode.IsControl) {
			t.Fatalf("not text: %q", row)
		}
	}
}

func TestBackslashesInATSVFileAreNeverGuessedAtInSilence(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE folders (id INTEGER PRIMARY KEY, path TEXT)")
	t.Chdir(t.TempDir())
	parse := func(cell string) (*config.File, error) {
		if err := os.WriteFile("folders.tsv", []byte("id\tpath\n1\t"+cell+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		return config.Parse("seeder.yaml", "tables: {folders: {data: folders.tsv}}")
	}
	for _, path := range []string{`C:\new\table`, `\\nas\reports`, `\\nas`} {
		if _, err := parse(path); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), "folders.tsv:2") {
			t.Errorf("%s: got %v", path, err)
		}
	}
	file, err := parse(`a\\b`)
	if err != nil {
		t.Fatal(err)
	}
	o := options(db)
	o.File = file
	wantWarning(t, execute(t, o).Warnings, "folders.tsv:2", "ambiguous")
	wantRows(t, db, `folders WHERE path = 'a\b'`, 1)
}
