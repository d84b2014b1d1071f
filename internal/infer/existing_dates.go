package infer

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
)

// The forms of a date are formats of the date generators.
const (
	unixSeconds   = "unix"
	compactLayout = "20060102150405"
	// usualLayout is the one that a date gets if nothing is said.
	usualLayout = time.DateTime
)

var isoInstant = regexp.MustCompile(`^\d{4}-\d\d-\d\d([T ])\d\d:\d\d:\d\d(\.\d{1,9})?( ?)(Z|[+-]\d\d(?::?\d\d)?)?$`)

// dateFormOf returns the form in which text stores an instant, or "" if it stores none. A number must lie between 2001 and 2096.
func dateFormOf(text string) string {
	const earliest, latest = 1e9, 4e9
	if parts := isoInstant.FindStringSubmatch(text); parts != nil {
		fraction := ""
		if parts[2] != "" {
			fraction = "." + strings.Repeat("0", len(parts[2])-1)
		}
		zone := map[int]string{len("Z"): "Z", len("+00"): "-07", len("+0000"): "-0700", len("+00:00"): "-07:00"}[len(parts[4])]
		return time.DateOnly + parts[1] + time.TimeOnly + fraction + parts[3] + zone
	}
	if t, err := time.Parse(compactLayout, text); err == nil && t.Year() >= 1970 && t.Year() < 2100 {
		return compactLayout
	}
	switch number, _ := strconv.ParseInt(text, 10, 64); {
	case number >= earliest && number < latest:
		return unixSeconds
	case number >= 1000*earliest && number < 1000*latest:
		return gen.UnixMillis
	}
	return ""
}

// commonDateForm is the form that most of some texts have, or "".
func commonDateForm(texts []string) string {
	counts, best, set := map[string]int{}, "", 0
	for _, text := range texts {
		if text != "" && text != "0" {
			form := dateFormOf(text)
			counts[form]++
			set++
			if counts[form] > counts[best] {
				best = form
			}
		}
	}
	if 2*counts[best] <= set {
		return ""
	}
	return best
}

// takesAnyDateForm is false where the engine has a form of its own.
func (c *column) takesAnyDateForm() bool {
	return c.typ.AnyForm || c.isKind(schema.Int, schema.Text, schema.Bytes, schema.Any)
}

// findDateForms lets the tables that have rows speak for those that have none, as one application stores its dates in one way.
func (in *Inferrer) findDateForms() map[string]string {
	seen := map[string][]string{}
	in.eachColumnWithRows(func(c *column) {
		if c.takesAnyDateForm() && (c.typ.AnyForm || c.namedLikeDate()) {
			seen[c.typ.Name] = append(seen[c.typ.Name], c.seen()...)
		}
	})
	forms := map[string]string{}
	for name, texts := range seen {
		forms[name] = commonDateForm(texts)
	}
	return forms
}

// eachColumnWithRows leaves out migration history, which another program writes.
func (in *Inferrer) eachColumnWithRows(visit func(*column)) {
	for _, def := range in.schema.Tables {
		if len(in.sources.Rows[def]) > 0 && def.Protected == "" {
			for _, column := range def.Columns {
				visit(in.column(in.table(def), column, schema.Limits{}))
			}
		}
	}
}

// followDateForm stores a date as the existing ones are, and reports whether the column holds dates.
func (c *column) followDateForm(p *proposal, seen []string) bool {
	if !c.takesAnyDateForm() || p.settled {
		return p.date != nil
	}
	form := commonDateForm(seen)
	// What the table says of a unit outweighs other tables' rows, and the column's own default its rows too.
	_, hasOwnUnit := unitOfDefault(c.def)
	if _, hasUnit := c.timeUnit(); p.date != nil && (hasOwnUnit || hasUnit && form == "") {
		return true
	}
	isNumber := form == unixSeconds || form == gen.UnixMillis
	// A number in that range may be anything, unless its name too has to do with time.
	showsDates := form != "" && !c.isInKey() && (!isNumber || c.hasWord(timeWords) || c.in.rules.dates.word(c.last()) != nil)
	if p.date == nil && !showsDates && (len(seen) > 0 || !c.namedLikeDate() || !c.isKind(schema.Bytes)) {
		return false
	}
	form = cmp.Or(form, c.in.application.dateForms()[c.typ.Name])
	if form == "" || c.typ.Kind == schema.Date && len(seen) == 0 {
		return p.date != nil
	}
	if p.date == nil || form == compactLayout {
		*p = c.proposeDate(c.matchDateRule())
	}
	c.storeDatesAs(p, form)
	return true
}

func (c *column) storeDatesAs(p *proposal, form string) {
	switch {
	case c.isKind(schema.Int) && form == gen.UnixMillis && c.bounds().covers(1000*recentSeconds, 1000*recentSeconds):
		p.rule.Options = []config.Option{{Name: "unit", Text: "ms"}}
	case c.isKind(schema.Int) && form != compactLayout:
		p.rule.Options = nil
		return
	case c.isKind(schema.Int, schema.Bytes), !c.typ.AnyForm && !c.allowsLength(datetimeLength):
		// The planner does not take these for dates, so they are in no order.
		_, window, _ := strings.Cut(p.spec, ":")
		p.settle("datetime:"+window+";format="+gen.Escape(form), p.reason)
	case form == usualLayout:
		p.rule.StoredAs = ""
		return
	default:
		p.rule.StoredAs = form
	}
	p.reason += ", stored " + fromRows
}
