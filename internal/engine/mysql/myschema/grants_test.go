package myschema

import "testing"

func TestGrantsAreReadAtEveryLevel(t *testing.T) {
	var g grants
	for _, line := range []string{
		"GRANT `reader`@`%` TO `app`@`%`",
		"GRANT SELECT, SHOW VIEW ON *.* TO `app`@`%` IDENTIFIED BY PASSWORD '*0'",
		"REVOKE SELECT ON `secret`.* FROM `app`@`%`",
		"GRANT ALL PRIVILEGES ON `shop\\_dev`.* TO `app`@`%`",
		"GRANT TRIGGER ON `test_%`.* TO `app`@`%`",
		"GRANT TRIGGER, UPDATE (`a`, `b`) ON `blog`.`posts` TO `app`@`%`",
		"GRANT EXECUTE ON PROCEDURE `blog`.`tidy` TO `app`@`%`",
	} {
		g.add(line)
	}
	for question, want := range map[[3]string]bool{
		{"select", "blog", everything}:     true,
		{"select", "secret", "t"}:          false,
		{"select", everything, everything}: false,
		{"trigger", "shop_dev", "t"}:       true,
		{"trigger", "shopxdev", "t"}:       false,
		{"trigger", "testx1", "t"}:         true,
		{"trigger", "blog", "posts"}:       true,
		{"trigger", "blog", everything}:    false,
		{"update", "blog", "posts"}:        false,
		{"execute", "blog", everything}:    false,
	} {
		if got := g.allow(question[0], question[1], question[2]); got != want {
			t.Errorf("%q: got %t", question, got)
		}
	}
}
