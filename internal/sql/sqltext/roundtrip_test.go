package sqltext_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestTextSurvivesAwkwardSessions(t *testing.T) {
	sessions := map[schema.Dialect][]string{
		"postgres": {"SET standard_conforming_strings = on", "SET standard_conforming_strings = off"},
		"mysql":    {"SET sql_mode = ''", "SET sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES'", "SET NAMES latin1", "SET NAMES gbk"},
		"sqlite":   {"PRAGMA encoding = 'UTF-8'"},
	}
	toHex := map[schema.Dialect]string{
		"postgres": "encode(convert_to(?, 'UTF8'), 'hex')", "mysql": "HEX(CONVERT(? USING utf8mb4))", "sqlite": "hex(?)",
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.SQL.SetMaxOpenConns(1)
		alphabet := []rune("a '\"`\\%_;-/*\n\r\t\x1a\x7fé␀中😀")
		if db.Dialect != "postgres" {
			alphabet = append(alphabet, 0)
		}
		for _, setting := range sessions[db.Dialect] {
			db.Exec(t, setting)
			rapid.Check(t, func(r *rapid.T) {
				text := rapid.StringOf(rapid.SampledFrom(alphabet)).Draw(r, "text")
				literal := registry.Find(db.Dialect).Dialect.Quote(text)
				got := db.Strings(t, "SELECT "+strings.Replace(toHex[db.Dialect], "?", literal, 1))
				if !strings.EqualFold(got[0], hex.EncodeToString([]byte(text))) {
					r.Fatalf("after %s, %s reads as %s", setting, literal, got[0])
				}
			})
		}
	})
}
