package datafile

import (
	"cmp"

	"github.com/seeder/seeder/internal/schema"
)

// evidence is what the cells that can be read only one way say of the others.
type evidence struct {
	point, comma, dayFirst, monthFirst bool
}

// gatherEvidence returns the evidence of each column, and of the whole file.
func gatherEvidence(columns []Column) (own []evidence, file evidence) {
	own = make([]evidence, len(columns))
	for i, column := range columns {
		kind := column.Type.Kind
		for cell := range column.Cells {
			if !cell.isText() {
				continue
			}
			var mark byte
			var order DateOrder
			if isNumeric(kind) || kind == schema.Any {
				mark = decimalMarkOf(cell.Text)
			}
			if isTemporal(kind) || kind == schema.Any {
				order = dateOrderOf(cell.Text)
			}
			own[i].add(mark, order)
			file.add(mark, order)
		}
	}
	return own, file
}

func (e *evidence) add(mark byte, order DateOrder) {
	e.point = e.point || mark == '.'
	e.comma = e.comma || mark == ','
	e.dayFirst = e.dayFirst || order == DayFirst
	e.monthFirst = e.monthFirst || order == MonthFirst
}

func (e *evidence) decimalMark() byte { return whicheverAlone[byte](e.point, e.comma, '.', ',') }

func (e *evidence) dateOrder() DateOrder {
	return whicheverAlone(e.dayFirst, e.monthFirst, DayFirst, MonthFirst)
}

// numbers prefers what the user said, then the column's own evidence, and then,
// unless the column contradicts itself, the file's.
func (c Conventions) numbers(own, file evidence) numberReader {
	mark := cmp.Or(c.Decimal, own.decimalMark())
	mixed := mark == 0 && own.point && own.comma
	if !mixed {
		mark = cmp.Or(mark, file.decimalMark())
	}
	return numberReader{mark: mark, semicolons: c.Semicolons, mixed: mixed}
}

// dates is numbers for the order of day and month.
func (c Conventions) dates(own, file evidence) dateReader {
	order := cmp.Or(c.Dates, own.dateOrder())
	if mixed := own.dayFirst && own.monthFirst; !mixed {
		order = cmp.Or(order, file.dateOrder())
	}
	return dateReader{order: order, stated: c.Dates != ""}
}

// whicheverAlone returns the zero value unless exactly one was seen.
func whicheverAlone[T any](sawFirst, sawSecond bool, first, second T) (chosen T) {
	switch {
	case sawFirst && !sawSecond:
		return first
	case sawSecond && !sawFirst:
		return second
	}
	return chosen
}
