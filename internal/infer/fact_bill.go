package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
)

const (
	lineNouns     = "line item detail lineitem position"
	documentNouns = "order invoice cart basket quote quotation bill receipt estimate sale purchase shipment refund"
	// amountWords say that a column is money, but not which.
	amountWords = "amount amt cents value price cost fee charge"
	// taxRate is that of a bill that has no column for it.
	taxRate = "0.08"
)

// bill is the columns of one table that take part in its arithmetic. Any may be nil.
type bill struct {
	quantity, unitPrice    *column
	subtotal, total        *column
	discount, tax, taxRate *column
	// paid and due are the two parts of the total.
	paid, due *column
	// charges are added as they are: shipping, handling and a tip.
	charges []*column
}

func billOf(columns []*column) (b bill) {
	var amount *column
	for _, c := range collection.Filter(columns, (*column).isNumber) {
		set := func(part **column) { *part = cmp.Or(*part, c) }
		words := collection.Map(withoutListed(c.ownWords, amountWords+" order ordered invoice line item items row"), singular)
		is := func(names string) bool { return inList(strings.Join(words, ""), names) }
		switch {
		case is("quantity qty hour night") && c.isOnly("quantity qty hours nights order ordered item line"):
			set(&b.quantity)
		case is("unit each unitsale sale hourlyrate nightlyrate rate") && (c.hasWord(amountWords) || c.hasWord("rate")), c.isOnly("price item cents") && c.hasWord("price"):
			set(&b.unitPrice)
		case is("subtotal net nettotal totalnet"), is("total") && c.hasWord("item items") && !c.table.hasNoun("item"):
			set(&b.subtotal)
		case is("total grandtotal totaldue gross totalgross extended ext"):
			set(&b.total)
		case is("discount unitdiscount discounttotal totaldiscount discountrate discountpercent discountpct discountpercentage"):
			set(&b.discount)
		case is("tax vat taxtotal totaltax saletax additionaltax additionaltaxtotal"):
			set(&b.tax)
		case is("taxrate vatrate taxpercent taxpct taxpercentage"):
			set(&b.taxRate)
		case is("shipping freight delivery postage shippingtotal totalshipping shipmenttotal handling tip"):
			b.charges = append(b.charges, c)
		case is("paid totalpaid paidtotal") && len(c.ownWords) > 1:
			set(&b.paid)
		case is("due balance balancedue outstanding outstandingbalance remaining"):
			set(&b.due)
		case c.isOnly("amount amt cents line item") && c.hasWord("amount amt"):
			amount = cmp.Or(amount, c)
		}
	}
	b.total = cmp.Or(b.total, amount)
	return b
}

// share spells a rate as a fraction of one.
func (c *column) share(spell func(*column) string) string {
	if c.expectsFraction(c.bounds()) {
		return spell(c)
	}
	return spell(c) + " / 100"
}

// isRate tells a discount of ten per cent from one of ten dollars, by its name or else by how much its type can hold.
func (c *column) isRate() bool {
	const widestRate = 1000
	if c.hasWord("rate percent pct percentage") || c.hasWord("amount amt cents value total") {
		return c.hasWord("rate percent pct percentage")
	}
	allowed := c.bounds()
	return allowed.highest < widestRate || allowed.digits != 2 && allowed.digits != 4
}

// orZero spells a column that is added, for which NULL means nothing to add.
func orZero(spell func(*column) string) func(*column) string {
	return func(c *column) string {
		if c.def.NotNull {
			return spell(c)
		}
		return "(" + spell(c) + " ?? 0)"
	}
}

// lessDiscount spells an amount less the bill's discount, if it has one.
func (b bill) lessDiscount(amount string, spell func(*column) string) string {
	switch {
	case b.discount == nil:
		return amount
	case b.discount.isRate():
		return fmt.Sprintf("round(%s * (1 - %s), 2)", amount, b.discount.share(orZero(spell)))
	}
	return amount + " - " + orZero(spell)(b.discount)
}

// gross spells quantity times price, or is empty if the bill lacks either.
func (b bill) gross(spell func(*column) string) string {
	if b.quantity == nil || b.unitPrice == nil {
		return ""
	}
	return spell(b.quantity) + " * " + spell(b.unitPrice)
}

// inSameUnit reports whether two amounts are both in cents, or neither is.
func inSameUnit(a, b *column) bool { return a.hasWord("cents") == b.hasWord("cents") }

// documentLink returns the link from a table of lines to its order, invoice or the like, or nil.
func (in *Inferrer) documentLink(t *table) *link {
	isLines := inList(t.lastNoun(), lineNouns)
	if !isLines && !t.hasColumn("quantity qty") {
		return nil
	}
	candidates := collection.Filter(in.linksOf(t), func(l *link) bool {
		parent := l.parent
		isDocument := anyInList(collection.Map(withoutListed(parent.words, "header head master"), singular), documentNouns) &&
			(inList(parent.lastNoun(), documentNouns+" header head master"))
		hasTotal := parent.hasColumn("total subtotal totalamount grandtotal totalprice totalcent totalamountcent subtotalcent")
		if !l.plain || l.oneToOne || l.isSelf() {
			return false
		}
		return l.namesChild() && (isDocument || isLines && hasTotal) || isDocument && inList(t.wordsBeyond(parent), lineNouns)
	})
	return cmp.Or(collection.Find(candidates, (*link).namesChild), collection.Find(candidates, func(l *link) bool { return l.column.NotNull || len(candidates) == 1 }))
}

// linesLink returns the link from the table's lines, or nil if it has none or several kinds.
func (f *tableFacts) linesLink() *link {
	found := collection.Filter(f.in.incoming[f.table], func(l *link) bool { return f.in.documentLink(l.child) == l })
	if len(found) > 1 {
		found = collection.Filter(found, func(l *link) bool { return inList(l.child.lastNoun(), lineNouns) })
	}
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// addUpBill works a row's amounts out: from its lines if it has any, or else from its quantity and price, or else from its subtotal.
func (f *tableFacts) addUpBill() {
	if l := f.in.documentLink(f.table); l != nil {
		f.add(config.Totals, l.column, config.Rule{Cover: new(true)}, "a row of "+l.parent.def.Label+" has lines")
	}
	b := billOf(f.columns)
	f.limitQuantities(b.quantity)
	first := cmp.Or(b.subtotal, b.total)
	if first == nil {
		return
	}
	base, kind, reason := f.sumOfLines(b, first), config.Totals, "the sum of its lines"
	if gross := b.gross((*column).expr); base == "" && gross != "" && inSameUnit(first, b.unitPrice) {
		f.multiplyOut(b, gross)
		return
	}
	if b.subtotal != nil {
		if base != "" {
			f.derive(kind, b.subtotal, base, reason)
		}
		base, kind, reason = b.subtotal.expr(), config.Arithmetic, "the parts of a bill add up"
	}
	if base != "" {
		f.deriveDiscount(b, base)
		f.deriveTax(b, base)
		f.derive(kind, b.total, b.withCharges(b.lessDiscount(base, (*column).expr)), reason)
	}
}

// limitQuantities keeps what was delivered within what was ordered, and what came back within that.
func (f *tableFacts) limitQuantities(ordered *column) {
	limit := ordered
	for _, step := range []string{"shipped received delivered fulfilled picked", "returned rejected refunded"} {
		part := collection.Find(f.columns, func(c *column) bool { return c.hasWord("quantity qty") && c.hasWord(step) && c.isNumber() })
		if limit != nil && part != nil && part.def.Generated == nil {
			f.add(config.Arithmetic, part.def, config.Rule{Before: limit.expr()}, "a part of "+limit.def.Name)
			limit = part
		}
	}
}

// multiplyOut is for a row with a quantity and a price. Its tax is part of its total only if it has a subtotal too.
func (f *tableFacts) multiplyOut(b bill, gross string) {
	first := cmp.Or(b.subtotal, b.total)
	f.deriveDiscount(b, gross)
	f.derive(config.Arithmetic, first, b.lessDiscount(gross, (*column).expr), "quantity times price")
	f.deriveTax(b, first.expr())
	if b.subtotal != nil {
		f.derive(config.Arithmetic, b.total, b.withCharges(b.subtotal.expr()), "the parts of a bill add up")
	}
}

func (b bill) withCharges(amount string) string {
	for _, c := range slices.Concat([]*column{b.tax}, b.charges) {
		if c != nil {
			amount += " + " + orZero((*column).expr)(c)
		}
	}
	return amount
}

// deriveDiscount keeps an amount off a bill well below the bill.
func (f *tableFacts) deriveDiscount(b bill, base string) {
	if b.discount != nil && !b.discount.isRate() {
		f.derive(config.Arithmetic, b.discount, fmt.Sprintf("round(%s * max(0, int(-2, 2)) * 0.05, 2)", base), "a small part of the bill, if any")
	}
}

func (f *tableFacts) deriveTax(b bill, base string) {
	rate := taxRate
	if b.taxRate != nil {
		rate = b.taxRate.share(orZero((*column).expr))
	}
	f.derive(config.Arithmetic, b.tax, fmt.Sprintf("round(%s * %s, 2)", base, rate), "a share of the bill")
}

// sumOfLines spells what the table's lines come to, or is empty if that is not known. If they have a tax, the row's becomes its sum.
func (f *tableFacts) sumOfLines(b bill, into *column) string {
	l := f.linesLink()
	if l == nil {
		return ""
	}
	line := billOf(f.columnsOf(l.child))
	spell := func(c *column) string { return exprPath(l.child.def.Name, c.def.Name) }
	var amount string
	switch own := cmp.Or(line.subtotal, line.total); {
	case own != nil && inSameUnit(own, into):
		amount = spell(own)
	case line.gross(spell) != "" && inSameUnit(line.unitPrice, into):
		amount = line.lessDiscount(line.gross(spell), spell)
	case line.unitPrice != nil && inSameUnit(line.unitPrice, into):
		amount = spell(line.unitPrice)
	default:
		return ""
	}
	if line.tax != nil && b.tax != nil && inSameUnit(line.tax, b.tax) {
		f.derive(config.Totals, b.tax, f.in.aggregateOver(l, "sum", spell(line.tax)), "the sum of its lines")
	}
	return f.in.aggregateOver(l, "sum", amount)
}

// ageFromBirth is for a row that has both.
func (f *tableFacts) ageFromBirth() {
	age := collection.Find(f.columns, func(c *column) bool { return c.isOnly("age years current") && c.hasWord("age") && c.isNumber() })
	if age == nil {
		return
	}
	birth := collection.Find(f.columns, func(c *column) bool {
		rule := c.dateRule()
		return rule != nil && rule.stage == stageBirth && !c.typ.IsNumeric()
	})
	if birth != nil {
		f.derive(config.Arithmetic, age, "years_since("+birth.expr()+")", "follows from "+birth.def.Name)
	}
}
