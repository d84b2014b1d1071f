-- case: functions that are written out
-- large: 2500
-- holds: SELECT count(DISTINCT pin) > 20 AND bool_and(score BETWEEN 9001 AND 9500) FROM t
CREATE FUNCTION all_digits(s text, count integer DEFAULT 8) RETURNS boolean LANGUAGE sql
  AS $$ SELECT s ~ '^[0-9]+$' AND length(s) = count $$;
CREATE FUNCTION within(integer, integer, integer) RETURNS boolean LANGUAGE sql IMMUTABLE STRICT AS 'SELECT $1 BETWEEN $2 AND $3';
CREATE FUNCTION within(text, integer, integer) RETURNS boolean LANGUAGE sql IMMUTABLE AS 'SELECT within(length($1), $2, $3)';
CREATE FUNCTION band(n integer) RETURNS text LANGUAGE plpgsql IMMUTABLE AS $$ BEGIN
  IF n > 9000 THEN
    IF n > 9500 THEN RETURN 'top'; END IF;
    RETURN 'high';
  ELSIF n < 0 THEN
    RAISE EXCEPTION '% is negative', n;
  END IF;
  RETURN 'low';
END $$;
CREATE FUNCTION is_ticket(s text) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN
  IF s !~ '^t[0-9]{6}$' THEN RAISE EXCEPTION 'not a ticket'; END IF;
  RETURN true;
END $$;
CREATE FUNCTION is_host(s text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
  form CONSTANT text := '^[a-z]+[.]corp$';
  size integer;
BEGIN
  size := length(s);
  size := size - 5;
  RETURN s ~ form AND size > 3;
END $$;
CREATE FUNCTION among(s text, VARIADIC list text[]) RETURNS boolean LANGUAGE sql AS 'SELECT s = ANY (list)';
CREATE FUNCTION half(n numeric) RETURNS numeric LANGUAGE sql IMMUTABLE AS 'SELECT n / 2';
CREATE FUNCTION most_guests() RETURNS integer LANGUAGE sql STABLE AS 'SELECT 3';
CREATE DOMAIN pin AS text CHECK (all_digits(VALUE, count => 4));
CREATE TABLE t (
  account text NOT NULL UNIQUE CHECK (all_digits(account)),
  pin pin NOT NULL,
  branch text NOT NULL CHECK (all_digits(count := 2, s := branch)),
  altitude integer CHECK (within(altitude, 7000, 7100)),
  motto varchar(90) NOT NULL CHECK (within(motto, 50, 52)),
  score integer NOT NULL CHECK (band(score) = 'high'),
  ticket text NOT NULL UNIQUE CHECK (is_ticket(ticket)),
  host text NOT NULL CHECK (is_host(host)),
  wing text NOT NULL CHECK (among(wing, 'w1', 'w2')),
  three integer NOT NULL CHECK (half(three) = 1.5),
  guests integer NOT NULL CHECK (guests BETWEEN 1 AND most_guests())
);

-- case: functions in the standard's syntax
-- since: 14
CREATE FUNCTION is_even(integer) RETURNS boolean LANGUAGE sql IMMUTABLE RETURN $1 % 2 = 0;
CREATE FUNCTION is_far(distance integer) RETURNS boolean LANGUAGE sql IMMUTABLE
  BEGIN ATOMIC SELECT is_even(distance) AND distance > 1000000; END;
CREATE TABLE t (distance integer NOT NULL UNIQUE CHECK (is_far(distance)));

-- case: a unique index on a function that merges values
-- gets: t=12
CREATE FUNCTION hour_hand(n integer) RETURNS integer LANGUAGE sql IMMUTABLE AS 'SELECT n % 12';
CREATE TABLE t (hours integer NOT NULL CHECK (hours >= 0));
CREATE UNIQUE INDEX ON t (hour_hand(hours));

-- case: operators of the schema's own
-- holds: SELECT count(DISTINCT (cargo).size) > 20 FROM loads
CREATE TYPE quantity AS (size numeric(8, 1), unit varchar(3));
CREATE FUNCTION no_less(a quantity, b quantity) RETURNS boolean LANGUAGE sql AS 'SELECT a.unit = b.unit AND a.size >= b.size';
CREATE FUNCTION no_more(quantity, quantity) RETURNS boolean LANGUAGE sql AS 'SELECT ($1).size <= ($2).size';
CREATE OPERATOR >= (LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = no_less);
CREATE OPERATOR <= (LEFTARG = quantity, RIGHTARG = quantity, PROCEDURE = no_more);
CREATE FUNCTION ends_in(text, integer) RETURNS boolean LANGUAGE sql AS $$ SELECT $1 LIKE '%' || $2::text $$;
CREATE OPERATOR = (LEFTARG = text, RIGHTARG = integer, FUNCTION = ends_in);
CREATE FUNCTION five_above(integer, integer) RETURNS boolean LANGUAGE sql AS 'SELECT $1 - $2 = 5';
CREATE OPERATOR = (LEFTARG = integer, RIGHTARG = integer, FUNCTION = five_above);
CREATE FUNCTION is_huge(integer) RETURNS boolean LANGUAGE sql AS 'SELECT $1 > 1000000';
CREATE OPERATOR @ (RIGHTARG = integer, FUNCTION = is_huge);
CREATE TABLE loads (
  cargo quantity NOT NULL CHECK (cargo >= ROW(5000, 'kg')::quantity),
  fuel quantity NOT NULL CHECK (fuel BETWEEN ROW(1, 'l')::quantity AND '(3,l)'),
  debt quantity NOT NULL CHECK ((debt).size < 0),
  plate text NOT NULL CHECK (plate IN (77, 88)),
  six integer NOT NULL CHECK (six OPERATOR(public.=) 1),
  one integer NOT NULL CHECK (one = 1),
  distance integer NOT NULL CHECK (OPERATOR(public.@) distance)
);

-- case: casts and overloads of the schema's own
-- gets: shifts=20
CREATE TYPE urgency AS ENUM ('now', 'never', 'soon');
CREATE FUNCTION weight(u urgency) RETURNS integer LANGUAGE sql IMMUTABLE AS $$ SELECT CASE u::text WHEN 'never' THEN 0 ELSE 1 END $$;
CREATE CAST (urgency AS integer) WITH FUNCTION weight(urgency) AS IMPLICIT;
CREATE FUNCTION length(urgency) RETURNS integer LANGUAGE sql IMMUTABLE AS 'SELECT 10 * weight($1)';
CREATE TABLE tasks (
  written urgency NOT NULL CHECK (CAST(written AS integer) = 0),
  implied urgency NOT NULL CHECK (implied >= 1),
  measured urgency NOT NULL CHECK (length(measured) = 0),
  title text NOT NULL CHECK (length(title) = 7)
);
CREATE TABLE shifts (day integer NOT NULL CHECK (day BETWEEN 1 AND 10), urgency urgency NOT NULL);
CREATE UNIQUE INDEX ON shifts (day, (urgency::integer));

-- case: patterns that look around
-- large: 2500
CREATE TABLE t (
  login text NOT NULL UNIQUE CHECK (login ~ '^(?:[0-9]|_(?![_0])){6,12}$'),
  secret text NOT NULL CHECK (secret ~ '^(?=.*[0-9])(?=.*[#%])(?!.*aa).{10,}$'),
  mailbox text NOT NULL CHECK (mailbox ~ '^[a.]{3,9}(?<![.])@x$'),
  note text NOT NULL CHECK (note ~ '(?<=id-)[0-9]{3}(?![0-9])'),
  plain text NOT NULL CHECK (plain !~ '^(?=.*e)(?=.*a)')
);

-- case: functions that test each element of an array
-- large: 2500
-- holds: SELECT count(DISTINCT codes) > 10 AND count(DISTINCT ports) > 10 AND count(DISTINCT marks) > 10 FROM t
CREATE FUNCTION all_coded(list text[]) RETURNS boolean LANGUAGE sql IMMUTABLE
  AS $$ SELECT NOT EXISTS (SELECT 1 FROM unnest(list) AS item WHERE item IS NULL OR item !~ '^Q[0-9]{4}$') $$;
CREATE FUNCTION all_above(list integer[], least_value integer) RETURNS boolean LANGUAGE sql IMMUTABLE
  AS 'SELECT bool_and(n > least_value) FROM unnest(list) numbers (n)';
CREATE FUNCTION has_negative(list numeric[]) RETURNS boolean LANGUAGE plpgsql IMMUTABLE
  AS 'BEGIN RETURN coalesce((SELECT bool_or(n < 0) FROM unnest(list) n), false); END';
CREATE TABLE t (
  codes text[] NOT NULL CHECK (all_coded(codes)),
  ports integer[] NOT NULL CHECK (all_above(ports, 50000)),
  marks numeric(5, 1)[] NOT NULL CHECK (has_negative(marks))
);
