package pgschema_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestOwnOperatorsAndCastsAreNeverTakenForBuiltins(t *testing.T) {
	const script = `
		CREATE TYPE size AS ENUM ('s', 'l', 'm');
		CREATE FUNCTION secret(size, size) RETURNS bool LANGUAGE plpgsql AS 'DECLARE n int; BEGIN RETURN n > 0; END';
		CREATE FUNCTION inches(size) RETURNS int LANGUAGE plpgsql IMMUTABLE AS 'DECLARE n int; BEGIN RETURN n; END';
		CREATE OPERATOR < (LEFTARG = size, RIGHTARG = size, FUNCTION = secret);
		CREATE OPERATOR > (LEFTARG = size, RIGHTARG = size, FUNCTION = secret);
		DROP OPERATOR > (size, size);
		CREATE CAST (size AS int) WITH FUNCTION inches(size);
		CREATE CAST (size AS bool) WITH INOUT;
		DROP CAST (size AS bool);
		ALTER FUNCTION secret RENAME TO smaller;
		CREATE TABLE own (a size, b size, CHECK (a < b));
		CREATE TABLE listed (a size, b size, CHECK (a < ALL (ARRAY[b])));
		CREATE TABLE dropped (a size, b size, CHECK (a > b));
		CREATE TABLE plain (a int, b int, CHECK (a - 1 < b));
		CREATE TABLE converted (a size CHECK (a::int = 2));`
	const want = `
		own check public.smaller(a, b)
		listed check public.smaller(a, b)
		dropped check >(a, b)
		plain check <(-(a, 1), b)
		converted check =(public.inches(a)::int4, 2)`
	enginetest.Expect(t, enginetest.Read(t, pgschema.ReadCatalog, testdb.Postgres(t), script), want)
	enginetest.Expect(t, enginetest.ReadDDL(t, "postgres", script), want)
}

func TestACallChoosesAmongOverloads(t *testing.T) {
	const script = `
		CREATE FUNCTION ok(n int, most int DEFAULT 9) RETURNS bool LANGUAGE sql AS 'SELECT n < most';
		CREATE FUNCTION ok(s text) RETURNS bool LANGUAGE sql AS 'SELECT ok(length(s), most => 3)';
		CREATE FUNCTION endless(n int) RETURNS bool LANGUAGE plpgsql AS 'BEGIN RETURN endless(n); END';
		CREATE FUNCTION abs(n int) RETURNS int LANGUAGE sql AS 'SELECT 0 * n';
		CREATE TABLE numbers (n int CHECK (ok(n)));
		CREATE TABLE texts (s text CHECK (ok(s)));
		CREATE TABLE loops (n int CHECK (endless(n)));
		CREATE TABLE hidden (n int CHECK (abs(n) > 0));
		CREATE TABLE qualified (n int CHECK (public.abs(n) > 0));`
	const want = `
		numbers check <(n, 9)
		texts check <(char_length(s), 3)
		loops check public.endless(n)
		hidden check >(abs(n), 0)
		qualified check >(*(0, n), 0)`
	enginetest.Expect(t, enginetest.Read(t, pgschema.ReadCatalog, testdb.Postgres(t), script), want)
	enginetest.Expect(t, enginetest.ReadDDL(t, "postgres", script), want)
}
