package keys

import (
	"math/bits"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
)

// mostCombinations is where counts of combinations stop. No table reaches it.
const mostCombinations = 1 << 62

// digit is one part of a composite key: a reference's parents, or a column's values.
type digit struct {
	radix   uint64
	columns []*domains.Column
	// Either reference or numbering is set.
	reference *domains.Reference
	numbering *draw.Numbering
}

// numberComposite keeps a composite key by spelling each row's number in mixed radix, a digit for each part.
func (p *tablePlanner) numberComposite(key *constraints.Key, limitsRows bool) distinctColumns {
	columns := p.columnsOf(key)
	digits := p.addColumnDigits(p.referenceDigits(columns), columns)
	digits, skipping := p.leaveOutTakenParents(digits)
	if room, known := p.countCombinations(columns); limitsRows && known {
		p.result.limitBy(key, int64(room), "%s has no more combinations", key.Name)
	}
	if !comparesWholeValues(key) || p.table.Kept > 0 || len(digits) == 0 || !p.haveRoom(digits) {
		return nil
	}
	if skipping != nil {
		p.result.Reference(skipping).SkipsTaken = true
	}
	defs := collection.Map(columns, func(c *domains.Column) *schema.Column { return c.Def })
	p.assignDigits(rows.KeyStream(p.result.Stream, defs), digits)
	var distinct distinctColumns
	for _, d := range digits {
		distinct = append(distinct, d.columns...)
	}
	return distinct
}

// runsOf returns the runs that a digit's reference follows already, or nil.
func (p *tablePlanner) runsOf(d digit) rows.Runs {
	if d.reference == nil {
		return nil
	}
	return p.result.Reference(d.reference).Runs
}

func (p *tablePlanner) haveRoom(digits []digit) bool {
	if runs := p.runsOf(digits[0]); runs != nil {
		return combinations(digits[1:]) >= uint64(runs.Longest())
	}
	return combinations(digits) >= uint64(p.result.Rows)
}

// leaveOutTakenParents gives a reference that must differ from another digit's one parent fewer to count through, and returns it.
// Any other digit with restrictions is removed, as arithmetic cannot keep them.
func (p *tablePlanner) leaveOutTakenParents(digits []digit) (kept []digit, skipping *domains.Reference) {
	isFreeDigit := func(r *domains.Reference) bool {
		counted := slices.ContainsFunc(digits, func(d digit) bool { return d.reference == r })
		return counted && !r.Restricted() && len(p.result.Reference(r).Existing) == 0
	}
	for _, d := range digits {
		if r := d.reference; r != nil && r.Restricted() {
			differsFromOne := len(r.Agreements) == 0 && len(r.DistinctFrom) == 1 && isFreeDigit(r.DistinctFrom[0])
			if !differsFromOne || skipping != nil || d.radix < 2 {
				continue
			}
			d.radix, skipping = d.radix-1, r
		}
		kept = append(kept, d)
	}
	return kept, skipping
}

// countCombinations returns how many different values some columns can hold together, if that can be told.
func (p *tablePlanner) countCombinations(columns []*domains.Column) (count uint64, known bool) {
	count = 1
	for _, r := range p.table.References {
		if len(suppliedBy(r, columns)) == 0 {
			continue
		}
		parents, known := p.countParents(r)
		if !known {
			return 0, false
		}
		count = multiply(count, uint64(parents))
	}
	for _, c := range suppliedBy(nil, columns) {
		if hasEndlessValues(c) || len(c.Domains) > 1 {
			return 0, false
		}
		count = multiply(count, uint64(min(c.Widest().Size(), mostCombinations)))
	}
	return count, true
}

func (p *tablePlanner) referenceDigits(columns []*domains.Column) (digits []digit) {
	for _, r := range p.table.References {
		supplied := suppliedBy(r, columns)
		if len(supplied) == 0 {
			continue
		}
		parents, known := p.countParents(r)
		if !known || parents == 0 || !identifyParent(r, supplied) {
			continue
		}
		d, planned := digit{radix: uint64(parents), columns: supplied, reference: r}, p.result.Reference(r)
		switch {
		case planned.Runs != nil && (digits == nil || p.runsOf(digits[0]) == nil):
			digits = slices.Insert(digits, 0, d)
		case planned.Position == nil && planned.RoundRobin+planned.LeadingRows == 0 && r.MatchedBy == nil && p.table.Kept == 0 && p.picksNeedNoTest(r):
			digits = append(digits, d)
		}
	}
	return digits
}

// addColumnDigits numbers the columns that no reference supplies, until there are combinations to spare.
func (p *tablePlanner) addColumnDigits(digits []digit, columns []*domains.Column) []digit {
	// Having more than is needed lets parents differ in how many rows they have.
	const surplus = 4
	need, own := uint64(p.result.Rows), suppliedBy(nil, columns)
	// Times come last, so that they are only disturbed if the other parts are too few.
	slices.SortStableFunc(own, func(a, b *domains.Column) int { return collection.TrueFirst(a.After == nil, b.After == nil) })
	for _, c := range own {
		have, isInteger := combinations(digits), c.Def.Type.Kind == schema.Int
		if have/surplus >= need && !isInteger {
			continue
		}
		if c.Source != tables.FromGenerator || c.Shared != nil || !p.mayNumber(c) {
			continue
		}
		request := p.numberingRequest(c, 0, int64(surplus*(need/have+1)))
		request.InOrder = len(digits) > 0 && isInteger
		if numbering := p.result.keepValueSource(c, c.Widest()).Number(request); numbering != nil && numbering.Size > 0 {
			digits = append(digits, digit{radix: numbering.Size, columns: []*domains.Column{c}, numbering: numbering})
		}
	}
	return digits
}

// assignDigits gives each part its digit of the row number. The first runs in order, so that rows arrive in the order of the key.
func (p *tablePlanner) assignDigits(stream uint64, digits []digit) {
	rest := combinations(digits[1:])
	runOf := p.assignLeadingDigit(stream, digits[0], rest)
	// A lone integer after the first part is a line number, and counts up.
	inOrder := len(digits) == 2 && digits[1].reference == nil && digits[1].columns[0].Def.Type.Kind == schema.Int
	for i := 1; i < len(digits); i++ {
		divisor, radix := combinations(digits[1:i]), digits[i].radix
		p.assignDigit(digits[i], func(row int64) uint64 {
			leading, place := runOf(uint64(row))
			if !inOrder {
				place = random.Permute(random.Mix(stream, leading), place, rest)
			}
			return place / divisor % radix
		})
	}
}

// assignLeadingDigit returns a function from a row to that digit, and to its place among the rows that share it.
func (p *tablePlanner) assignLeadingDigit(stream uint64, d digit, longest uint64) func(row uint64) (leading, place uint64) {
	if runs := p.runsOf(d); runs != nil {
		return func(row uint64) (uint64, uint64) {
			parent := runs.ParentOf(int64(row))
			first, _ := runs.RowsOf(parent)
			return uint64(parent), row - uint64(first)
		}
	}
	runOf := splitIntoRuns(stream, uint64(p.result.Rows), d.radix, longest)
	p.assignDigit(d, func(row int64) uint64 {
		leading, _ := runOf(uint64(row))
		return leading
	})
	return runOf
}

func (p *tablePlanner) assignDigit(d digit, position func(row int64) uint64) {
	if d.reference != nil {
		planned := p.result.Reference(d.reference)
		planned.Position, planned.Fixed = func(row int64) int64 { return int64(position(row)) }, true
		return
	}
	planned := p.result.Column(d.columns[0])
	planned.Numbering, planned.Position, planned.Fixed = d.numbering, position, true
}

// splitIntoRuns splits rows into runs of at most longest, each with its own leading digit below radix.
// It returns a function from a row to that digit and its place in the run.
func splitIntoRuns(stream, rowCount, radix, longest uint64) func(row uint64) (leading, place uint64) {
	mean := max(divideUp(rowCount, radix), min(2, longest/2), 1)
	runs := 2 * divideUp(rowCount, 2*mean)
	if runs > radix {
		return func(row uint64) (uint64, uint64) { return row / mean, row % mean }
	}
	// Each pair of runs splits its rows unevenly, and the digits used are spread over all there are.
	slack := min(mean-1, longest-mean)
	return func(row uint64) (uint64, uint64) {
		pair, place := row/(2*mean), row%(2*mean)
		run, firstLength := 2*pair, mean-slack+random.Mix(stream, pair)%(2*slack+1)
		if place >= firstLength {
			run, place = run+1, place-firstLength
		}
		high, low := bits.Mul64(run, radix)
		leading, _ := bits.Div64(high, low, runs)
		return leading, place
	}
}

func divideUp(a, b uint64) uint64 { return (a + b - 1) / b }

func combinations(digits []digit) uint64 {
	total := uint64(1)
	for _, d := range digits {
		total = multiply(total, d.radix)
	}
	return total
}

// multiply stops at mostCombinations.
func multiply(a, b uint64) uint64 {
	if high, low := bits.Mul64(a, b); high == 0 {
		return min(low, mostCombinations)
	}
	return mostCombinations
}
