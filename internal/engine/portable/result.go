package portable

import (
	"database/sql"
	"errors"
	"fmt"
	"strconv"

	"github.com/seeder/seeder/internal/schema"
)

// ReadResult reads the current result set of rows as text.
func ReadResult(rows *sql.Rows) (schema.Result, error) {
	columns, err := rows.Columns()
	if err != nil {
		return schema.Result{}, err
	}
	result := schema.Result{Columns: columns}
	targets := make([]any, len(columns))
	for rows.Next() {
		row := make([]*string, len(columns))
		for i := range row {
			targets[i] = &row[i]
		}
		if err := rows.Scan(targets...); err != nil {
			return schema.Result{}, err
		}
		result.Rows = append(result.Rows, row)
	}
	return result, rows.Err()
}

// Numbers reads the one integer of each result.
func Numbers(results []schema.Result) ([]int64, error) {
	numbers := make([]int64, len(results))
	for i, result := range results {
		if len(result.Rows) == 0 || result.Rows[0][0] == nil {
			return nil, errors.New("the server gave no count")
		}
		var err error
		if numbers[i], err = strconv.ParseInt(*result.Rows[0][0], 10, 64); err != nil {
			return nil, fmt.Errorf("reading a count: %w", err)
		}
	}
	return numbers, nil
}
