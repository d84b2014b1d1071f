-- case: ranges and lists
-- large: 5000
-- holds: SELECT count(DISTINCT grade) = 3 AND count(DISTINCT upper(size)) = 3 FROM t
CREATE TABLE t (
  tiny numeric(6, 5) NOT NULL CHECK (tiny > 0.99990 AND tiny < 1),
  huge bigint NOT NULL CHECK (huge > 9000000000000000000),
  below integer NOT NULL CHECK (below < -1000000),
  ratio real NOT NULL CHECK (ratio >= 0.1 AND ratio <= 0.3),
  grade char(1) NOT NULL CHECK (grade IN ('A', 'B', 'F')),
  size text NOT NULL CHECK (upper(size) IN ('S', 'M', 'L')),
  other integer NOT NULL CHECK (other NOT IN (1, 2, 3) AND other BETWEEN 1 AND 4),
  fives integer NOT NULL CHECK (fives % 500 = 0 AND fives > 0),
  odd integer NOT NULL CHECK (odd % 2 = 1),
  shifted integer NOT NULL CHECK (shifted * 2 + 7 > 50000),
  outside integer NOT NULL CHECK (outside < -5000 OR outside > 5000),
  cents numeric NOT NULL CHECK (cents = round(cents, 1)),
  flags integer NOT NULL CHECK (flags & 3 = 0),
  far numeric NOT NULL CHECK (abs(far) <= 0.5),
  price money NOT NULL CHECK (price > '5000'::money),
  wait interval NOT NULL CHECK (wait BETWEEN '5 minutes' AND '10 minutes')
);

-- case: dates
-- large: 5000
CREATE TABLE t (
  old date NOT NULL CHECK (old < '1900-01-01'),
  month date NOT NULL CHECK (month = date_trunc('month', month)),
  first date NOT NULL CHECK (extract(day FROM first) = 1),
  monday date NOT NULL CHECK (extract(isodow FROM monday) = 1),
  year timestamptz NOT NULL CHECK (extract(year FROM year AT TIME ZONE 'UTC') = 1999),
  due timestamptz NOT NULL CHECK (due > now()),
  born date NOT NULL CHECK (born <= current_date - interval '65 years'),
  seen timestamp NOT NULL CHECK (seen <= localtimestamp),
  opens time NOT NULL CHECK (opens BETWEEN '06:00' AND '06:30'),
  finite timestamptz NOT NULL CHECK (finite < 'infinity')
);
-- unpinned: recent
CREATE TABLE recent (at timestamptz NOT NULL CHECK (at > now() - interval '1 day' AND at <= now()));

-- case: lengths and patterns
-- large: 5000
CREATE TABLE t (
  exact text NOT NULL CHECK (length(exact) = 7),
  long text NOT NULL CHECK (length(long) >= 600),
  either text NOT NULL CHECK (length(either) IN (10, 13)),
  bytes text NOT NULL CHECK (octet_length(bytes) <= 3),
  blank text NOT NULL CHECK (btrim(blank) <> ''),
  email text NOT NULL UNIQUE CHECK (email ~* '^[a-z0-9._%+-]+@[a-z0-9.-]+\.[a-z]{2,}$'),
  plate text NOT NULL UNIQUE CHECK (plate ~ '^[A-Z]{2}-\d{4}$' AND plate NOT LIKE 'A%'),
  path text NOT NULL CHECK (path LIKE '/%' AND path NOT LIKE '%/' AND strpos(path, ' ') = 0),
  kind text NOT NULL CHECK (kind SIMILAR TO '(in|out)\_[0-9]{2}'),
  secret text NOT NULL CHECK (secret ~ '^(?=.*[A-Z])(?=.*\d).{12,}$'),
  shout text NOT NULL CHECK (shout = upper(shout)),
  scheme text NOT NULL CHECK (left(scheme, 6) = 'ftp://' AND right(scheme, 4) = '.iso'),
  digits text NOT NULL CHECK (digits::integer BETWEEN 5 AND 9),
  token text NOT NULL CHECK (token::uuid IS NOT NULL),
  at_sign text NOT NULL CHECK (position('@' IN at_sign) > 1),
  padded char(9) NOT NULL CHECK (padded ~ '^[0-9]{4}-?[0-9]{4}$'),
  twice text NOT NULL CHECK (twice ~ '^[ab]{2}$' AND twice ~ '^(.)\1$'),
  digest bytea NOT NULL CHECK (length(digest) = 48)
);
-- holds: SELECT bool_and(email LIKE '%@%example%') FROM t

-- case: between columns
-- large: 5000
CREATE TABLE ledger (
  total numeric(10, 2) NOT NULL, quantity integer NOT NULL CHECK (quantity > 0), unit numeric(8, 2) NOT NULL, rebate numeric(8, 2) NOT NULL,
  CHECK (total = quantity * unit - rebate), CHECK (rebate >= 0 AND rebate < unit)
);
CREATE TABLE ladder (d integer NOT NULL, c integer NOT NULL, b integer NOT NULL, a integer NOT NULL CHECK (a >= 0),
  CHECK (a < b AND b < c AND c < d AND d <= 5));
CREATE TABLE shares (x integer NOT NULL CHECK (x >= 0), y integer NOT NULL CHECK (y >= 0), z integer NOT NULL CHECK (z >= 0), CHECK (x + y + z = 100));
CREATE TABLE stays (arrives timestamptz NOT NULL, leaves timestamptz NOT NULL, nights integer NOT NULL,
  CHECK (leaves > arrives + interval '1 hour'), CHECK (leaves - arrives <= interval '3 hours'), CHECK (nights = leaves::date - arrives::date));
CREATE TABLE names (name text NOT NULL, folded text NOT NULL CHECK (folded = lower(name)), slug text NOT NULL, CHECK (slug <> name));
CREATE TABLE words (low text NOT NULL, high text NOT NULL, CHECK (low < high));
CREATE TABLE backwards (created_at timestamptz NOT NULL, updated_at timestamptz NOT NULL CHECK (updated_at < created_at));
CREATE TABLE paths (parent text NOT NULL, path text NOT NULL, CHECK (path LIKE parent || '/%'));

-- case: null patterns
-- large: 5000
-- holds: SELECT count(a) > 0 AND count(b) > 0 AND count(c) > 0 FROM summed
-- holds: SELECT count(a) > 0 AND count(a) < count(*) FROM together
-- holds: SELECT count(a) > 0 AND count(b) > 0 FROM debits
CREATE TABLE summed (a text, b date, c integer, CHECK ((a IS NOT NULL)::int + (b IS NOT NULL)::int + (c IS NOT NULL)::int = 1));
CREATE TABLE cased (a text, b text, CHECK (CASE WHEN a IS NULL THEN 0 ELSE 1 END + CASE WHEN b IS NULL THEN 0 ELSE 1 END = 1));
CREATE TABLE together (a text, b text, c text, CHECK (num_nulls(a, b, c) IN (0, 3)));
CREATE TABLE debits (a numeric, b numeric, CHECK (coalesce(a, 0) = 0 OR coalesce(b, 0) = 0), CHECK (coalesce(a, b) > 0));
CREATE TABLE rows (a text, b text, CHECK (ROW(a, b) IS NOT NULL OR ROW(a, b) IS NULL), CHECK (a IS DISTINCT FROM b OR a IS NULL));

-- case: state machines
-- large: 5000
-- holds: SELECT count(DISTINCT state) = 4 FROM parcels
-- holds: SELECT count(DISTINCT kind) = 2 FROM discounts
CREATE TYPE state AS ENUM ('packed', 'sent', 'arrived', 'lost');
CREATE TABLE parcels (state state NOT NULL, sent_at timestamptz, arrived_at timestamptz, reason text,
  CHECK (CASE state
    WHEN 'packed' THEN sent_at IS NULL AND arrived_at IS NULL
    WHEN 'arrived' THEN arrived_at > sent_at AND sent_at IS NOT NULL AND arrived_at IS NOT NULL
    ELSE sent_at IS NOT NULL AND arrived_at IS NULL END),
  CHECK ((state = 'lost') = (reason IS NOT NULL)));
CREATE TABLE discounts (kind text NOT NULL, amount numeric(10, 2) NOT NULL,
  CHECK (kind = 'percent' AND amount BETWEEN 0 AND 1 OR kind = 'fixed' AND amount >= 5000));
CREATE TABLE pairs (a text NOT NULL, b integer NOT NULL, CHECK ((a, b) IN (('x', 70001), ('y', 70002))));

-- case: JSON and arrays
-- large: 3000
CREATE TABLE t (
  doc jsonb NOT NULL CHECK (doc ?& ARRAY['id', 'tags'] AND jsonb_typeof(doc -> 'tags') = 'array' AND NOT doc ? 'secret'),
  deep jsonb NOT NULL CHECK ((deep #>> '{limits,max}') IS NOT NULL AND (deep -> 'limits' ->> 'max')::integer > 5000 AND deep ->> 'mode' IN ('a', 'b')),
  sub jsonb NOT NULL CHECK (sub @> '{"v": 2, "on": {"x": true}}'),
  list json NOT NULL CHECK (json_array_length(list) = 5),
  word jsonb NOT NULL CHECK (jsonb_typeof(word) = 'string'),
  spelled text NOT NULL CHECK (spelled::jsonb IS NOT NULL),
  seven integer[] NOT NULL CHECK (array_length(seven, 1) = 7 AND 0 < ALL (seven) AND 10 >= ALL (seven)),
  days text[] NOT NULL CHECK (days <@ ARRAY['mon', 'tue'] AND cardinality(days) > 0),
  roles text[] NOT NULL CHECK ('member' = ANY (roles) AND NOT roles && ARRAY['root']),
  span int4range NOT NULL CHECK (lower(span) >= 100000 AND NOT isempty(span))
);

-- case: user functions
-- large: 3000
CREATE FUNCTION divisible(n integer, by integer) RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS
  $$ DECLARE rest integer; BEGIN rest := n % by; IF rest = 0 THEN RETURN true; END IF; RETURN false; END $$;
CREATE FUNCTION known_zone(zone text) RETURNS boolean LANGUAGE plpgsql AS
  $$ BEGIN PERFORM now() AT TIME ZONE zone; RETURN true; END $$;
CREATE FUNCTION known_tier(tier text) RETURNS boolean LANGUAGE plpgsql AS
  $$ BEGIN IF tier = 'bronze' OR tier = 'gold' THEN RETURN true; END IF; RETURN false; END $$;
CREATE FUNCTION is_code(code text) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$ SELECT code ~ '^Q[0-9]{9}$' $$;
CREATE FUNCTION is_ref(ref text) RETURNS boolean LANGUAGE plpgsql AS
  $$ BEGIN IF ref !~ '^REF-[0-9]{6}$' THEN RAISE EXCEPTION 'bad reference %', ref; END IF; RETURN true; END $$;
CREATE DOMAIN triple AS integer CHECK (divisible(VALUE, 3));
CREATE TABLE t (id serial PRIMARY KEY, a triple NOT NULL, b integer NOT NULL UNIQUE CHECK (divisible(b, 2)),
  setting text NOT NULL CHECK (known_zone(setting)), label text NOT NULL CHECK (known_tier(label)), code text NOT NULL UNIQUE CHECK (is_code(code)),
  ref text NOT NULL UNIQUE CHECK (is_ref(ref)));
CREATE TABLE even_ids (id integer PRIMARY KEY CHECK (divisible(id, 2)));
CREATE TABLE kids (id integer PRIMARY KEY REFERENCES even_ids);

-- case: computed inputs
-- large: 5000
CREATE TABLE t (
  w smallint NOT NULL, h smallint NOT NULL, area smallint GENERATED ALWAYS AS (w * h) STORED,
  count text NOT NULL, counted integer GENERATED ALWAYS AS (count::integer) STORED,
  divisor integer NOT NULL CHECK (divisor BETWEEN 0 AND 1), share numeric GENERATED ALWAYS AS (10 / divisor) STORED,
  first text NOT NULL, last text NOT NULL, whole varchar(14) GENERATED ALWAYS AS (first || ' ' || last) STORED,
  body jsonb NOT NULL, owner text NOT NULL GENERATED ALWAYS AS (body ->> 'owner') STORED,
  price numeric(8, 2) NOT NULL, doubled numeric GENERATED ALWAYS AS (price * 2) STORED CHECK (doubled > 90000),
  raw text NOT NULL, address text NOT NULL, starts date NOT NULL, ends date NOT NULL
);
CREATE INDEX ON t ((raw::jsonb ->> 'k'));
CREATE INDEX ON t ((address::inet));
CREATE INDEX ON t (((body ->> 'rank')::integer));
CREATE INDEX ON t USING gist (daterange(starts, ends));

-- case: round and rare values
-- since: 14
-- large: 2500
CREATE TABLE t (
  power integer NOT NULL CHECK (power & (power - 1) = 0 AND power > 64), digits bigint NOT NULL CHECK (length(digits::text) = 13),
  slot time NOT NULL CHECK (extract(minute FROM slot) IN (0, 30) AND extract(second FROM slot) = 0),
  midnight timestamp NOT NULL CHECK (midnight::date = midnight), tagged bytea NOT NULL CHECK (get_byte(tagged, 0) < 8),
  urn text NOT NULL CHECK (split_part(urn, ':', 1) IN ('urn', 'arn') AND split_part(urn, ':', 3) <> ''),
  host inet NOT NULL CHECK (family(host) = 6), since daterange NOT NULL CHECK (upper_inf(since)),
  real_one numeric NOT NULL CHECK (real_one <> 'NaN' AND real_one < 'Infinity'), id uuid NOT NULL CHECK (substr(id::text, 15, 1) = '7'),
  cart jsonb NOT NULL CHECK (jsonb_path_exists(cart, '$.items[*].sku'))
);
CREATE TABLE sums (a numeric(5, 2) NOT NULL, b numeric(5, 2) NOT NULL, c numeric(5, 2) NOT NULL, CHECK (abs(a + b - c) < 0.01));
CREATE TABLE shifts (starts timestamptz NOT NULL, ends timestamptz NOT NULL, CHECK (starts::date = ends::date AND starts < ends));

-- case: geometry
-- extension: postgis
-- holds: SELECT bool_and(st_isvalid(plot) AND st_srid(spot) = 3857 AND st_ndims(spot) = 3) FROM t
CREATE TABLE t (spot geometry(PointZ, 3857) NOT NULL, route geography(LineString) NOT NULL,
  plot geometry NOT NULL CHECK (geometrytype(plot) = 'MULTIPOLYGON') CHECK (st_srid(plot) = 4326) CHECK (st_ndims(plot) = 2));

-- case: nothing passes
-- unsolved: never_passes
-- unsolved: contradiction
-- unsolved: --skip-unsolved
CREATE FUNCTION never(n integer) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN PERFORM 1; RETURN n IS NULL; END $$;
CREATE TABLE a (n integer NOT NULL CONSTRAINT never_passes CHECK (never(n)));
CREATE TABLE b (x integer NOT NULL, y integer NOT NULL, CONSTRAINT contradiction CHECK (x < y AND y < x));

-- case: only NULL passes
-- holds: SELECT count(n) + count(m) = 0 FROM t
CREATE FUNCTION never(n integer) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN PERFORM 1; RETURN n IS NULL; END $$;
CREATE TABLE t (n integer CHECK (never(n)), m integer CHECK (m > 5 AND m < 3));
