package rows_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/rows"
)

// team returns 60 rows with two keys to 20 people, whose slot 1 is a tenant below 4. The second key has restrictions.
func team(t *testing.T, restrict func(first *rows.Reference) rows.Restrictions) (tenants, first, second []int64) {
	t.Helper()
	people, cards := newTable("people", 20), newTable("cards", 60)
	addSlot(people, addGroup(people), "tenant", below(4))
	mustSolve(t, people)
	a, b := addKey(cards, people, 1), addKey(cards, people, 1)
	b.Restrictions = restrict(a)
	mustSolve(t, cards)
	return column(t, people, 1), column(t, cards, 1), column(t, cards, 2)
}

func sameTenant(first *rows.Reference) rows.Restrictions {
	return rows.Restrictions{GiveWayAt: 9, Agreements: []rows.Agreement{{Field: 1, Sources: []rows.AgreementSource{{Reference: first, Field: 1}}}}}
}

func TestASecondParentAgreesWithTheFirstAndDiffersFromIt(t *testing.T) {
	tenants, first, second := team(t, func(first *rows.Reference) rows.Restrictions {
		restrictions := sameTenant(first)
		restrictions.DistinctFrom = []*rows.Reference{first}
		return restrictions
	})
	for row := range first {
		tenant := tenants[first[row]-1]
		if isAlone := count(tenants, tenant) == 1; !isAlone && (tenants[second[row]-1] != tenant || first[row] == second[row]) {
			t.Fatalf("row %d has people %d and %d, of tenants %v", row, first[row], second[row], tenants)
		}
	}
}

func TestTheLastParentThatAgreesIsChosen(t *testing.T) {
	tenants, first, second := team(t, func(first *rows.Reference) rows.Restrictions {
		restrictions := sameTenant(first)
		restrictions.Choice = rows.LastParent
		return restrictions
	})
	for row := range first {
		if tenant := tenants[first[row]-1]; tenants[second[row]-1] != tenant || slices.Contains(tenants[second[row]:], tenant) {
			t.Fatalf("row %d has people %d and %d, of tenants %v", row, first[row], second[row], tenants)
		}
	}
}

func TestARestrictionThatNoParentMeetsGivesWay(t *testing.T) {
	_, _, second := team(t, func(*rows.Reference) rows.Restrictions {
		// No tenant is as high as the ids of most cards.
		return rows.Restrictions{GiveWayAt: 9, Agreements: []rows.Agreement{{Field: 1, Sources: []rows.AgreementSource{{Field: 0}}}}}
	})
	if count(second, null) > 0 {
		t.Errorf("got %v", second)
	}
}
