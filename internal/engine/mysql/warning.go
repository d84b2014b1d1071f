package mysql

import (
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

const showWarnings = "SHOW WARNINGS"

// firstWarning makes an error of a warning about the data.
func firstWarning(warnings schema.Result) error {
	// These concern the schema's own SQL or the binary log: deprecated syntax, utf8mb3, an unsafe statement.
	unrelated := []string{"1287", "1592", "1681", "3719", "3778"}
	for _, row := range warnings.Rows {
		level, code, message := *row[0], *row[1], *row[2]
		if level != "Note" && !slices.Contains(unrelated, code) {
			return errors.New(message)
		}
	}
	return nil
}
