package gen

import "testing"

func TestAnEmailReachesItsLengthInTheMailbox(t *testing.T) {
	checkShapes(t, []specCase{
		{"email:length_max=13", `[a-z]@example\.(com|org|net)`},
		{"email:length_max=12", `[a-z]@x\.test`},
		{"email:length_max=3", `[a-z]@x`},
		{"email:length_min=50", `[a-z._\d]{38}@example\.(com|org|net)`},
		{"email:length_min=20;length_max=20", `[a-z._\d]{8}@example\.(com|org|net)`},
		{"email:locale=ja_JP", `[a-z._]+@example\.(com|org|net)`},
	})
}
