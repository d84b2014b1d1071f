package plan

import (
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// Proposer supplies the rules that the user did not write, in the language of
// seeder.yaml and each with its Reason. It is all that the planner knows of inference.
//
// A proposed rule is a guess: its values are adjusted to the constraints, a
// reference that cannot hold is dropped, and a rule of the user's replaces it.
type Proposer interface {
	// ProposeRole may ask what the constraints and the config say of any table.
	ProposeRole(table *schema.Table, known config.Known) config.TableRole
	// ProposeLogin says where accounts are kept. It is nil if nowhere.
	ProposeLogin() *config.Accounts
	// ProposeTable may leave columns out, and may give a size and first rows. Limits are parallel to the table's columns.
	ProposeTable(table *schema.Table, limits []schema.Limits) config.Table
	// ProposeFacts relates the table's columns to each other and to those of other tables, whose limits it may ask for.
	ProposeFacts(table *schema.Table, limitsOf func(*schema.Table) []schema.Limits) []config.Fact
	// ProposeField gives the rule for a part of a column's value, such as a field of a composite type.
	ProposeField(table *schema.Table, field *schema.Column, limits schema.Limits) config.Rule
}
