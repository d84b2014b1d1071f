package mysql

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

const showWarnings = "SHOW WARNINGS"

// A rowWarning is what LOAD DATA says of a row that an INSERT would have failed on.
type rowWarning string

func (w rowWarning) Error() string { return string(w) }

// firstWarning makes an error of a warning about the data.
func firstWarning(warnings schema.Result) error {
	// These concern the schema's own SQL or the binary log: deprecated syntax, utf8mb3, an unsafe statement.
	unrelated := []string{"1287", "1592", "1681", "3719", "3778"}
	for _, row := range warnings.Rows {
		level, code, message := *row[0], *row[1], *row[2]
		if level != "Note" && !slices.Contains(unrelated, code) {
			return rowWarning(message)
		}
	}
	return nil
}
