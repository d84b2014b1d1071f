package trial

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/schema"
)

const (
	// patience is how many rounds in a row may get no more rows in. Less is needed where a trigger can be suspended instead.
	patience, patienceIfSuspendable = 12, 5
	// widenAfter is how many such rounds it takes for all the columns that a trigger reads to be drawn again.
	widenAfter = 2
	mostRounds = 60
	// mostRoundsInRun ends a run in which each remedy only leads to another rejection.
	mostRoundsInRun = 500
	// mostRoundsIfStopped is for a table with too many rejections to find them all.
	mostRoundsIfStopped = 4
)

// ErrTryAgain means that the run is to be rolled back, and planned again with the new findings.
var ErrTryAgain = errors.New("the rows are to be tried again")

// Learn takes the error of a round's load. It returns ErrTryAgain, a refusal, or the same error if it has no remedy.
func (f *Findings) Learn(r *Round, failure error) error {
	rejection, isRejection := errors.AsType[*engine.Rejection](failure)
	f.rounds++
	switch {
	case r.plan == nil, !isRejection && !errors.Is(failure, errRowsRejected):
		return failure
	case f.rounds > mostRoundsInRun:
		return fmt.Errorf("after %d tries, %w; leave the tables with triggers out with --exclude", mostRoundsInRun, failure)
	case r.cutShort != nil:
		f.of(r.cutShort.Label).inSmallParts = true
		return ErrTryAgain
	case len(r.outcomes) == 0:
		return f.learnFromStatement(r, rejection, failure)
	}
	var hopeless []*schema.Table
	for _, table := range r.plan.Tables {
		result := r.outcomes[table.Def]
		if result == nil {
			continue
		}
		goesOn, err := f.learnFromRows(r, table, result)
		if err != nil {
			return err
		}
		if !goesOn {
			hopeless = append(hopeless, table.Def)
		}
	}
	return cmp.Or(f.giveUp(r.plan.Schema, hopeless), ErrTryAgain)
}

// learnFromStatement is for a rejection that cannot be traced to a row, as a deferred trigger's or a DELETE's.
func (f *Findings) learnFromStatement(r *Round, rejection *engine.Rejection, failure error) error {
	var table *schema.Table
	if at := slices.IndexFunc(r.plan.Tables, func(t *plan.Table) bool { return isRelation(t.Def, rejection.Table) }); at >= 0 {
		table = r.plan.Tables[at].Def
	}
	found := r.blame(table, rejection)
	if len(found.triggers) == 0 {
		return failure
	}
	if table == nil {
		table = tableLabelled(r.plan.Schema, found.triggers[0].table)
	}
	f.of(table.Label).latest = found
	return cmp.Or(f.giveUp(r.plan.Schema, []*schema.Table{table}), ErrTryAgain)
}

func isRelation(def *schema.Table, name schema.Relation) bool {
	isNamed := func(partition schema.Relation) bool {
		return partition.Namespace == name.Namespace && partition.Name == name.Name
	}
	return def.Namespace == name.Namespace && def.Name == name.Name || slices.ContainsFunc(def.Storage.Partitions, isNamed)
}

func tableLabelled(s *schema.Schema, label string) *schema.Table {
	return collection.Find(s.Tables, func(def *schema.Table) bool { return def.Label == label })
}

// learnFromRows notes the values that a table's rows were rejected with, and reports whether another round may do better.
func (f *Findings) learnFromRows(r *Round, table *plan.Table, result *outcome) (goesOn bool, err error) {
	found := f.of(table.Def.Label)
	rowsByCause, causes := map[string][]int64{}, []cause(nil)
	for _, rejected := range result.rejections {
		if r.isOrphan(table.Def, rejected, result) {
			continue
		}
		why := r.blame(table.Def, rejected.Rejection)
		if why.name == "" && !result.lacksParents {
			return false, rejected.Rejection
		}
		if rowsByCause[why.name] == nil {
			causes = append(causes, why)
		}
		rowsByCause[why.name] = append(rowsByCause[why.name], rejected.row)
	}
	if len(causes) == 0 {
		return true, nil
	}
	found.latest = slices.MaxFunc(causes, func(a, b cause) int { return len(rowsByCause[a.name]) - len(rowsByCause[b.name]) })
	if mostFailed := result.written*2 < result.tried; mostFailed && found.latest.looksUp && !found.followsLookups && !result.lacksParents {
		found.followsLookups, found.search = true, search{latest: found.latest}
		return true, nil
	}
	canRedraw := false
	for _, why := range causes {
		columns := redrawable(table, why.tested)
		if len(columns) == 0 || found.stale >= widenAfter {
			columns = redrawable(table, why.read)
		}
		if len(columns) == 0 {
			continue
		}
		canRedraw = canRedraw || why.name == found.latest.name
		if err := r.noteRejected(table, result, rowsByCause[why.name], found.valuesOf(why.name, columns)); err != nil {
			return false, err
		}
	}
	if result.lacksParents {
		return true, nil
	}
	return found.judge(table.Rows, result, canRedraw, f.canSuspend(r.plan.Schema, found.latest)), nil
}

// isOrphan reports whether a row was rejected only because its parent was.
func (r *Round) isOrphan(def *schema.Table, rejected rejectedRow, result *outcome) bool {
	parent := brokenConstraint(def, rejected.Rejection).parent
	if parent == def {
		return rejected.row > result.rejections[0].row
	}
	return r.outcomes[parent] != nil
}

// judge reports whether to try a table again. If it takes its first rows and no more, it is limited to those.
func (s *search) judge(rows int64, result *outcome, canRedraw, canSuspend bool) (goesOn bool) {
	missing, cutOff := rows-result.written, result.cutOff()
	// One missing row may well be bad luck twice.
	sameCutOff := s.rounds > 0 && cutOff >= 0 && cutOff == s.cutOff && (missing > 1 || cutOff == 0)
	if s.stale++; s.rounds == 0 || missing < s.fewestMissing {
		s.fewestMissing, s.stale = missing, 0
	}
	s.rounds, s.cutOff = s.rounds+1, cutOff
	limit := patience
	if canSuspend {
		limit = patienceIfSuspendable
	}
	if sameCutOff {
		limit = widenAfter + 1
		if canSuspend {
			limit = 1
		}
	}
	tooMany := len(result.rejections) >= mostRejections && s.rounds >= mostRoundsIfStopped
	switch {
	case canRedraw && s.stale < limit && s.rounds < mostRounds && !tooMany:
		return true
	case cutOff > 0 && s.mostRows == 0:
		s.mostRows = cutOff
		return true
	}
	return false
}

// redrawable leaves out the ids that count up and the columns that are not written, and gives a generated column's inputs for it.
func redrawable(table *plan.Table, names []string) []string {
	def := table.Def
	wanted := map[string]bool{}
	for _, name := range names {
		for _, input := range constraints.ExpandGenerated(def, schema.NewRef(name)).Refs() {
			wanted[input] = true
		}
	}
	var columns []string
	for _, column := range engine.WrittenColumns(table) {
		key := def.PrimaryKey()
		isKey := key != nil && len(key.Parts) == 1 && key.Parts[0].Column == column
		isID := (column.Sequence != nil || isKey && column.Type.Kind == schema.Int) && !def.InForeignKey(column)
		if wanted[column.Name] && !isID {
			columns = append(columns, column.Name)
		}
	}
	return columns
}

func (s *search) valuesOf(by string, columns []string) *rejectedValues {
	values := collection.Find(s.rejected, func(v *rejectedValues) bool { return slices.Equal(v.columns, columns) })
	if values == nil {
		values = &rejectedValues{by: by, columns: columns, anywhere: map[string]bool{}, inRow: map[rowValues]bool{}}
		s.rejected = append(s.rejected, values)
	}
	return values
}

// noteRejected bans the values of some rows: everywhere if no row got in with the same, and otherwise in just those rows.
func (r *Round) noteRejected(table *plan.Table, result *outcome, rows []int64, into *rejectedValues) error {
	positions := positionsOf(table, collection.Map(into.columns, table.Def.Column))
	reader := r.keys.openPlanned(table)
	valuesIn := func(row int64) (string, error) {
		cells, err := reader.Row(row)
		if err != nil {
			return "", err
		}
		return joinCells(cellsAt(cells, positions)), nil
	}
	neverPassed, isRejected := map[string]bool{}, map[int64]bool{}
	for _, rejected := range result.rejections {
		isRejected[rejected.row] = true
	}
	for _, row := range rows {
		values, err := valuesIn(row)
		if err != nil {
			return err
		}
		into.inRow[rowValues{row, values}], neverPassed[values] = true, true
	}
	if result.lacksParents {
		return nil
	}
	for row := int64(0); row < result.tried && len(neverPassed) > 0; row++ {
		values, err := valuesIn(row)
		if err != nil {
			return err
		}
		if !isRejected[row] {
			delete(neverPassed, values)
		}
	}
	maps.Copy(into.anywhere, neverPassed)
	return nil
}
