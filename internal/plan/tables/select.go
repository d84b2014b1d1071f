package tables

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/schema"
)

// Remedies are changes that earlier passes of the planner found to be needed. The zero value has none.
type Remedies struct {
	// Join maps an empty parent that a CHECK turned out to need to the table that needs it.
	Join map[*schema.Table]*schema.Table
	// Skip gives the reason for leaving a table out.
	Skip map[*schema.Table]string
	// DropGuesses are the tables that do without guessed references.
	DropGuesses map[*schema.Table]bool
	// DropWheres are the tables whose references do without the where of a guess.
	DropWheres map[*schema.Table]bool
	// Sever are the references that a cycle leaves no parent to pick.
	Sever map[ReferenceID]bool
	// MatchOnly are the references that a cycle forbids to draw their matched columns again.
	MatchOnly map[ReferenceID]bool
	// DropFacts gives the reason for doing without a guessed fact.
	DropFacts map[FactID]string
	// FixInputs are the tables in which a cycle forbids a rule to have its inputs drawn again.
	FixInputs map[*schema.Table]bool
	// LacksParents are the references that found no row to pick in a parent that keeps the DDL's.
	LacksParents map[ReferenceID]bool
	// Full gives the reason why a table that a run would top up can take no more rows.
	Full map[*schema.Table]string
}

// Selector holds what is the same in every pass: the tables that the user's names stand for, and each one's constraints and proposals.
type Selector struct {
	inputs    *plan.Inputs
	named     *namedTables
	referrers map[*schema.Column][]*schema.ForeignKey
	// configured are the checks and keys in the config.
	configured map[*schema.Table]constraints.Configured
	// The rest are filled as they are needed, as a run may cover a few tables of hundreds.
	constraints map[*schema.Table]*constraints.Table
	proposals   map[*schema.Table]*proposal
	// missing holds the records of a table's data or first that the database lacks.
	missing map[*schema.Table]*config.Dataset
	facts   map[*schema.Table][]config.Fact
}

// NewSelector resolves the names and globs in the options. One that matches nothing is a usage error.
func NewSelector(inputs *plan.Inputs) (*Selector, error) {
	named, err := resolveNames(inputs)
	if err != nil {
		return nil, err
	}
	s := &Selector{
		inputs: inputs, named: named,
		referrers:   map[*schema.Column][]*schema.ForeignKey{},
		configured:  map[*schema.Table]constraints.Configured{},
		constraints: map[*schema.Table]*constraints.Table{},
		proposals:   map[*schema.Table]*proposal{},
		missing:     map[*schema.Table]*config.Dataset{},
		facts:       map[*schema.Table][]config.Fact{},
	}
	for _, def := range inputs.Schema.Tables {
		if s.configured[def], err = s.readConfigured(def); err != nil {
			return nil, err
		}
		for _, key := range def.ForeignKeys {
			for _, column := range key.ParentColumns {
				s.referrers[column] = append(s.referrers[column], key)
			}
		}
	}
	return s, nil
}

// readConfigured gathers a table's checks and keys, and the limits in its columns' rules.
func (s *Selector) readConfigured(def *schema.Table) (constraints.Configured, error) {
	configured, err := constraints.ReadConfigured(s.inputs.Schema, def, s.section(def), s.inputs.Grammar)
	addLimits := func(column *schema.Column, rule *config.Rule) {
		if err == nil && column != nil && rule != nil && (rule.Limits != nil || rule.Usually != nil) {
			err = configured.AddLimits(def, column, rule)
		}
	}
	for _, column := range def.Columns {
		addLimits(column, s.named.sharedRules[column])
	}
	for _, entry := range s.section(def).Columns {
		addLimits(columnOf(def, entry.Name), &entry.Rule)
	}
	return configured, err
}

func (s *Selector) constraintsOf(def *schema.Table) *constraints.Table {
	if s.constraints[def] == nil {
		s.constraints[def] = constraints.Analyze(s.inputs.Schema, def, s.configured[def], s.inputs.Now, s.inputs.Clock)
	}
	return s.constraints[def]
}

// LimitsOf implements config.Known.
func (s *Selector) LimitsOf(def *schema.Table) []schema.Limits { return s.constraintsOf(def).Limits() }

// proposal is what the Proposer says of a table, with its rules by column.
type proposal struct {
	config.Table
	rules map[string]config.Rule
}

func (s *Selector) proposalFor(def *schema.Table) *proposal {
	if s.proposals[def] == nil {
		p := &proposal{rules: map[string]config.Rule{}}
		if s.inputs.Proposer != nil {
			p.Table = s.inputs.Proposer.ProposeTable(def, s.LimitsOf(def))
		}
		for _, column := range p.Columns {
			p.rules[column.Name] = column.Rule
		}
		s.proposals[def] = p
	}
	return s.proposals[def]
}

// selection is one call of Select.
type selection struct {
	*Selector
	remedies Remedies
	run      *Run
	// outside holds the tables outside the run whose references were asked for.
	outside map[*schema.Table]*Table
	// besideDDLRows holds the tables that get rows although the DDL gives them some.
	besideDDLRows map[*schema.Table]bool
}

// Select returns the tables that were chosen, less those that cannot be filled, plus the empty parents that they require.
func (s *Selector) Select(ctx context.Context, remedies Remedies) (*Run, error) {
	run := &Run{
		mode: s.inputs.Mode, excluded: s.named.excluded,
		byDef: map[*schema.Table]*Table{}, existing: map[*schema.Table]int64{},
	}
	current := &selection{Selector: s, remedies: remedies, run: run, besideDDLRows: map[*schema.Table]bool{}}
	run.referencesOutside = current.referencesOutside
	if err := current.addChosen(ctx); err != nil {
		return nil, err
	}
	// The list grows as parents join.
	for i := 0; i < len(run.Tables); i++ {
		if err := current.addParents(ctx, run.Tables[i]); err != nil {
			return nil, err
		}
	}
	current.skipOrphans()
	if err := current.addPerhapsEmpty(ctx); err != nil {
		return nil, err
	}
	current.sizePerParentAsProposed()
	current.skipFullTables()
	for _, t := range run.Tables {
		current.pruneReferences(t)
		current.findOutsideTotals(t)
	}
	current.orderTables()
	return run, nil
}

func (s *selection) addChosen(ctx context.Context) error {
	chosen := collection.Filter(s.inputs.Schema.Tables, func(def *schema.Table) bool {
		wanted := s.named.included[def] || s.remedies.Join[def] != nil
		return wanted && !s.named.excluded[def]
	})
	writable := collection.Filter(chosen, func(def *schema.Table) bool { return def.Protected == "" })
	if err := s.countRows(ctx, writable, 0); err != nil {
		return err
	}
	for _, def := range s.inputs.Schema.Tables {
		if partition := s.named.excludedPartition[def]; partition != "" && s.named.included[def] {
			s.skip(plan.Skip{Table: def, Reason: "its partition " + partition + " is excluded, and a table is filled whole or not at all", Warn: true})
		}
	}
	for _, def := range chosen {
		if err := s.add(ctx, def, s.remedies.Join[def]); err != nil {
			return err
		}
	}
	return nil
}

// add puts a table in the run, or among the skipped. child is the table that needs it, or nil.
func (s *selection) add(ctx context.Context, def, child *schema.Table) error {
	switch {
	case def.Protected != "":
		s.skip(plan.Skip{Table: def, Reason: def.Protected})
	case def.Unfillable != "":
		s.skip(plan.Skip{Table: def, Reason: def.Unfillable, Warn: true})
	case s.remedies.Skip[def] != "":
		s.skip(plan.Skip{Table: def, Reason: s.remedies.Skip[def], Warn: true})
	case s.remedies.Full[def] != "":
		s.skip(plan.Skip{Table: def, Reason: s.remedies.Full[def]})
	case child == nil && s.isLeftByRole(def):
		s.skip(plan.Skip{Table: def, Reason: s.roleInForce(def).Reason, Role: s.roleInForce(def).Kind})
	case s.keepsItsRows(def) && !s.besideDDLRows[def]:
		s.skip(plan.Skip{Table: def, Reason: keepsItsRows})
	default:
		t, err := s.newTable(ctx, def)
		if err != nil {
			return err
		}
		if child != nil && !s.besideDDLRows[def] && (!s.named.included[def] || s.isLeftByRole(def)) {
			t.note("joins the run, as it is empty and %s requires it", child.Label)
		}
		s.run.byDef[def] = t
		s.run.Tables = append(s.run.Tables, t)
	}
	return nil
}

func (s *selection) skip(skip plan.Skip) {
	skip.Existing = s.run.existing[skip.Table]
	s.run.Skipped = append(s.run.Skipped, skip)
}

func (s *selection) keepsItsRows(def *schema.Table) bool {
	// Topping a table up takes a server, to compare new keys with the old.
	goesByRole := s.inputs.Mode == plan.Prime && !s.inputs.Offline
	keeps := s.inputs.Mode == plan.FillEmpty || slices.Contains(s.inputs.Keep, def) && !goesByRole
	return keeps && (s.run.existing[def] > 0 || hasUnreadableRows(def))
}

// newTable gives each column its rule, and lists the table's references.
func (s *selection) newTable(ctx context.Context, def *schema.Table) (*Table, error) {
	t, err := s.tableWithRules(def, s.proposedFacts(def))
	if err != nil {
		return nil, err
	}
	t.Role = s.roleInForce(def)
	if s.inputs.Proposer != nil {
		accounts := s.inputs.Proposer.ProposeLogin()
		t.HoldsAccounts = accounts != nil && accounts.Table == def
	}
	if err := s.applyListedRows(ctx, t); err != nil {
		return nil, err
	}
	if err := s.addReferences(t); err != nil {
		return nil, err
	}
	s.listFacts(t)
	if err := s.setSize(t, s.section(def).Rows); err != nil {
		return nil, err
	}
	s.adjustSize(t)
	return t, nil
}

func (s *selection) tableWithRules(def *schema.Table, facts []config.Fact) (*Table, error) {
	t := &Table{Def: def, Constraints: s.constraintsOf(def), FixedInputs: s.remedies.FixInputs[def]}
	for _, constrained := range t.Constraints.Columns {
		t.Columns = append(t.Columns, s.newColumn(constrained, s.proposalWithFacts(def, constrained.Def.Name, facts)))
	}
	if t.Constraints.FollowsClock {
		t.note("has a CHECK that only times near the present pass, so its rows change with the clock")
	}
	return t, t.applyRules(s.section(def))
}

func (s *Selector) section(def *schema.Table) *config.Table {
	return cmp.Or(s.named.sections[def], &config.Table{})
}

// addParents brings in the empty parents that a table cannot do without.
func (s *selection) addParents(ctx context.Context, t *Table) error {
	parents := collection.Map(t.References, func(r *Reference) *schema.Table { return r.Key.Parent })
	if err := s.countRows(ctx, parents, 1); err != nil {
		return err
	}
	for _, r := range t.References {
		if err := s.addBesideDDLRows(ctx, t, r); err != nil {
			return err
		}
		parent := r.Key.Parent
		if !t.Needs(r) || !s.run.StaysEmpty(parent) {
			continue
		}
		if r.Required {
			s.run.Skipped = slices.DeleteFunc(s.run.Skipped, func(skip plan.Skip) bool { return skip.Table == parent && s.mayJoinDespiteRole(skip) })
		}
		if s.run.IsSkipped(parent) {
			continue
		}
		if s.named.excluded[parent] && parent.Unfillable == "" {
			return message.Usage("%s requires a row in %s, which is empty and excluded; exclude %[1]s too, or stop excluding %[2]s",
				t.Def.Label, parent.Label)
		}
		if err := s.add(ctx, parent, t.Def); err != nil {
			return err
		}
	}
	return nil
}

// Needs reports whether the table cannot be filled as asked without a row in the reference's parent.
func (t *Table) Needs(r *Reference) bool {
	getsRows := t.Size.Rows > 0 || t.Size.PerParent != nil
	return getsRows && r.Origin != Guessed && (r.Required || r.Origin == Configured)
}

// skipOrphans skips each table that requires a row of one that stays empty, and then those that require it.
func (s *selection) skipOrphans() {
	for before := -1; before != len(s.run.Tables); {
		before = len(s.run.Tables)
		s.run.Tables = slices.DeleteFunc(s.run.Tables, s.skipIfOrphan)
	}
}

func (s *selection) skipIfOrphan(t *Table) bool {
	for _, r := range t.References {
		if r.Required && t.Needs(r) && s.run.StaysEmpty(r.Key.Parent) {
			s.skip(plan.Skip{Table: t.Def, Reason: OrphanReason(r.Key.Parent), Warn: true})
			delete(s.run.byDef, t.Def)
			return true
		}
	}
	return false
}

// OrphanReason says why a table is skipped that requires a parent with no rows.
func OrphanReason(parent *schema.Table) string {
	if hasUnreadableRows(parent) {
		return fmt.Sprintf("it requires a row of %s, whose rows cannot be read from the DDL (%s); use --dsn instead",
			parent.Label, parent.Literals.Unreadable)
	}
	return fmt.Sprintf("it requires a row of %s, which stays empty", parent.Label)
}

// countRows counts the tables that have not been counted. A limit of 1 learns only whether they hold any rows.
func (s *selection) countRows(ctx context.Context, defs []*schema.Table, limit int64) error {
	var uncounted []*schema.Table
	for _, def := range defs {
		if _, counted := s.run.existing[def]; !counted && !slices.Contains(uncounted, def) {
			uncounted = append(uncounted, def)
		}
	}
	if len(uncounted) == 0 {
		return nil
	}
	counts, err := s.inputs.Database.Count(ctx, uncounted, limit)
	for i, count := range counts {
		s.run.existing[uncounted[i]] = count
	}
	return err
}
