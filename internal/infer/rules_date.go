package infer

// dateRule places the dates and times with one of the words in their name.
type dateRule struct {
	names string
	// meaning completes "named like", for the plan.
	meaning string
	// stage orders the dates of one row.
	stage dateStage
	edge  periodEdge
	// from and to bound the window, in days from now.
	from, to int
	// within is how soon it follows what it comes after. Empty is any time up to the end of the window.
	within string
	nulls  float64
	// creationRank ranks it as the date at which the row came to be. Zero is never.
	creationRank int
}

// isRare is true of what happens to few rows, such as a deletion.
func (r *dateRule) isRare() bool { return r.nulls == mostlyNull }

// periodEdge marks the two dates that bound a period, such as valid_from and valid_to.
type periodEdge uint8

const (
	noEdge periodEdge = iota
	periodStart
	periodEnd
)

// dateStage is a date's place in the life of its row.
type dateStage uint8

const (
	// stageUnrelated is outside the life of the row, as a release date is.
	stageUnrelated dateStage = iota
	stageBirth
	stageCreated
	// The steps of a process, each after all the earlier ones.
	stagePlaced
	stageApproved
	stageStarted
	stageFinished
	stageClosed
	// An update comes after the row's creation, and after nothing else.
	stageUpdated
	// A deadline comes after the creation and the start.
	stageDeadline
)

const (
	daysInYear = 365
	// historyStart is how far back the rows of a database go.
	historyStart = -3 * daysInYear
	// lastUpdateRank is the lowest creationRank: the only date of a table that has no other.
	lastUpdateRank = 1
)

func dateRules() []dateRule {
	return []dateRule{
		{
			meaning: "a date of birth", stage: stageBirth, from: -70 * daysInYear, to: -22 * daysInYear, nulls: seldomNull,
			names: "birth born dob birthday birthdate",
		},
		{
			meaning: "a date in the past", stage: stageUnrelated, from: -30 * daysInYear, nulls: seldomNull,
			names: "founded established built release manufactured construction",
		},
		{
			meaning: "a deletion", stage: stageUpdated, from: historyStart, nulls: mostlyNull,
			names: "deleted delete deletion removed discarded destroyed trashed purged",
		},
		{
			meaning: "something rare", stage: stageUpdated, from: historyStart, nulls: mostlyNull,
			names: "death died deceased archived banned blocked suspended silenced locked revoked disabled deactivated hidden discontinued " +
				"cancelled canceled cancellation failed rejected refunded terminated termination voided dismissed paused pinned erased unsubscribed",
		},
		{
			meaning: "an expiry", stage: stageDeadline, from: -30, to: 2 * daysInYear, nulls: seldomNull,
			names: "expires expire expiry expiration expired until till after renewal renews renew",
		},
		{
			meaning: "a due date", stage: stageDeadline, from: historyStart, to: 45, within: "720h", nulls: seldomNull,
			names: "due deadline required expected estimated",
		},
		{
			meaning: "a planned time", stage: stageDeadline, from: -7, to: 45, nulls: seldomNull,
			names: "next scheduled planned remind retry",
		},
		{
			meaning: "an update", stage: stageUpdated, from: historyStart, creationRank: lastUpdateRank,
			names: "updated update modified modification modify changed change edited touched mtime",
		},
		{
			meaning: "a last visit", stage: stageUpdated, from: historyStart, nulls: seldomNull,
			names: "last latest previous seen login accessed used synced sync visited visit heartbeat checked",
		},
		{
			meaning: "a creation time", stage: stageCreated, from: historyStart, creationRank: 9,
			names: "created create creation inserted insert ctime",
		},
		{
			meaning: "a beginning", stage: stagePlaced, from: historyStart, within: "24h", creationRank: 7,
			names: "added registered registration joined join signup placed ordered order uploaded posted issued issue hired hire opened " +
				"borrowed enrolled enrollment booked purchased purchase logged occurred recorded submitted requested queued enqueued invited applied assigned first",
		},
		{
			meaning: "an approval", stage: stageApproved, from: historyStart, within: "48h", nulls: seldomNull, creationRank: 5,
			names: "approved confirmed verified accepted activated paid payment sent published reviewed signed authorized",
		},
		{
			meaning: "a start", stage: stageStarted, from: historyStart, edge: periodStart, within: "120h", creationRank: 4,
			names: "start started starts begin begins began from since before effective starting open departure departs checkin",
		},
		{
			meaning: "a dispatch", stage: stageStarted, from: historyStart, within: "96h", nulls: oftenNull, creationRank: 3,
			names: "shipped ship dispatched",
		},
		{
			meaning: "an end", stage: stageFinished, from: historyStart, edge: periodEnd, within: "240h", nulls: seldomNull,
			names: "end ended ends ending close finish finished stop stopped to thru arrival arrives checkout",
		},
		{
			meaning: "a completion", stage: stageFinished, from: historyStart, within: "168h", nulls: oftenNull, creationRank: 2,
			names: "completed completion delivered delivery received processed resolved read answered fulfilled merged",
		},
		{
			meaning: "a closing", stage: stageClosed, from: historyStart, within: "504h", nulls: oftenNull,
			names: "closed returned return settled",
		},
	}
}

// genericDate is for a name that says only that it is a date.
func genericDate() *dateRule {
	return &dateRule{meaning: "a date", stage: stageUpdated, from: historyStart, nulls: seldomNull, creationRank: 2}
}

// rowDate is for a name that says nothing but the table's own, as order_date does in orders.
func rowDate() *dateRule {
	return &dateRule{meaning: "the date of the row", stage: stagePlaced, from: historyStart, within: "24h", creationRank: 8}
}
