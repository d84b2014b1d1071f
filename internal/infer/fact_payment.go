package infer

import (
	"fmt"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
)

// paidLink returns the link from a table of payments to the order or invoice that they pay, or nil.
func (f *tableFacts) paidLink(payments *table) *link {
	if payments.lastNoun() != "payment" {
		return nil
	}
	amount := billOf(f.columnsOf(payments)).total
	return collection.Find(f.in.linksOf(payments), func(l *link) bool {
		if amount == nil || !l.plain || !l.column.NotNull || !inList(l.parent.lastNoun(), documentNouns) {
			return false
		}
		total := billOf(f.columnsOf(l.parent)).total
		return total != nil && inSameUnit(total, amount)
	})
}

// splitPayments shares a bill's total among its payments. Each is the difference of two rounded parts, so that no cent is lost.
func (f *tableFacts) splitPayments() {
	l := f.paidLink(f.table)
	if l == nil {
		return
	}
	amount, key := billOf(f.columns).total, exprPath(l.column.Name)
	total := exprPath(l.column.Name, billOf(f.columnsOf(l.parent)).total.def.Name)
	expression := total
	if !l.oneToOne {
		upTo := func(place string) string {
			return fmt.Sprintf("round(%s * %s / sibling_count(%s), %d)", total, place, key, min(max(amount.bounds().digits, 0), 2))
		}
		expression = upTo("row_number("+key+")") + " - " + upTo("(row_number("+key+") - 1)")
	}
	f.derive(config.Totals, amount, expression, "the payments of a row of "+l.parent.def.Label+" come to its total")
}

// settleBill makes what is paid the sum of the payments, or else a part of the total, and what is due the rest.
func (f *tableFacts) settleBill() {
	b := billOf(f.columns)
	if b.total == nil || b.paid == nil || b.paid.def.Generated != nil || !inSameUnit(b.total, b.paid) {
		return
	}
	if l := collection.Find(f.in.incoming[f.table], func(l *link) bool { return f.paidLink(l.child) == l }); l != nil {
		amount := exprPath(l.child.def.Name, billOf(f.columnsOf(l.child)).total.def.Name)
		f.derive(config.Totals, b.paid, f.in.aggregateOver(l, "sum", amount), "the sum of its payments")
	} else {
		f.add(config.Arithmetic, b.paid.def, config.Rule{Before: b.total.expr()}, "a part of "+b.total.def.Name)
	}
	f.derive(config.Arithmetic, b.due, b.total.expr()+" - "+orZero((*column).expr)(b.paid), "what is left to pay")
}
