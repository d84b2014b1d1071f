package schema

import "github.com/seeder/seeder/internal/value"

// Limits is what the constraints are known to ask of a column, beyond its type.
type Limits struct {
	// Min and Max are inclusive, or NULL where no constraint bounds the column.
	Min, Max value.Value
	// MinLength and MaxLength count characters, bytes or bits. They include the type's own; 0 is no limit.
	MinLength, MaxLength int
	// Choices are the only values allowed, if the constraints or an enum list them.
	Choices []value.Value
	// NotNull is true if NULL is ruled out.
	NotNull bool
	// Unique is true if the column must tell rows apart.
	Unique bool
	// JSON is "object", "array" or "any" where the column must hold that, whatever its type.
	JSON string

	// Format and Default are what the config says of the application's model: a kind of text such as email, and its default or NULL.
	Format  string
	Default value.Value
}
