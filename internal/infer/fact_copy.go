package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
)

const addressNouns = "address street streetaddress addressline line city town state region province country countrycode postalcode postcode zip zipcode"

// copyFromParents finds the columns that keep what a parent's said when the row was made.
func (f *tableFacts) copyFromParents() {
	f.copyPrice()
	for _, side := range []string{"billing bill", "shipping ship delivery"} {
		f.copyAddress(side)
	}
	for _, l := range f.links {
		if !l.isSelf() && f.in.backLink(l) == nil {
			f.copyNamedAfter(l)
		}
	}
	f.copyCurrency()
}

func (f *tableFacts) copy(c *column, p path, from *column) {
	sameKind := c.typ.Kind == from.typ.Kind || c.typ.IsNumeric() && from.typ.IsNumeric()
	if sameKind && !from.isKey() && !c.limits.Unique && !f.in.isSetLater(p[0].column, f.table, p[0].parent) {
		f.derive(config.Copies, c, exprPath(append(p.keyNames(), from.def.Name)...), "a copy from "+p.ancestor().def.Label)
	}
}

// copyPrice gives a line the price of what it is for. A purchase is at cost, where that is known.
func (f *tableFacts) copyPrice() {
	document, b := f.in.documentLink(f.table), billOf(f.columns)
	if b.unitPrice == nil || document == nil && b.quantity == nil {
		return
	}
	wanted := []string{"unitprice", "price", "saleprice", "listprice", "baseprice", "retailprice"}
	if b.unitPrice.hasWord("cost") || f.table.hasNoun("purchase") {
		wanted = []string{"unitcost", "cost", "standardcost", "costprice", "purchaseprice"}
	}
	for _, p := range f.pathsToGoods(document) {
		columns := collection.Filter(f.columnsOf(p.ancestor()), func(c *column) bool { return c.isNumber() && inSameUnit(c, b.unitPrice) })
		for _, noun := range wanted {
			if from := collection.Find(columns, func(c *column) bool { return strings.Join(withoutListed(c.ownWords, "cents"), "") == noun }); from != nil {
				f.copy(b.unitPrice, p, from)
			}
		}
	}
}

// pathsToGoods lists the parents that a line may be for, and then their products, as a variant may have no price of its own.
func (f *tableFacts) pathsToGoods(document *link) (paths []path) {
	goods := collection.Filter(f.links, func(l *link) bool { return l != document && !l.isSelf() && !l.parent.isAbout("order payment") })
	for _, l := range goods {
		paths = append(paths, path{l})
	}
	for _, l := range goods {
		for _, up := range f.in.linksOf(l.parent) {
			if up.plain && up.column.NotNull && up.parent.isAbout("product") {
				paths = append(paths, path{l, up})
			}
		}
	}
	return paths
}

// addressPart returns the part of an address that a column holds for one side of an order, such as city1, or "".
func (c *column) addressPart(side string) string {
	words := withoutListed(c.ownWords, side+" to")
	if len(words) == 0 || !inList(nounOf(words), addressNouns) {
		return ""
	}
	return nounOf(words) + c.ordinal
}

// copyAddress takes the billing or the shipping address from a row of addresses, or else from the customer.
func (f *tableFacts) copyAddress(side string) {
	own := collection.Filter(f.columns, func(c *column) bool { return c.hasWord(side) && c.addressPart(side) != "" })
	if !slices.ContainsFunc(own, func(c *column) bool { return c.addressPart(side) == "city" }) {
		return
	}
	l := cmp.Or(
		collection.Find(f.links, func(l *link) bool { return l.parent.lastNoun() == "address" && (l.plain || l.stem.hasWord(side)) }),
		collection.Find(f.links, func(l *link) bool {
			return l.plain && inList(l.parent.lastNoun(), "customer client buyer user account")
		}),
	)
	if l == nil {
		return
	}
	// The parent's own address for that side goes before its plain one.
	theirs := f.columnsOf(l.parent)
	if forSide := collection.Filter(theirs, func(c *column) bool { return c.hasWord(side) && c.addressPart(side) != "" }); len(forSide) > 0 {
		theirs = forSide
	}
	partOf := func(part string) *column {
		return collection.Find(theirs, func(c *column) bool { return c.addressPart(side) == part })
	}
	if partOf("city") == nil {
		return
	}
	for _, c := range own {
		if from := partOf(c.addressPart(side)); from != nil {
			f.copy(c, path{l}, from)
		}
	}
}

// copyNamedAfter is for product_name beside product_id, and for a line's sku.
func (f *tableFacts) copyNamedAfter(l *link) {
	const copiedNouns = "name title fullname firstname lastname email phone sku code slug username number price"
	var theirs []*column
	for _, c := range f.columns {
		rest, isNamedAfter := strings.CutPrefix(c.noun(), l.stem.noun())
		if !isNamedAfter && c.noun() == "sku" && l.parent.isAbout("product") && f.in.documentLink(f.table) != nil {
			rest, isNamedAfter = "sku", true
		}
		if !isNamedAfter || !inList(rest, copiedNouns) || strings.EqualFold(c.def.Name, "username") || f.table.isNamed(l.stem.bare) {
			continue
		}
		if theirs == nil {
			theirs = f.columnsOf(l.parent)
		}
		if from := collection.Find(theirs, func(from *column) bool { return from.noun() == c.noun() || nounOf(from.ownWords) == rest }); from != nil {
			f.copy(c, path{l}, from)
		}
	}
}

// copyCurrency keeps a line or a payment in the currency of its order.
func (f *tableFacts) copyCurrency() {
	isCurrency := func(c *column) bool { return c.hasWord("currency") && c.isOnly("currency code amount") }
	own := collection.Find(f.columns, isCurrency)
	if own == nil {
		return
	}
	for _, l := range f.links {
		if !l.plain || !l.column.NotNull || l.isSelf() || !l.parent.isAbout("order payment") {
			continue
		}
		if from := collection.Find(f.columnsOf(l.parent), isCurrency); from != nil {
			f.copy(own, path{l}, from)
		}
	}
}
