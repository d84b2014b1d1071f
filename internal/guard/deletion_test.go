package guard

import (
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestAgreementCoversOnlyWhatWasShown(t *testing.T) {
	agreed := Deletion{{"a", 2}, {"b", 5}}
	if !(Deletion{{"b", 4}}).Within(agreed) {
		t.Error("fewer rows are not covered")
	}
	if (Deletion{{"a", 3}}).Within(agreed) || (Deletion{{"c", 1}}).Within(agreed) {
		t.Error("rows that the user never saw are covered")
	}
}

func TestTheRefusalListsTablesThatHoldRowsByName(t *testing.T) {
	scope := Scope{Tables: []*schema.Table{{Label: "users"}, {Label: "empty"}, {Label: "a\nb"}}, Deleted: []int64{1200, 0, 1}}
	err := scope.Deletion().Refusal()
	const want = "this run would delete 1,201 rows in 2 tables:\n  \"a\\nb\"  1\n  users   1,200\nPass --yes"
	if !refused(err) || !errors.Is(err, ErrNoConsent) || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}
