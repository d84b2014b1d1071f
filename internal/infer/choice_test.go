package infer_test

import "testing"

func TestWordListsSuitTheTableAndTheDefault(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "tickets(status text)", want: "enum:open,in_progress,resolved,closed;*"},
		{table: "tickets(status varchar(6))", want: "enum:open,closed;*"},
		{table: "tickets(status text DEFAULT 'closed')", want: "enum:closed,open,in_progress,resolved;*"},
		{table: "tickets(status text DEFAULT 'OPEN')", want: "enum:OPEN,IN_PROGRESS,*"},
		{table: "posts(status text DEFAULT 'Draft')", want: "enum:Draft,Published,Archived;*"},
		{table: "tickets(status text DEFAULT 'triage')", want: "value:triage"},
		{table: "tickets(status varchar(2))", want: "string:2,2,*"},
		{table: "tickets(status text UNIQUE)", limits: unique, want: "slug"},
		{table: "tickets(status text, n int, UNIQUE (status, n))", limits: unique, want: "enum:open,*"},
	})
}

func TestAllowedValuesAreWeighted(t *testing.T) {
	key := oneOf("a", "deleted")
	key.Unique = true
	checkLimitedSpecs(t, []limitCase{
		{"widgets(zork text)", oneOf("a", "b"), "enum:a,b"},
		{"widgets(zork text DEFAULT 'b')", oneOf("a", "b"), "enum:a,b;possibility=33,67"},
		{"widgets(zork text)", oneOf("a", "Deleted"), "enum:a,Deleted;possibility=80,20"},
		{"widgets(zork text)", key, "enum:a,deleted"},
		{"widgets(zork text)", oneOf("only"), "value:only"},
		{"widgets(zork text)", oneOf("No", "Yes"), "boolean:Yes,No"},
		{"users(sex text)", oneOf("W", "M", "X"), "gender:values=M,W;of=person"},
		{"widgets(stars int)", oneOf("1", "2", "3", "4", "5"), "review.rating:of=review"},
		{"widgets(stars int)", oneOf("1", "2", "3"), "enum:1,2,3"},
	})
}
