//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

type service struct {
	Command, Volumes, Ports []string
	Environment             map[string]string
	Healthcheck             struct{ Test []string }
}

func composeServices(t *testing.T) map[string]service {
	var file struct{ Services map[string]service }
	readYAML(t, "docker-compose.yml", &file)
	return file.Services
}

// migrate does what the database's image does with the folder that is mounted in it.
// The image lets no client in until it has run every file, so they go as one script.
func migrate(t *testing.T, db *testdb.DB, database service) {
	folder, _, _ := strings.Cut(database.Volumes[0], ":")
	files, _ := filepath.Glob(filepath.Join(testdb.InCheckout(t, folder), "*.sql"))
	var script strings.Builder
	for _, file := range files {
		script.WriteString(readFile(t, file))
	}
	db.Exec(t, script.String())
}

func wantAppToSeeRows(t *testing.T, db *testdb.DB, app service) {
	t.Helper()
	if got := db.Int(t, app.Command[len(app.Command)-1]); got != 200 {
		t.Errorf("the application sees %d rows", got)
	}
}

func TestComposeDaemon(t *testing.T) {
	services, db := composeServices(t), testdb.Postgres(t)
	seeder := services["postgres-seeder"]
	serve := command(t, binary, seeder.Command...)
	serve.Env = append(serve.Env, "SEEDER_DSN="+db.DSN, "SEEDER_LISTEN=127.0.0.1:0", "SEEDER_TOKEN=sesame")
	p := launch(t, serve)
	listen := "SEEDER_LISTEN=" + p.address()
	healthy := func() bool {
		check := command(t, binary, seeder.Healthcheck.Test[2:]...)
		check.Env = append(check.Env, listen)
		return check.Run() == nil
	}
	if healthy() {
		t.Error("healthy before the migrations")
	}
	migrate(t, db, services["postgres"])
	p.await(`"msg":"ready"`)
	if !healthy() {
		t.Error("not healthy once ready")
	}
	wantAppToSeeRows(t, db, services["postgres-app"])
	if code := p.end(syscall.SIGTERM); code != 0 || strings.Contains(strings.Join(p.seen, ""), "sesame") {
		t.Errorf("exit code %d after %q", code, p.seen)
	}
}

func TestComposeOneShot(t *testing.T) {
	services, db := composeServices(t), testdb.MySQL(t)
	migrate(t, db, services["mysql"])
	for range 2 {
		refill := command(t, binary, services["mysql-seeder"].Command...)
		refill.Env = append(refill.Env, "SEEDER_DSN="+db.DSN)
		succeed(t, refill)
		wantAppToSeeRows(t, db, services["mysql-app"])
	}
}

func TestComposePublishesOnLoopbackOnly(t *testing.T) {
	for name, service := range composeServices(t) {
		for _, port := range service.Ports {
			if !strings.HasPrefix(port, "127.0.0.1:") {
				t.Errorf("%s publishes %s", name, port)
			}
		}
	}
}

func TestComposeAcceptsTheFile(t *testing.T) {
	validate := exec.CommandContext(t.Context(), "docker-compose", "config", "--quiet")
	if validate.Err != nil {
		validate = exec.CommandContext(t.Context(), "docker", "compose", "config", "--quiet")
	}
	if validate.Err != nil && os.Getenv("CI") == "" {
		t.Skip("docker-compose.yml is NOT validated: install docker-compose")
	}
	validate.Dir = testdb.InCheckout(t, ".")
	succeed(t, validate)
}
