package plan_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan"
)

func TestStrataTakeOneRowOfEachRunAndAnyRowInTurn(t *testing.T) {
	const limit = 10
	for _, total := range []int64{11, 15, 20, 97} {
		everTaken := map[int64]bool{}
		for seed := range uint64(2000) {
			var runs []int64
			for row := range total {
				if (plan.Strata{Total: total, Limit: limit, Seed: seed * 0x9e3779b97f4a7c15}).Takes(row) {
					runs, everTaken[row] = append(runs, row*limit/total), true
				}
			}
			for i, run := range runs {
				if len(runs) != limit || run != int64(i) {
					t.Fatalf("of %d rows, those taken are in the runs %v", total, runs)
				}
			}
		}
		if int64(len(everTaken)) != total {
			t.Errorf("only %d of %d rows are ever taken", len(everTaken), total)
		}
	}
}
