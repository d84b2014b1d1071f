package infer

// flagRule says how often a flag with one of the words in its name is set.
type flagRule struct {
	names string
	share float64
}

func flagRules() []flagRule {
	return []flagRule{
		{"deleted removed discarded destroyed trashed banned blocked suspended spam revoked", 0.04},
		{"archived disabled locked hidden inactive discontinued deprecated obsolete cancelled canceled expired failed flagged admin superuser moderator staff cancel", 0.08},
		{"featured pinned sticky draft private premium starred muted", 0.15},
		{"active activated enabled visible verified confirmed approved published valid available stock public success successful", 0.9},
		{"completed done paid read processed sent accepted subscribed required", 0.65},
	}
}
