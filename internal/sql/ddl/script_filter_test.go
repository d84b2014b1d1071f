package ddl_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
)

func TestACopyWhoseConditionNoRowMeetsAddsNone(t *testing.T) {
	for query, givesRows := range map[string]bool{
		"SELECT id FROM staff WHERE on_call":                                                    false,
		"SELECT s.id FROM staff s, shifts h WHERE h.id = 2 AND s.grade = 'senior'":              false,
		"SELECT s.id FROM staff s, shifts h WHERE h.id = 2 AND s.grade = 'junior'":              true,
		"SELECT s.id FROM staff s, shifts h WHERE s.id < h.id":                                  true,
		"SELECT s.id FROM staff s, shifts h WHERE h.id = 2 OR s.on_call":                        true,
		"SELECT s.id FROM staff s, shifts h WHERE grade = 'junior'":                             true,
		"SELECT h.id FROM shifts h LEFT JOIN staff s ON s.id = h.id WHERE s.id IS NULL":         true,
		"SELECT max(id) FROM staff WHERE on_call HAVING count(*) > 0":                           false,
		"SELECT max(id) FROM staff WHERE on_call HAVING count(*) = 0":                           true,
		"SELECT count(*) FROM staff WHERE on_call":                                              true,
		"SELECT id FROM staff WHERE on_call UNION SELECT 5":                                     true,
		"SELECT id FROM staff WHERE NOT EXISTS (SELECT FROM shifts WHERE shifts.id = staff.id)": true,
	} {
		s, err := pgschema.ReadDDL(enginetest.Statements(
			"CREATE TABLE copied (id int)",
			"CREATE TABLE shifts (id int)", "INSERT INTO shifts VALUES (2)",
			"CREATE TABLE staff (id int, grade text, on_call boolean DEFAULT false)", "INSERT INTO staff (id, grade) VALUES (1, 'junior')",
			"INSERT INTO copied "+query))
		if err != nil {
			t.Fatal(err)
		}
		if got := s.Tables[0].Literals != nil; got != givesRows {
			t.Errorf("%s gives rows: %v", query, got)
		}
	}
}
