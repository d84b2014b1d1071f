package guard

import (
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

func refused(err error) bool { return errors.Is(err, message.ErrRefused) }

func TestProductionNames(t *testing.T) {
	for name, want := range map[string]bool{
		"shop_production": true, "prod": true, "LIVE": true, "shop-prod-2": true, "prod01": true, "shopProd": true,
		"PRODShop": true, "pROD": true, "db.live.example": true, "prod.db": true,
		"products": false, "delivery": false, "reproduction": false, "olive": false, "Liverpool": false, "shop": false,
	} {
		for _, target := range []Target{{Databases: []string{name}}, {Hosts: []string{"localhost", name}, Databases: []string{"app"}}} {
			if got := refused(CheckProduction(target, nil)); got != want {
				t.Errorf("%+v: refused is %v", target, got)
			}
			if got := refused(CheckProduction(target, []string{"other"})); got != want {
				t.Errorf("%+v with another name confirmed: refused is %v", target, got)
			}
			if err := CheckProduction(target, target.Databases); err != nil {
				t.Errorf("%+v confirmed: %v", target, err)
			}
		}
	}
}

func TestEveryProductionDatabaseNeedsItsOwnConfirmation(t *testing.T) {
	if target := (Target{Databases: []string{"dev", "shop_live"}}); !refused(CheckProduction(target, []string{"dev"})) {
		t.Error("confirming dev let a run write to shop_live")
	}
}

func TestOnlyASocketsOwnNameCounts(t *testing.T) {
	for host, want := range map[string]bool{"/cloudsql/acme:eu:prod-db": true, "/home/live/run": false} {
		if got := refused(CheckProduction(Target{Hosts: []string{host}}, nil)); got != want {
			t.Errorf("%s: refused is %v", host, got)
		}
	}
}

func TestRemoteHosts(t *testing.T) {
	for host, want := range map[string]bool{
		"localhost": false, "LOCALHOST.": false, "app.localhost": false, "127.0.0.1": false, "127.8.0.1": false, "::1": false,
		"::ffff:127.0.0.1": false, "/run/postgresql": false, "db": false, "my_db-1": false,
		"db.example": true, "db.": true, "localhost.example": true, "127.0.0.1.example": true, "192.0.2.1": true,
		"2001:db8::1": true, "3221225985": true, "0xc0000201": true, "host.docker.internal": true, UnknownHost: true,
	} {
		target := Target{Hosts: []string{"localhost", host}, Databases: []string{"app"}}
		if got := refused(CheckRemote(target, nil)); got != want {
			t.Errorf("%s: refused is %v", host, got)
		}
		if err := CheckRemote(target, []string{"app"}); err != nil {
			t.Errorf("%s confirmed: %v", host, err)
		}
	}
}

func TestMistakenConfirmation(t *testing.T) {
	file := Target{Databases: []string{"shop.db"}, File: true}
	for typed, want := range map[string]bool{"shop.db": false, "shop": false, "data/shop.db": false, "Shop": true, "other": true} {
		if got := refused(CheckConfirmation(file, []string{typed})); got != want {
			t.Errorf("%s: refused is %v", typed, got)
		}
	}
	if !refused(CheckConfirmation(Target{Databases: []string{"shop.eu"}}, []string{"shop"})) {
		t.Error("part of a server database's name confirmed it")
	}
}

func TestTheSuggestedFlagCanBePastedIntoAShell(t *testing.T) {
	for name, want := range map[string]string{"shop_prod-2.db": "shop_prod-2.db", "my prod": "'my prod'", "it's live": `'it'\''s live'`} {
		err := CheckProduction(Target{Databases: []string{name}}, nil)
		if err == nil || !strings.Contains(err.Error(), "--confirm "+want+" ") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
