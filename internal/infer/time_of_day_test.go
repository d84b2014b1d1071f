package infer_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestATimeKeepsToWorkingHoursWhereItCan(t *testing.T) {
	from := func(clock string) (limits schema.Limits) {
		limits.Min, _ = value.ParseClock(clock)
		return limits
	}
	noon, _ := value.ParseClock("12:00:00.5")
	checkLimitedSpecs(t, []limitCase{
		{table: "shops(zork time)", want: "time:min=08:00:00;max=18:00:00"},
		{table: "shops(opens time)", want: "time:min=07:00:00;max=11:00:00"},
		{table: "shops(closes time)", want: "time:min=15:00:00;max=21:00:00"},
		{"shops(opens time)", unique, "time:min=00:00:00;max=23:59:59"},
		{"shops(opens time)", from("06:00"), "time:min=07:00:00;max=11:00:00"},
		{"shops(opens time)", from("09:00:00.5"), "time:min=09:00:01;max=23:59:59"},
		{"shops(closes time)", schema.Limits{Max: noon}, "time:min=00:00:00;max=12:00:00"},
	})
}
