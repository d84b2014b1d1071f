package gen

import "testing"

func TestNumberBounds(t *testing.T) {
	checkBounds(t, []specCase{
		{"int", "0 to 1000"},
		{"int:5000", "5000 to 6000"},
		{"int:,-1", "-1001 to -1"},
		{"int:9223372036854775807", "9223372036854775807 to 9223372036854775807"},
		{"int:,-9223372036854775808", "-9223372036854775808 to -9223372036854775808"},
		{"int:1_000,1e6", "1000 to 1000000"},
		{"int8", "-128 to 127"},
		{"int64:dist=normal", "-9223372036854775808 to 9223372036854775807"},
		{"uint64", "0 to 18446744073709551615"},
		{"float:500", "500 to 600"},
		{"float:,-0.5", "-100.5 to -0.5"},
		{"randomNumber:3", "100 to 999"},
		{"randomNumber:3,false", "0 to 999"},
		{"randomNumber:1", "0 to 9"},
	})
	checkErrors(t, []specCase{
		{"float:2,1", "swap them"},
		{"randomNumber:19", "from 1 to 18"},
	})
}
