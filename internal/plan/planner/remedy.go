package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/recipes"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// remedies are what earlier passes found must be done differently. None is ever taken back, so the passes end.
type remedies struct {
	tables tables.Remedies
	keys   keys.Remedies
	// rowsByLayout is how many rows each layout that was tried has given a table.
	rowsByLayout map[*schema.Table][]int64
	skipUnsolved bool
	topsUp       bool
	// keep are the tables that hold the DDL's rows, if any.
	keep []*schema.Table
}

func newRemedies(options plan.Options) *remedies {
	r := &remedies{
		tables: tables.Remedies{
			Join:         map[*schema.Table]*schema.Table{},
			Skip:         map[*schema.Table]string{},
			DropGuesses:  map[*schema.Table]bool{},
			DropWheres:   map[*schema.Table]bool{},
			Sever:        map[tables.ReferenceID]bool{},
			MatchOnly:    map[tables.ReferenceID]bool{},
			DropFacts:    map[tables.FactID]string{},
			FixInputs:    map[*schema.Table]bool{},
			LacksParents: map[tables.ReferenceID]bool{},
			Full:         map[*schema.Table]string{},
		},
		keys: keys.Remedies{
			Search:     map[keys.ColumnID]bool{},
			Layouts:    map[*schema.Table]keys.Layout{},
			Limits:     map[*schema.Table]keys.Limit{},
			OldParents: map[*schema.Table]bool{},
		},
		rowsByLayout: map[*schema.Table][]int64{},
		skipUnsolved: options.SkipUnsolved,
		topsUp:       options.Mode == plan.Prime,
		keep:         options.Keep,
	}
	for def, tried := range options.Tried {
		if tried.Skip != "" {
			r.tables.Skip[def] = tried.Skip
		}
		if tried.MostRows > 0 {
			r.keys.Limits[def] = keys.Limit{Rows: tried.MostRows, Reason: tried.LimitedBy}
		}
	}
	return r
}

// addFor looks at where a pass fell short, adds the mildest kind of remedy that is left, and reports whether there was one.
func (r *remedies) addFor(last *pass) (added bool) {
	if len(last.built.Cycles) > 0 {
		return r.breakCycles(last.built.Cycles)
	}
	for _, remedy := range []func(*tables.Run, *recipes.Table) bool{r.changeMethod, r.leaveFullTable, r.limitRows, r.skipTable} {
		for _, t := range last.built.Tables {
			added = remedy(last.selected, t) || added
		}
		if added {
			return true
		}
	}
	return false
}

func (r *remedies) breakCycles(cycles []recipes.Cycle) (added bool) {
	for _, cycle := range cycles {
		switch {
		case cycle.Err != nil:
			continue
		case cycle.Fact != nil:
			r.tables.DropFacts[cycle.Fact.ID()] = "it would depend on itself"
		case cycle.FixInputs != nil:
			r.tables.FixInputs[cycle.FixInputs.Def] = true
		case cycle.Sever:
			r.tables.Sever[cycle.Reference.ID()] = true
		default:
			r.tables.MatchOnly[cycle.Reference.ID()] = true
		}
		added = true
	}
	return added
}

// changeMethod changes how a table that fell short is made.
func (r *remedies) changeMethod(selected *tables.Run, t *recipes.Table) (added bool) {
	if r.askForParents(selected, t) || r.giveUpFacts(t) || r.dropWheres(t) || r.dropGuesses(t) || r.tryNextLayout(t) {
		return true
	}
	for _, short := range t.Shortfalls {
		if r.joinParent(selected, short) {
			return true
		}
		added = r.searchInstead(t, short) || added
	}
	return added
}

// askForParents has rows added to a parent whose rows from the DDL are of no use to a table, such as a lone system account.
func (r *remedies) askForParents(selected *tables.Run, t *recipes.Table) (added bool) {
	for _, reference := range t.Domains.References {
		parent := reference.Key.Parent
		isKept := reference.Parent == nil && selected.Existing(parent) > 0 && slices.Contains(r.keep, parent)
		findsNone := t.Recipe.Rows == 0 && reference.Required && len(t.Keys.Reference(reference).Existing) == 0
		if isKept && findsNone && !r.tables.LacksParents[reference.ID()] {
			r.tables.LacksParents[reference.ID()], added = true, true
		}
	}
	return added
}

// giveUpFacts lets a table that fell short have its rows at the cost of a fact, the least one first.
func (r *remedies) giveUpFacts(t *recipes.Table) (added bool) {
	def := t.Domains.Def
	sparesExisting := func(reference *domains.Reference) bool { return t.Keys.Reference(reference).SparesExisting }
	if (t.LimitedBy != "" || t.Shortfalls != nil) && slices.ContainsFunc(t.Domains.References, sparesExisting) {
		r.keys.OldParents[def] = true
		return true
	}
	for _, short := range t.Shortfalls {
		for _, reference := range short.Group.References {
			if id := keys.IDOf(reference.Columns[0]); reference.Covers && !reference.OneToOne && !r.keys.Search[id] {
				r.keys.Search[id] = true
				return true
			}
		}
		// Guesses give way row by row, but one may have kept a constraint from being solved, or a key from being numbered.
		for _, f := range short.Group.Guesses() {
			if !short.RanOut() || f.Form == tables.Derived {
				r.tables.DropFacts[f.ID()], added = short.String(), true
			}
		}
	}
	return added
}

// dropWheres lets a table that fell short pick any parent where a guess narrowed them, which is better than picking none.
func (r *remedies) dropWheres(t *recipes.Table) bool {
	fellShort := t.LimitedBy != "" || t.Shortfalls != nil
	if !fellShort || !slices.ContainsFunc(t.Domains.References, func(reference *domains.Reference) bool { return reference.GuessedWhere }) {
		return false
	}
	r.tables.DropWheres[t.Domains.Def] = true
	return true
}

// dropGuesses gives up a table's guessed references if one of them may be what holds it back.
func (r *remedies) dropGuesses(t *recipes.Table) bool {
	isGuess := func(reference *domains.Reference) bool { return reference.Origin == tables.Guessed }
	isGuessInKey := func(reference *domains.Reference) bool {
		inKey := func(key *constraints.Key) bool { return key.Has(reference.Key.Columns[0]) }
		return isGuess(reference) && slices.ContainsFunc(t.Domains.Constraints.Keys, inKey)
	}
	limitsRows := t.LimitedBy != "" && slices.ContainsFunc(t.Domains.References, isGuessInKey)
	failsRows := slices.ContainsFunc(t.Shortfalls, func(short *recipes.Shortfall) bool {
		return slices.ContainsFunc(short.Group.References, isGuess)
	})
	if r.topsUp {
		// An application takes fewer rows better than keys that lead nowhere.
		limitsRows, failsRows = false, failsRows && slices.ContainsFunc(t.Shortfalls, (*recipes.Shortfall).Unsolved)
	}
	if !limitsRows && !failsRows {
		return false
	}
	r.tables.DropGuesses[t.Domains.Def] = true
	return true
}

// tryNextLayout tries each layout in turn for a table whose overlapping references fell short, and then returns to the best.
func (r *remedies) tryNextLayout(t *recipes.Table) bool {
	def, made, overlapping := t.Domains.Def, t.Recipe.Rows, false
	for _, short := range t.Shortfalls {
		made = min(made, short.Rows)
		overlapping = overlapping || slices.ContainsFunc(short.Group.References, matchesOurValues)
	}
	const layoutCount = int(keys.AllInOne) + 1
	if !overlapping || len(r.rowsByLayout[def]) == layoutCount {
		return false
	}
	r.rowsByLayout[def] = append(r.rowsByLayout[def], made)
	tried := r.rowsByLayout[def]
	next := keys.Layout(len(tried))
	if len(tried) == layoutCount {
		next = keys.Layout(slices.Index(tried, slices.Max(tried)))
	}
	changed := next != r.keys.Layouts[def]
	r.keys.Layouts[def] = next
	return changed
}

// matchesOurValues reports whether a reference looks up a new parent by values that a layout can change.
func matchesOurValues(reference *domains.Reference) bool {
	return reference.Parent != nil && !reference.Polymorphic() && !collection.Every(reference.Matched(), (*domains.Column).Predetermined)
}

// joinParent brings in an empty parent that is optional by its key, but needed by a CHECK.
func (r *remedies) joinParent(selected *tables.Run, short *recipes.Shortfall) bool {
	for _, reference := range short.Group.References {
		if parent := reference.Key.Parent; short.Rows == 0 && selected.CanJoin(parent) && r.tables.Join[parent] == nil {
			r.tables.Join[parent] = reference.Table.Def
			return true
		}
	}
	return false
}

// searchInstead gives up arithmetic on the columns of a group that fell short, so that other attempts can change them.
func (r *remedies) searchInstead(t *recipes.Table, short *recipes.Shortfall) (added bool) {
	for _, c := range slices.Concat(short.Group.Tested, short.Group.Columns) {
		if id := keys.IDOf(c); !r.keys.Search[id] && isFixedInVain(t.Keys, short, c) {
			r.keys.Search[id], added = true, true
		}
	}
	return added
}

func isFixedInVain(planned *keys.Table, short *recipes.Shortfall, c *domains.Column) bool {
	switch {
	case c.Supplier != nil:
		return planned.Reference(c.Supplier).Fixed && !c.Supplier.SetsSize()
	case planned.Column(c).Counter:
		// Ids stay counters unless they are what failed.
		return short.Failure.Reference == nil && slices.Contains(short.Columns(), c)
	}
	return planned.Column(c).Fixed
}

// leaveFullTable adds nothing to a table that cannot be topped up all the way, unless it has new parents.
// An earlier run may have left it so, and another seed might else find room for a row more.
func (r *remedies) leaveFullTable(_ *tables.Run, t *recipes.Table) bool {
	table := t.Domains
	hasNewParents := slices.ContainsFunc(table.References, func(reference *domains.Reference) bool { return reference.Parent != nil && !reference.Self() })
	isShort := t.Recipe.Rows < t.Keys.Requested
	if !r.topsUp || table.Kept == 0 || !isShort || hasNewParents || table.Size.Exact || table.FirstRows > 0 {
		return false
	}
	r.tables.Full[table.Def] = "it cannot be topped up: " + t.LimitedBy
	return true
}

// limitRows starts again with the true size of a table that other tables took to be larger.
func (r *remedies) limitRows(_ *tables.Run, t *recipes.Table) bool {
	if t.ReliedOn <= t.Recipe.Rows {
		return false
	}
	r.keys.Limits[t.Domains.Def] = keys.Limit{Rows: t.Recipe.Rows, Reason: t.LimitedBy, Key: t.LimitingKey}
	return true
}

// skipTable leaves out a table that cannot be filled, if that is allowed or if its parent was left out.
func (r *remedies) skipTable(selected *tables.Run, t *recipes.Table) bool {
	for _, short := range collection.Filter(t.Shortfalls, (*recipes.Shortfall).Unsolved) {
		for _, reference := range short.Group.References {
			if parent := reference.Key.Parent; short.Failure.Reference != nil && selected.IsSkipped(parent) && selected.StaysEmpty(parent) {
				r.tables.Skip[t.Domains.Def] = tables.OrphanReason(parent)
				return true
			}
		}
		if (r.skipUnsolved || t.Domains.OnlyIfEmpty) && short.ConfiguredColumn() == nil && short.ConfiguredCheck() == nil {
			r.tables.Skip[t.Domains.Def] = "it is unsolved: " + short.String()
			return true
		}
	}
	return false
}
