package config

import (
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
)

// Role says what a table is to its application, and so whether rows may be invented for it.
type Role string

// The roles, as seeder.yaml spells them.
const (
	// RoleData is for what people enter.
	RoleData Role = "data"
	// RoleReference is for rows that an installer or a migration supplies, and that other tables refer to.
	RoleReference Role = "reference"
	// RoleEmpty is for a table in which an invented row does harm.
	RoleEmpty Role = "empty"
)

// RoleNames lists every role.
func RoleNames() []string {
	return collection.Map([]Role{RoleData, RoleReference, RoleEmpty}, func(role Role) string { return string(role) })
}

// TableRole is a table's role, and how that is known.
type TableRole struct {
	Kind   Role
	Reason string
	// Configured means that the user gave it, and FromProfile that a profile did.
	Configured, FromProfile bool
}

// Known is what is settled about the tables before a role is guessed.
type Known interface {
	// RoleOf is the role that the user gave a table, or empty.
	RoleOf(*schema.Table) Role
	// LimitsOf is parallel to the table's columns.
	LimitsOf(*schema.Table) []schema.Limits
	// HasRule reports whether the user says where a column's values come from.
	HasRule(*schema.Table, *schema.Column) bool
}

// Accounts says where an application keeps those who log in, as a Proposer gives it.
type Accounts struct {
	Table *schema.Table
	// Name is what they log in with. Email may be nil.
	Name, Email *schema.Column
	// Password is a column of Table, or else of Link.Table, which refers to it.
	Password *schema.Column
	Link     *schema.ForeignKey
	// Unknown says why the application will not take our hash, if that is to be expected.
	Unknown string
}
