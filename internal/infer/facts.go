package infer

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// tableFacts gathers the facts of one table.
type tableFacts struct {
	in       *Inferrer
	table    *table
	links    []*link
	columns  []*column
	limitsOf func(*schema.Table) []schema.Limits
	found    []config.Fact
}

// ProposeFacts returns what a table's rows are likely to keep beyond their constraints. Where two give one column a value, the earlier wins.
func (in *Inferrer) ProposeFacts(def *schema.Table, limitsOf func(*schema.Table) []schema.Limits) []config.Fact {
	in.linkTables()
	t := in.table(def)
	f := &tableFacts{in: in, table: t, links: in.linksOf(t), limitsOf: limitsOf}
	f.columns = f.columnsOf(t)
	f.agreePaths()
	f.shareTenantColumn()
	f.pickOwnChildren()
	f.separatePairs()
	f.describeTree()
	f.splitPayments()
	f.addUpBill()
	f.settleBill()
	f.countChildren()
	f.copyFromParents()
	f.ageFromBirth()
	f.dateStates()
	f.orderSiblings()
	f.coverAccounts()
	f.keepExistingFacts()
	return t.withProfileFacts(f.found)
}

// columnsOf describes the columns of any table, with no proposals yet. It leaves out arrays and ranges.
func (f *tableFacts) columnsOf(t *table) (columns []*column) {
	limits := f.limitsOf(t.def)
	f.in.linksOf(t)
	for i, def := range t.def.Columns {
		if c := f.in.column(t, def, limits[i]); !c.isElement {
			columns = append(columns, c)
		}
	}
	return columns
}

func (f *tableFacts) add(kind config.FactKind, def *schema.Column, rule config.Rule, reason string) {
	f.found = append(f.found, config.Fact{Kind: kind, Column: def.Name, Rule: rule, Reason: reason})
}

// derive gives a column an expression, if the column is ours to fill and has none yet. It may be nil.
func (f *tableFacts) derive(kind config.FactKind, c *column, expression, reason string) {
	if c != nil && c.isDerivable() && !f.isDerived(c) {
		f.add(kind, c.def, config.Rule{Expr: expression}, reason)
	}
}

func (f *tableFacts) isDerived(c *column) bool {
	return slices.ContainsFunc(f.found, func(fact config.Fact) bool { return fact.Column == c.def.Name && fact.Rule.Expr != "" })
}

func (c *column) isDerivable() bool {
	return c.def.Generated == nil && c.def.Sequence == nil && !c.isKey() && !c.isPrimaryKey()
}

// isKey reports whether the column refers to a parent.
func (c *column) isKey() bool { return c.inForeignKey() || c.table.linkOn(c.def) != nil }

// isNumber is true of a column with no type too, which then goes by its name.
func (c *column) isNumber() bool {
	return (c.typ.IsNumeric() || c.isKind(schema.Any)) && !c.isKey() && !c.namedLikeFlag() && !c.namedLikeDate()
}

func (c *column) isWholeNumber() bool {
	return c.isNumber() && (c.isKind(schema.Any) || c.bounds().digits <= 0)
}

// dateRule returns the rule of the date that the column holds, or nil if it holds none.
func (c *column) dateRule() *dateRule {
	if !c.isKind(schema.Date, schema.Timestamp) && !c.namedLikeDate() {
		return nil
	}
	return c.propose().date
}

// trueValue returns what a flag holds where it is set, or false if the column is no flag.
func (c *column) trueValue() (text string, isFlag bool) {
	if !c.isKind(schema.Bool) && !c.namedLikeFlag() && len(c.limits.Choices) != 2 {
		return "", false
	}
	if text, _, isFlag = c.flagValues(); c.isKind(schema.Bool) {
		text = "true"
	}
	return text, isFlag
}

// isOnly reports whether the column's own words are all in a list.
func (c *column) isOnly(list string) bool {
	return collection.Every(c.ownWords, func(word string) bool { return inList(word, list) })
}

var plainName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`) })

// exprPath spells a column, or a path to one, for an expression.
func exprPath(names ...string) string {
	const reserved = "in not and or matches contains startsWith endsWith let if else nil true false"
	var path strings.Builder
	for i, name := range names {
		switch isPlain := plainName().MatchString(name) && !inList(name, reserved); {
		case isPlain && i == 0:
			path.WriteString(name)
		case isPlain:
			path.WriteString("." + name)
		case i == 0:
			path.WriteString("$env[" + strconv.Quote(name) + "]")
		default:
			path.WriteString("[" + strconv.Quote(name) + "]")
		}
	}
	return path.String()
}

func (c *column) expr() string { return exprPath(c.def.Name) }

// aggregateOver spells a call over a link's rows. It names the key where the table alone could mean something else.
func (in *Inferrer) aggregateOver(l *link, function, argument string) string {
	isParentToo := strings.ContainsAny(argument, ".[") && len(in.linksBetween(l.parent, l.child)) > 0
	if isParentToo || len(in.linksBetween(l.child, l.parent)) > 1 {
		argument += ", " + strconv.Quote(l.column.Name)
	}
	return function + "(" + argument + ")"
}
