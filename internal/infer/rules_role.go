package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
)

// role is what a table is to the rows that refer to it.
type role uint8

const (
	// A container holds rows, as a post does its comments.
	container role = iota
	// A tenant holds nearly everything, and what it holds refers to nothing of another's.
	tenant
	// An owner is a person or a company that has orders, payments and the like.
	owner
	// An actor is a person who may do things to anybody's rows.
	actor
	// A place lies within other places.
	place
	// An attribute only describes a row, as a status or a language does.
	attribute
)

const (
	// sureTenantNouns are tenants in any schema, and tenantNouns where rows cannot do without one.
	sureTenantNouns = "tenant organization organisation org workspace realm"
	tenantNouns     = "account company team project site website store shop school guild space"
	ownerNouns      = "customer client patient student subscriber buyer guest passenger borrower vendor supplier"
	// possessionNouns are what only their own user makes use of.
	possessionNouns = "address card cart basket wallet session token device subscription account loan rental enrollment credential identity factor"
	// settingEndings end the names of tables that say how a row behaves.
	settingEndings = "template command scheme theme layout calendar"
	// hubTopics are those of a table that may be a tenant by another name, if enough others need a row of it.
	hubTopics       = "thing company clinic school hotel restaurant venue publisher host domain service"
	placeTopics     = "country state city region continent"
	attributeTopics = "status kind priority role permission reason color language locale timezone unit tag genre music_genre media_type " +
		"payment_method shipping_method contact_kind position badge skill file address setting"
)

func (t *table) lastNoun() string { return singular(t.last()) }

func (t *table) role() role {
	noun := t.lastNoun()
	switch {
	case inList(noun, ownerNouns):
		return owner
	case t.isAbout("person"):
		return actor
	case inList(noun, sureTenantNouns), inList(noun, tenantNouns), t.isHub:
		return tenant
	case t.isAbout(placeTopics):
		return place
	case t.isAbout(attributeTopics), noun == "address":
		return attribute
	case slices.ContainsFunc(strings.Fields(settingEndings), func(ending string) bool { return strings.HasSuffix(noun, ending) }):
		return attribute
	}
	return container
}

// isNeededByMany reports whether a third of a schema's tables, and three at least, cannot do without a row of one.
func isNeededByMany(incoming []*link, tables int) bool {
	needing := len(collection.Filter(incoming, func(l *link) bool { return l.plain && l.column.NotNull && !l.child.hasNoun(l.parent.lastNoun()) }))
	return needing >= 3 && 3*needing >= tables
}

func (t *table) isSureTenant() bool {
	return t.role() == tenant && inList(t.lastNoun(), sureTenantNouns)
}

func (t *table) isPossession() bool {
	return t.isAbout("order payment") || inList(t.lastNoun(), possessionNouns) || t.isNamed("paymentmethod")
}
