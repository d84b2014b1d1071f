package infer

// stateRule says which statuses a row has once something has happened to it.
type stateRule struct {
	// events are the words for it in the names of columns, and of the status that it leads to.
	events string
	// later are the statuses that are reached only by way of it.
	later string
}

func stateRules() []stateRule {
	const (
		afterDelivery = "returned completed complete"
		afterShipping = "intransit outfordelivery delivered fulfilled " + afterDelivery
		afterPayment  = "packed shipped dispatched refunded " + afterShipping
		succeeded     = "completed complete done succeeded success successful"
	)
	return []stateRule{
		{"submitted", "inreview underreview reviewed approved accepted rejected declined paid"},
		{"reviewed", "approved accepted rejected declined"},
		{"confirmed", "processing paid checkedin checkedout " + afterPayment},
		{"approved approval", "published processing paid " + afterPayment},
		{"accepted", "inprogress " + succeeded},
		{"issued", "sent paid overdue"},
		{"sent", "delivered opened viewed read paid overdue"},
		{"paid", "succeeded captured settled " + afterPayment},
		{"packed", "shipped dispatched " + afterShipping},
		{"shipped dispatched", afterShipping},
		{"delivered", "read " + afterDelivery},
		{"fulfilled", "delivered " + afterDelivery},
		{"started", "active running inprogress processing finished failed error errored " + succeeded},
		{"finished ended", "failed error errored " + succeeded},
		{"completed complete completion", "finished " + succeeded},
		{"processed", succeeded},
		{"resolved resolution", "closed"},
		{"closed", "merged"},
		{"published", "archived"},
		{"checkedin", "checkedout completed"},
		{"cancelled canceled cancellation cancelation cancel", ""},
		{"deleted deletion", ""},
		{"rejected rejection", ""},
		{"failed failure", ""},
		{"returned return", ""},
		{"refunded refund", ""},
		{"suspended suspension", ""},
		{"terminated termination", ""},
		{"voided void", ""},
		{"banned ban", ""},
		{"locked lock", ""},
	}
}

// firstStatuses come before anything has happened, wherever a list has them.
const firstStatuses = "new draft pending open created queued scheduled waiting todo unknown"

// setbackWords, like rareWords, end a row's life at any point.
const setbackWords = "declined withdrawn abandoned aborted denied revoked void voided lost inactive paused"
