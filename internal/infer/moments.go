package infer

// momentRule places the dates and times with one of the words in their name.
type momentRule struct {
	names, what string
	// stage orders the moments of one row: none is before one of a lower stage that leads up to it.
	stage stage
	// from and to bound the window, in days from now.
	from, to int
	// within is how soon it follows what it comes after. Empty is any time up to the end of the window.
	within string
	nulls  float64
	// origin ranks it as the moment at which the row came to be. Zero is never.
	origin int
}

type stage uint8

const (
	// apart is outside the life of the row, as a release date is.
	apart stage = iota
	born
	created
	// The steps of a process, each after all the earlier ones.
	placed
	approved
	started
	finished
	closed
	// These come after the row's creation, and after nothing else.
	touched
	// A deadline comes after the creation and the start.
	deadline
)

const (
	year = 365
	// history is how far back the rows of a database go.
	history = -3 * year
	// lastChange is the lowest origin: the only date of a table that has no other.
	lastChange = 1
)

func momentRules() []momentRule {
	past := func(s stage, what, within string, nulls float64, origin int, names string) momentRule {
		return momentRule{names: names, what: what, stage: s, from: history, within: within, nulls: nulls, origin: origin}
	}
	return []momentRule{
		{names: "birth born dob birthday birthdate", what: "a date of birth", stage: born, from: -70 * year, to: -22 * year, nulls: seldomNull},
		{names: "founded established built release manufactured construction", what: "a date in the past", stage: apart, from: -30 * year, nulls: seldomNull},
		past(touched, "a deletion", "", mostlyNull, 0, "deleted delete deletion removed discarded destroyed trashed purged"),
		past(touched, "something rare", "", mostlyNull, 0, "death died deceased archived banned blocked suspended silenced locked revoked disabled deactivated hidden discontinued "+
			"cancelled canceled cancellation failed rejected refunded terminated termination voided dismissed paused pinned erased unsubscribed"),
		{names: "expires expire expiry expiration expired until till after renewal renews renew", what: "an expiry", stage: deadline, from: -30, to: 2 * year, nulls: seldomNull},
		{names: "due deadline required expected estimated", what: "a due date", stage: deadline, from: history, to: 45, within: "720h", nulls: seldomNull},
		{names: "next scheduled planned remind retry", what: "a planned time", stage: deadline, from: -7, to: 45, nulls: seldomNull},
		past(touched, "an update", "", neverNull, lastChange, "updated update modified modification modify changed change edited touched mtime"),
		past(touched, "a last visit", "", seldomNull, 0, "last latest previous seen login accessed used synced sync visited visit heartbeat checked"),
		past(created, "a creation time", "", neverNull, 9, "created create creation inserted insert ctime"),
		past(placed, "a beginning", "24h", neverNull, 7, "added registered registration joined join signup placed ordered order uploaded posted issued issue hired hire opened "+
			"borrowed enrolled enrollment booked purchased purchase logged occurred recorded submitted requested queued enqueued invited applied assigned first"),
		past(approved, "an approval", "48h", seldomNull, 5, "approved confirmed verified accepted activated paid payment sent published reviewed signed authorized"),
		past(started, "a start", "120h", neverNull, 4, "start started starts begin begins began from since before effective starting open departure departs checkin"),
		past(started, "a dispatch", "96h", oftenNull, 3, "shipped ship dispatched"),
		past(finished, "an end", "240h", seldomNull, 0, "end ended ends ending close finish finished stop stopped to thru arrival arrives checkout"),
		past(finished, "a completion", "168h", oftenNull, 2, "completed completion delivered delivery received processed resolved read answered fulfilled merged"),
		past(closed, "a closing", "504h", oftenNull, 0, "closed returned return settled"),
	}
}

// otherMoment is for a name that says only that it is a date.
func otherMoment() *momentRule {
	return &momentRule{what: "a date", stage: touched, from: history, nulls: seldomNull, origin: 2}
}
