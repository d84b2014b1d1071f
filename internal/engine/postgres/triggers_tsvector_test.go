package postgres

import (
	"testing"
)

func TestOnlyAssigns(t *testing.T) {
	for body, only := range map[string]bool{
		"BEGIN NEW.words = to_tsvector(NEW.title); RETURN NEW; END":                               true,
		"BEGIN IF NEW.title = 'delete' THEN SELECT f(1) INTO NEW.words; END IF; RETURN NEW; END":  true,
		"BEGIN NEW.words := to_tsvector(NEW.title); NEW.at := now(); RETURN NEW; END":             false,
		"BEGIN NEW.words := to_tsvector(NEW.title); PERFORM pg_notify('a', 'b'); RETURN NEW; END": false,
		"BEGIN NEW.words := to_tsvector(NEW.title); RETURN NULL; END":                             false,
		"BEGIN RETURN NEW; END": false,
	} {
		if onlyAssigns(body, []string{"words"}) != only {
			t.Errorf("want %t for %s", only, body)
		}
	}
}
