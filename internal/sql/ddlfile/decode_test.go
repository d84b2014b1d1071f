package ddlfile

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

func TestADumpWithoutCommentsKeepsItsRawBytes(t *testing.T) {
	const address = "'\xc0\xa8\x01\xfe'"
	client := &Client{Dialect: &sqltext.Dialect{}, RawBinaryDumps: true}
	for _, dump := range []string{
		"/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;\n/*!40101 SET NAMES utf8mb4 */;\nINSERT INTO hosts VALUES (" + address + ");",
		"/*!40101 SET @saved_cs_client = @@character_set_client */;\nINSERT INTO hosts VALUES (" + address + ");",
		"INSERT INTO hosts VALUES ('né', _binary " + address + ");",
	} {
		if text, err := decode(client, "dump.sql", []byte(dump)); err != nil || !strings.Contains(text, address) {
			t.Errorf("%q gives %q, %v", dump, text, err)
		}
	}
	if _, err := decode(client, "typed.sql", []byte("INSERT INTO hosts VALUES ('né', 'caf\xe9');")); err == nil {
		t.Error("a text in two encodings is taken for a dump")
	}
}
