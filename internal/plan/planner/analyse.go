package planner

import (
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/config"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// analysis is what a table's definition alone says. It is the same in every pass.
type analysis struct {
	def     *schema.Table
	details []*columnAnalysis
	// constraints are those over several columns, or none.
	constraints []*constraint
	keys        []*key
	proposals   []config.Rule
	// timely is set if a CHECK could only be met near the real time.
	timely bool
}

type columnAnalysis struct {
	def *schema.Column
	// start is the type's domain, and alternatives are what the checks leave of it.
	start        *solve.Domain
	alternatives []*solve.Domain
	// checks mention this column alone. sure means that every value of the alternatives passes them.
	checks []*constraint
	sure   bool
	// compared is true if a constraint relates its value to another column's.
	compared bool
	// contradicted is true if not even NULL passes the checks.
	contradicted bool
}

// constraint is a test of one row.
type constraint struct {
	name string
	// expr has generated columns written out, and fixed times in place of the clock.
	expr *schema.Expr
	test plan.Test
	// reads are the columns that the test names.
	reads []string
}

func (p *planner) analyse(def *schema.Table) *analysis {
	if p.analyses[def] == nil {
		// Dates far from any real clock keep a seed's rows the same on every day.
		late := time.Date((p.Clock.Year()+1)/50*50+50, 1, 1, 0, 0, 0, 0, time.UTC)
		early := p.Now
		if p.Clock.Before(early) {
			early = p.Clock
		}
		a := p.analyseAt(def, early, late)
		if a.timely {
			a.timely = slices.ContainsFunc(a.details, func(c *columnAnalysis) bool { return c.contradicted || c.alternatives[0].Empty })
		}
		if a.timely {
			a = p.analyseAt(def, p.Clock, p.Clock.Add(10*time.Minute))
		}
		p.analyses[def] = a
	}
	return p.analyses[def]
}

// analyseAt makes a CHECK on the current time hold at both of two instants.
func (p *planner) analyseAt(def *schema.Table, early, late time.Time) *analysis {
	a := &analysis{def: def, keys: keysOf(def)}
	starts := solve.Domains{}
	for _, column := range def.Columns {
		starts[column.Name] = solve.NewDomain(column.Type)
		starts[column.Name].NotNull = column.NotNull
	}
	byColumn := map[string][]*constraint{}
	for _, c := range p.constraintsOf(def) {
		if timed := atTime(c.expr, early); timed != c.expr {
			c.expr, a.timely = schema.NewCall("and", timed, atTime(c.expr, late)), true
		}
		solve.Shape(starts, c.expr)
		if refs := c.expr.Refs(); len(refs) == 1 {
			byColumn[refs[0]] = append(byColumn[refs[0]], c)
		} else {
			a.constraints = append(a.constraints, c)
		}
	}
	for _, column := range def.Columns {
		c := &columnAnalysis{def: column, start: starts[column.Name], checks: byColumn[column.Name]}
		c.alternatives, c.sure = solve.Alternatives(column.Name, c.start, conditions(c.checks))
		if c.contradicted = len(c.alternatives) == 0; c.contradicted {
			c.alternatives = []*solve.Domain{{Type: column.Type, Empty: true, NotNull: true}}
		}
		c.compared = slices.ContainsFunc(a.constraints, func(other *constraint) bool {
			return !other.test.OnlyErrors && solve.Valued(other.expr, column.Name)
		})
		a.details = append(a.details, c)
	}
	return a
}

// conditions are the expressions that must not be false.
func conditions(constraints []*constraint) []*schema.Expr {
	return collect(filter(constraints, func(c *constraint) bool { return !c.test.OnlyErrors }), func(c *constraint) *schema.Expr { return c.expr })
}

func (p *planner) constraintsOf(def *schema.Table) []*constraint {
	var list []*constraint
	add := func(name string, e *schema.Expr, test plan.Test) {
		reads := e.Refs()
		if e = p.withTableNames(written(def, e)); every(e.Refs(), func(name string) bool { return def.Column(name) != nil }) {
			list = append(list, &constraint{name: name, expr: e, test: test, reads: reads})
		}
	}
	computes := func(name string, e *schema.Expr, sql string) {
		if mayRaise(def, e) {
			add(name, e, plan.Test{SQL: sql, OnlyErrors: true})
		}
		e.Walk(func(node *schema.Expr) {
			if node.Op == schema.Call && eval.IsSpanConstructor(node.Name) && len(node.Args) > 1 && len(node.Refs()) > 1 {
				add(name, schema.NewCall("<=", node.Args[0], node.Args[1]), plan.Test{})
			}
		})
	}
	for _, check := range def.Checks {
		add(checkName(check), check.Expr, plan.Test{SQL: check.SQL})
	}
	for _, check := range def.Indexed {
		computes("the expression of index "+check.Name, check.Expr, check.SQL)
	}
	for _, unique := range def.Uniques {
		for _, part := range unique.Parts {
			computes("the expression of key "+unique.Name, part.Expr, part.SQL)
		}
	}
	for _, column := range def.Columns {
		ref := schema.NewRef(column.Name)
		for _, check := range column.Type.Checks {
			add(checkName(check)+" of domain "+column.Type.Domain, check.Expr.Substitute(func(string) *schema.Expr { return ref }),
				plan.Test{SQL: check.SQL, Domain: true})
		}
		if generated := column.Generated; generated != nil && generated.Expr != nil {
			name := "the expression of generated column " + column.Name
			computes(name, stored(column, generated.Expr), generated.SQL)
			if t := column.Type; t.Kind == schema.Text && t.Length > 0 && !generated.Expr.Is("case") {
				add(name, schema.NewCall("<=", schema.NewCall("char_length", ref), schema.NewLiteral(value.OfInt(int64(t.Length)))), plan.Test{})
			}
			if column.NotNull {
				list = append(list, present(name, written(def, ref))...)
			}
		}
	}
	return list
}

// present asks for an expression not to be NULL, as far as its columns can see to that.
func present(name string, e *schema.Expr) []*constraint {
	notNull := func(e *schema.Expr) *constraint {
		return &constraint{name: name, expr: schema.NewCall("not", schema.NewCall("is null", e))}
	}
	if e.Is("coalesce", "case", "->", "->>", "json_extract", "json_unquote", "json_value") {
		return []*constraint{notNull(e)}
	}
	return collect(e.Refs(), func(column string) *constraint { return notNull(schema.NewRef(column)) })
}

func checkName(check *schema.Check) string {
	const longest = 160
	switch sql := strings.Join(strings.Fields(check.SQL), " "); {
	case check.Name == "partition bounds":
		return "the partition bounds"
	case check.Name == check.SQL:
		return "CHECK (" + sql + ")"
	case len(sql) > longest:
		return strings.TrimSpace("CHECK "+check.Name) + " (" + strings.ToValidUTF8(sql[:longest], "") + "...)"
	default:
		return strings.TrimSpace("CHECK "+check.Name) + " (" + sql + ")"
	}
}

// limits tells inference what the constraints ask of a column.
func limits(options []*solve.Domain, unique bool) schema.Limits {
	d := solve.Roomiest(options)
	if d.Elem != nil {
		d = d.Elem
	}
	l := schema.Limits{MinLength: d.MinLength, Choices: d.Choices, Unique: unique, JSON: d.JSON}
	if longest := min(d.MaxLength, d.MaxBytes); longest < solve.Unlimited {
		l.MaxLength = longest
	}
	if axis, ordered := solve.AxisOf(d.Type); ordered && len(options) == 1 && d.Type.Kind != schema.Interval {
		whole := solve.NewDomain(d.Type)
		bound := func(own, ofType int64) value.Value {
			if own == ofType {
				return value.Value{}
			}
			return axis.Value(own)
		}
		l.Min, l.Max = bound(d.Low, whole.Low), bound(d.High, whole.High)
	}
	return l
}
