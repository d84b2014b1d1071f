package infer

import (
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// Inferrer proposes rules for the tables of one schema. It is not safe for concurrent use.
type Inferrer struct {
	schema  *schema.Schema
	sources Sources
	rules   *ruleSet
	tables  map[*schema.Table]*table
	// splits and segments remember how identifiers, and the tokens in them, come apart.
	splits   map[string]name
	segments map[string][]string
	// byNoun finds tables by their names in the singular, without separators.
	byNoun map[string][]*schema.Table
	// incoming holds the links to each table, once facts are asked for.
	incoming map[*table][]*link
	// application holds what is found once for the whole schema.
	application application
	// scratch holds the columns of one table at a time. They are large, and a schema may have thousands.
	scratch []column
}

// New returns an Inferrer that goes by a schema and some further sources.
func New(s *schema.Schema, sources Sources) *Inferrer {
	in := &Inferrer{
		schema:   s,
		sources:  sources,
		rules:    builtinRules(),
		tables:   map[*schema.Table]*table{},
		splits:   make(map[string]name, 4*len(s.Tables)),
		segments: map[string][]string{},
		byNoun:   map[string][]*schema.Table{},
	}
	in.application = newApplication(in)
	for _, t := range s.Tables {
		noun := in.split(t.Name).noun()
		in.byNoun[noun] = append(in.byNoun[noun], t)
	}
	return in
}

// ProposeTable returns a rule for each column of t, in order, and perhaps its size and its first rows.
// Limits are parallel to the columns too, and may be nil.
//
// Each rule has a Reason, Nulls and a Gen, which for an array or a range describes one element or
// bound. A Ref or a RefBy is a guess at an undeclared key; Gen is then what to use if the guess is dropped.
func (in *Inferrer) ProposeTable(t *schema.Table, limits []schema.Limits) config.Table {
	described := in.table(t)
	columns := in.proposeColumns(described, limits)

	copyNameToSlugs(columns)
	shareOnlyPerson(columns)
	shareCharsets(columns)
	in.guessReferences(columns)
	orderMinAndMax(columns)
	in.orderDates(described, columns) // after the references, as a row is newer than its guessed parents too

	proposed := config.Table{Name: t.Label, Columns: make([]config.Column, len(columns)), Rows: described.profile.Rows}
	proposed.First = in.firstRows(described, columns)
	for i, c := range columns {
		proposed.Columns[i] = config.Column{Name: c.def.Name, Rule: c.finishedRule()}
	}
	return proposed
}

// proposeColumns gives each column a proposal of its own. The result is valid until the next call.
func (in *Inferrer) proposeColumns(t *table, limits []schema.Limits) []*column {
	columns := make([]*column, len(t.def.Columns))
	if len(in.scratch) < len(columns) {
		in.scratch = make([]column, len(columns))
	}
	for i, def := range t.def.Columns {
		var own schema.Limits
		if i < len(limits) {
			own = limits[i]
		}
		c := in.scratch[i].reset(in, t, def, own)
		c.proposal = c.propose()
		columns[i] = c
	}
	return columns
}

// ProposeField returns a rule for a field of a composite column of t.
func (in *Inferrer) ProposeField(t *schema.Table, field *schema.Column, limits schema.Limits) config.Rule {
	c := in.column(in.table(t), field, limits)
	c.proposal = c.propose()
	copyNameToSlugs([]*column{c})
	return c.finishedRule()
}
