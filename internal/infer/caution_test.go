package infer_test

import "testing"

func TestACautiousRunLeavesDoubtfulColumnsAsTheApplicationWould(t *testing.T) {
	checkSources(t, []sourceCase{
		{"an unknown word is NULL", priming, "t(zork text)", null},
		{"or its default", priming, "t(zork text DEFAULT 'x')", "value:x"},
		{"a status is its default", priming, "orders(status text! DEFAULT 'new')", "value:new"},
		{"a token is NULL", priming, "users(reset_token text)", null},
		{"a second factor is off", priming, "users(otp_required bool! DEFAULT false)", "value:false"},
		{"a password on a page is NULL", priming, "pages(password text); " + oneUser, null},
		{"a required document is empty", priming, "t(settings jsonb!)", "value:{}"},
		{"a required locale is the usual one", priming, "t(locale text!)", "value:en"},
		{"a known meaning keeps its generator", priming, "t(city text)", "city*"},
		{"a key keeps its values", priming, "t(token text! DEFAULT 'x', n int, UNIQUE (token, n))", "string*"},
		{"a fill invents values", filling, "t(settings jsonb!)", "json:*"},
	})
}
