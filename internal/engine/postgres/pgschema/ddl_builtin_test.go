package pgschema_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
)

func TestPostGISIsKnownOffline(t *testing.T) {
	enginetest.Expect(t, enginetest.ReadDDL(t, "postgres", `
		CREATE EXTENSION IF NOT EXISTS postgis;
		CREATE TABLE t (g geography(Point));
		SELECT AddGeometryColumn('t', 'flat', 4326, 'POINT', 2);
		SELECT AddGeometryColumn('public', 't', 'high', 3857, 'POINT', 3);
		SELECT AddGeometryColumn('t', 'measured', 4326, 'POINTM', 3);
		SELECT AddGeometryColumn('t', 'full', 4326, 'POINT', 4)`), `
		table spatial_ref_sys protected(part of the extension postgis)
		t.g geography POINT/4326
		t.flat geometry POINT/4326
		t.high geometry POINTZ/3857
		t.measured geometry POINTM/4326
		t.full geometry POINTZM/4326`)
}
