package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

const (
	// historyNouns name tables whose rows follow each other.
	historyNouns = "history version period tariff price rate salary tenure"
	// spellNouns name tables in which a person's rows follow each other too, though not without a break.
	spellNouns = "position employment contract membership subscription address residence status assignment"
	// occupancyNouns name tables whose rows take up something that only one can have at a time, which is among resourceNouns.
	occupancyNouns = "rental loan booking reservation lease checkout stay appointment hire borrowing"
	resourceNouns  = "inventory copy room vehicle car bike unit seat table desk resource property apartment equipment device asset court doctor"
)

// orderSiblings relates the rows that have one parent: their numbers, their periods, and which is the current or default one.
func (f *tableFacts) orderSiblings() {
	f.numberSiblings()
	subject, start := f.sequencePeriods()
	for _, flag := range f.columns {
		words := withoutListed(flag.ownWords, "is flag")
		if len(words) != 1 || !inList(words[0], "current latest default primary main") || flag.isKind(schema.Text, schema.Enum) {
			continue
		}
		// A flag that is set by default is set in most rows, unless it marks the row that has not ended yet.
		isUsual := inList(strings.ToLower(flag.defaultValue.String()), trueWords) && subject == nil
		if _, isFlag := flag.trueValue(); isFlag && !isUsual {
			f.singleOut(flag, inList(words[0], "current latest"), subject, start)
		}
	}
}

// singleOut sets a flag in one row of each parent, or of the table if its rows have no parents.
func (f *tableFacts) singleOut(flag *column, isLast bool, subject *link, start *schema.Column) {
	if subject == nil {
		subject, start = f.flagOwner(flag), f.in.creationColumn(f.table)
	}
	switch {
	case subject == nil && len(f.links) == 0 && !isLast && !f.table.hasColumn("ownerid userid"):
		f.derive(config.Siblings, flag, "row == 1", "only one row can be")
	case subject == nil:
	case isLast && start != nil:
		expression := fmt.Sprintf("lead(%s, %s) == nil", exprPath(subject.column.Name), exprPath(start.Name))
		f.derive(config.Siblings, flag, expression, "the last row for each "+subject.column.Name)
	default:
		f.derive(config.Siblings, flag, "row_number("+exprPath(subject.column.Name)+") == 1", "one row for each "+subject.column.Name)
	}
}

// flagOwner returns the link to the parent that has one flagged row: the one that a partial key names, or a customer, or the row's owner, or a user.
func (f *tableFacts) flagOwner(flag *column) *link {
	for _, unique := range f.table.def.Uniques {
		if unique.Where != nil && slices.Contains(unique.Where.Expr.Refs(), flag.def.Name) && f.table.linkOn(unique.Parts[0].Column) != nil {
			return f.table.linkOn(unique.Parts[0].Column)
		}
	}
	toRole := func(wanted role) *link {
		return collection.Find(f.links, func(l *link) bool { return l.plain && !l.oneToOne && l.parent.role() == wanted })
	}
	nearest := f.in.ownerLink(f.table)
	if nearest != nil && nearest.parent.role() == tenant && f.table.isPossession() {
		nearest = cmp.Or(toRole(actor), nearest)
	}
	return cmp.Or(toRole(owner), nearest, toRole(actor))
}

func (f *tableFacts) numberSiblings() {
	for _, c := range f.columns {
		l := f.numberedWithin(c)
		if l == nil {
			continue
		}
		arguments := exprPath(l.column.Name)
		// A position is anybody's to change, but a number is given when the row is made.
		created := f.in.creationColumn(f.table)
		if created != nil && f.table.creationRank > lastUpdateRank && f.in.documentLink(f.table) != l && !c.isPosition() {
			arguments += ", " + exprPath(created.Name)
		}
		f.derive(config.Siblings, c, "row_number("+arguments+")", "counts up within each "+l.column.Name)
	}
}

func (c *column) isPosition() bool {
	return inList(strings.Join(c.ownWords, ""), "position pos sortorder displayorder sortindex ordinal ordering orderindex")
}

// numberedWithin returns the link to the parent whose rows a column numbers, or nil.
func (f *tableFacts) numberedWithin(c *column) *link {
	const numberWords = "number no num nr seq sequence"
	own := strings.Join(c.ownWords, "")
	isLine := inList(own, "line linenumber lineno linenum linenr lineitemnumber orderlinenumber invoicelinenumber") ||
		len(c.words) == 2 && inList(c.first(), "line item track episode chapter season step page question") && inList(c.last(), numberWords) && f.table.hasNoun(c.first())
	// These may as well be unique in the whole table, or mean something else, so they need a key to show it.
	needsKey := inList(own, numberWords+" seqno sequencenumber iid version versionnumber revision revisionnumber rank index idx attempt attemptnumber")
	if !isLine && !needsKey && !c.isPosition() || !c.isWholeNumber() || c.aloneInKey() {
		return nil
	}
	if l := f.table.linkInKeyWith(c.def); l != nil {
		return l
	}
	owner := f.in.ownerLink(f.table)
	tree := collection.Find(f.links, func(l *link) bool { return l.isSelf() && l.stem.hasWord("parent") })
	switch {
	case needsKey && !isLine:
		if c.hasWord("seq sequence") {
			return f.in.documentLink(f.table)
		}
		return nil
	case owner == nil || owner.parent.role() == actor && !owner.namesChild():
		return cmp.Or(tree, owner)
	}
	return owner
}

// sequencePeriods keeps the periods of one thing from overlapping. It returns the link to that thing and the periods' start, or nil.
func (f *tableFacts) sequencePeriods() (*link, *schema.Column) {
	hasExclusion := slices.ContainsFunc(f.table.def.Uniques, func(unique *schema.Unique) bool {
		return slices.ContainsFunc(unique.Parts, func(part schema.KeyPart) bool { return part.Operator != "" })
	})
	start, end := f.period()
	if end == nil || hasExclusion {
		return nil, nil
	}
	subject, isHistory := f.periodSubject(start)
	if subject == nil {
		return nil, nil
	}
	next := fmt.Sprintf("lead(%s, %s)", exprPath(subject.column.Name), start.expr())
	reason := "the periods of one " + subject.column.Name + " follow each other"
	f.add(config.Siblings, end.def, config.Rule{Before: next}, reason)
	closing := collection.Find(f.found, func(fact config.Fact) bool { return fact.Column == end.def.Name && fact.Rule.When != nil })
	switch {
	case closing.Rule.When != nil:
		f.closeEarlierRows(closing.Rule.When, next, reason)
	case !isHistory || end.def.NotNull || end.typ.Kind != start.typ.Kind:
	case end.isKind(schema.Date) && !end.hasWord("valid effective"):
		// Such a date is the last day of its period, and not the first of the next.
		f.derive(config.Siblings, end, fmt.Sprintf("max(%s, %s - days(1))", start.expr(), next), reason)
	default:
		f.derive(config.Siblings, end, next, reason)
	}
	return subject, start.def
}

// closeEarlierRows gives all but a thing's last row the status or the flag that comes with an end.
func (f *tableFacts) closeEarlierRows(closed *config.Condition, next, reason string) {
	c := collection.Find(f.columns, func(c *column) bool { return c.def.Name == closed.Column })
	closedValue := "true"
	if closed.Values != nil {
		closedValue = strconv.Quote(closed.Values[0].String())
	}
	f.derive(config.Siblings, c, fmt.Sprintf("%s != nil ? %s : gen(%q)", next, closedValue, c.propose().spec), reason)
}

// period returns the two dates that bound a row's period, or nil.
func (f *tableFacts) period() (start, end *column) {
	dates := collection.Filter(f.columns, func(c *column) bool { return c.def.Generated == nil && c.dateRule() != nil })
	for _, end := range dates {
		isEnd := end.dateRule().edge == periodEnd || end.hasWord("until") && end.hasWord("valid effective")
		start := collection.Find(dates, func(c *column) bool { return isEnd && c.dateRule().edge == periodStart && end.pairsWith(c) })
		if start != nil {
			return start, end
		}
	}
	// A loan runs from its own date to its return.
	end = collection.Find(dates, func(c *column) bool { return c.hasWord("return returned") && c.dateRule().stage == stageClosed })
	start = collection.Find(dates, func(c *column) bool {
		return c.dateRule().stage == stagePlaced || c.hasWord("loaned lent rented checked checkout")
	})
	if start == nil || start == end {
		return nil, nil
	}
	return start, end
}

// periodSubject returns the link to what has the periods, if they are likely not to overlap. In a history, each lasts until the next.
func (f *tableFacts) periodSubject(start *column) (subject *link, isHistory bool) {
	t := f.table
	if inList(t.lastNoun(), occupancyNouns) {
		return collection.Find(f.links, func(l *link) bool { return !l.oneToOne && inList(l.parent.lastNoun(), resourceNouns) }), false
	}
	inKey, owner := t.linkInKeyWith(start.def), f.in.ownerLink(t)
	saysValid := start.hasWord("valid effective")
	switch {
	case inList(t.lastNoun(), historyNouns), t.hasColumn("iscurrent current currentflag"):
		return cmp.Or(inKey, owner), true
	case inKey != nil && (saysValid || start.hasWord("from")):
		return inKey, true
	case saysValid && owner != nil && owner.namesChild() && !t.isAbout("coupon") && !t.isPossession():
		return owner, true
	case owner != nil && owner.namesChild() && inList(t.lastNoun(), spellNouns) && owner.parent.isAbout("person"):
		return owner, false
	}
	return nil, false
}
