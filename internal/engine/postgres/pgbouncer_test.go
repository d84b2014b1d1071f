package postgres

import (
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/testdb"
)

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	return listener
}

func addressOf(t *testing.T, db *testdb.DB) *url.URL {
	t.Helper()
	address, err := url.Parse(db.DSN)
	if err != nil {
		t.Fatal(err)
	}
	return address
}

// pooled returns a DSN that goes through PgBouncer in transaction mode.
func pooled(t *testing.T, db *testdb.DB) string {
	program, err := exec.LookPath("pgbouncer")
	if err != nil {
		program = "/usr/sbin/pgbouncer"
	}
	listener, address := listen(t), addressOf(t, db)
	host, port, _ := net.SplitHostPort(listener.Addr().String())
	password, _ := address.User.Password()
	config := filepath.Join(t.TempDir(), "pgbouncer.ini")
	text := fmt.Sprintf("[databases]\n%s = host=%s port=%s user=%[1]s password=%[4]s\n[pgbouncer]\nlisten_addr = %s\nlisten_port = %s\n"+
		"unix_socket_dir =\nauth_type = any\npool_mode = transaction\nserver_round_robin = 1\n",
		db.Name, address.Hostname(), address.Port(), password, host, port)
	if os.Geteuid() == 0 {
		text += "user = nobody\n"
	}
	if err := os.WriteFile(config, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	_ = listener.Close()
	bouncer := exec.CommandContext(t.Context(), program, config)
	if err := bouncer.Start(); err != nil {
		t.Fatalf("this test needs the pgbouncer package: %v", err)
	}
	t.Cleanup(func() { _ = bouncer.Wait() })
	address.Host = listener.Addr().String()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if conn, err := net.Dial("tcp", address.Host); err == nil {
			_ = conn.Close()
			return address.String()
		}
	}
	t.Fatal("PgBouncer did not start")
	return ""
}

func TestThroughPgBouncer(t *testing.T) {
	db := newDB(t, family)
	dsn := pooled(t, db)
	for _, s := range []seeding{
		{fills: familyFills(3)}, {fills: familyFills(rebuildRows)}, {fills: familyFills(taskRows), options: engine.Options{Jobs: splitJobs}},
	} {
		seeding{dsn: dsn, fills: []fill{{table: "parents", rows: 3, columns: "id id"}, {table: "children"}}}.fails(t, "more than once")
		s.dsn = dsn
		s.run(t)
		want(t, db, "SELECT count(*) FROM children", fmt.Sprint(s.fills[1].rows))
	}
	want(t, db, "SELECT count(*) FROM pg_locks l JOIN pg_database d ON d.oid = l.database WHERE locktype = 'advisory' AND datname = current_database()", "0")
}
