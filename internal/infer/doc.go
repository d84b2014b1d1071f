// Package infer guesses what a column means from its name, type, default and
// table, and says so as the rule that a user might have written, with a reason.
// Profiles and the rows that are already there ([Sources]) overrule what names suggest.
//
// It only proposes. The planner fits every proposal to the constraints, makes
// keys unique, and follows declared foreign keys.
//
// Start at [Inferrer.ProposeTable], which takes three steps:
//
//  1. Names are split into words (name.go), and the table gets a topic, such as
//     person or product (table.go).
//  2. Each column gets a proposal of its own. column.proposeByName sends it by type to
//     text.go, number.go, date.go, flag.go, choice.go, json.go or types.go, which
//     look its words up in the naming rules (index.go). column.propose (sources.go) then applies a
//     profile (profile.go), the existing rows (existing*.go) and, for prime, caution (caution.go).
//  3. The columns are related to each other: the same person or place
//     (row_subjects.go), guessed keys (reference.go, polymorphic.go), a maximum
//     above its minimum (row_numbers.go) and dates in order (row_dates.go).
//
// [Inferrer.ProposeFacts] then looks between rows and tables. It goes by a table's links (link.go) and
// the role of each parent (rules_role.go), and has a fact_*.go file for each family of facts.
//
// [Inferrer.ProposeRole] says whether rows may be invented for a table (table_role.go, table_harm.go).
// [Inferrer.ProposeLogin] finds the accounts (accounts.go), and first_account.go lets the first one log in.
//
// # Adding a naming rule
//
// The rules are tables in the rules_*.go files. Add a line to the one for the column's kind:
//
//	rules_person.go, rules_place.go,       text that means the same in any table: email, city
//	rules_business.go, rules_computing.go
//	rules_label.go                         text that depends on the table: name, title, code
//	rules_word_list.go                     text that is one of a few words: status, role
//	rules_number.go                        the range of a number: price, quantity
//	rules_date.go                          the window of a date, and its place among the row's others
//	rules_flag.go                          how often a flag is true
//	rules_json.go                          the shape of a document
//	rules_topic.go                         what a table is about
//	rules_harm.go                          the tables in which an invented row does harm
//	rules_state.go                         the statuses that follow an event
//
// For example, this line gives hull_number and ship_hull_no the text of a number plate:
//
//	{names: "hull_number hull_no", meaning: "a hull number", spec: "phrase:plate"},
//
// A rule matches the end of a name, in the singular or the plural. The longest match
// wins, and of two rules for one name the earlier is tried first. [textRule] describes
// the other fields. A generator that no rule has used before also needs an entry in
// traitsOf, so that its text is kept to the column's length. Add a case to the
// test of that kind, such as rules_person_test.go; fit_test.go tries every rule on every type by itself.
//
// What ties the generators of several columns together is a function in step 3. What needs their values is a fact.
//
// # What changes users' rows
//
// A spec and its subject decide the values, and a topic's id is a subject. A meaning or
// a reason is only shown, so it can be reworded freely, and no code may compare it.
package infer
