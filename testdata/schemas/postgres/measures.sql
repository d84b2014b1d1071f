-- case: subnets and masks
-- large: 2500
-- holds: SELECT count(DISTINCT office) > 20 AND count(DISTINCT masklen(link)) = 2 AND count(DISTINCT uplink) > 3 FROM routers
-- holds: SELECT bool_and(v6 << '2001:db8::/32') FROM routers
CREATE DOMAIN office_address AS inet CHECK (VALUE <<= '192.168.0.0/16' AND family(VALUE) = 4);
CREATE TABLE routers (
  address inet PRIMARY KEY CHECK (address << '10.20/16'),
  office office_address NOT NULL,
  spares office_address[] NOT NULL,
  block cidr NOT NULL UNIQUE CHECK (masklen(block) BETWEEN 14 AND 17),
  link cidr NOT NULL CHECK (masklen(link) IN (30, 31)),
  uplink cidr NOT NULL CHECK (uplink >> '172.20.1.1'),
  v6 inet NOT NULL CHECK (family(v6) = 6),
  site cidr NOT NULL UNIQUE CHECK ('fd00::/8' >> site AND masklen(site) = 64),
  outside inet NOT NULL CHECK (NOT outside <<= ANY ('{10.0.0.0/8, 192.0.2.0/24, 198.51.100.0/24, 203.0.113.0/24}')),
  leased inet NOT NULL CHECK (leased BETWEEN '10.0.0.10' AND '10.0.0.99'),
  near inet NOT NULL CHECK (near && '100.64.4.0/22'),
  whole inet NOT NULL CHECK (whole = network(whole) AND masklen(whole) < 30)
);
CREATE TABLE probes (router inet NOT NULL REFERENCES routers CHECK (router << '10.20.0.0/17'));

-- case: addresses within another column's network
-- large: 2500
CREATE TABLE lans (
  net cidr PRIMARY KEY,
  gateway inet NOT NULL CHECK (gateway << net),
  printer inet NOT NULL UNIQUE CHECK (printer << '172.16.0.0/12' AND net >> printer AND printer <> gateway),
  guests cidr NOT NULL CHECK (guests << net)
);
CREATE TABLE leases (net cidr NOT NULL REFERENCES lans, address inet NOT NULL UNIQUE CHECK (address <<= net));

-- case: a subnet with fewer addresses than rows
-- gets: t=16
CREATE TABLE t (address inet PRIMARY KEY CHECK (address << '10.1.1.16/28'));

-- case: ltree depths and ancestors
-- extension: ltree
-- large: 2500
-- holds: SELECT count(DISTINCT nlevel(even)) = 2 AND count(DISTINCT deep) > 20 AND count(DISTINCT above) > 1 FROM t
CREATE DOMAIN unit_path AS ltree CHECK (nlevel(VALUE) BETWEEN 2 AND 6 AND VALUE <@ 'Company');
CREATE TABLE t (
  id serial PRIMARY KEY,
  unit unit_path NOT NULL UNIQUE,
  root ltree NOT NULL UNIQUE CHECK (nlevel(root) = 1),
  deep ltree NOT NULL CHECK (nlevel(deep) > 7),
  even ltree NOT NULL CHECK (nlevel(even) IN (2, 4)),
  above ltree NOT NULL CHECK (above @> 'a.b.c.d'),
  queried ltree NOT NULL UNIQUE CHECK (queried ~ 'shop.*{1,2}.sale|new'),
  negated ltree NOT NULL CHECK (negated ~ '*.Draft*.!old.*' AND NOT negated ~ '*{2}'),
  listed ltree NOT NULL CHECK (listed ? ARRAY['a.*{2}', 'B@.*']::lquery[]),
  headed ltree NOT NULL CHECK (subpath(headed, 0, 1) = 'home'),
  numbers ltree NOT NULL CHECK (numbers::text ~ '^[0-9]+(\.[0-9]+)*$')
);
CREATE TABLE nodes (
  id serial PRIMARY KEY,
  parent ltree NOT NULL,
  child ltree NOT NULL UNIQUE CHECK (child <@ parent AND nlevel(child) = nlevel(parent) + 1),
  own ltree NOT NULL UNIQUE CHECK (own = parent || id::text),
  depth smallint NOT NULL CHECK (depth BETWEEN 5 AND 7),
  measured ltree NOT NULL CHECK (nlevel(measured) = depth)
);

-- case: hstore keys and members
-- extension: hstore
-- large: 2500
-- holds: SELECT count(DISTINCT labels -> 'stage') = 2 AND count(DISTINCT contact -> 'email') > 20 AND bool_and(stock ? 'count') FROM t
CREATE DOMAIN labels AS hstore CHECK (VALUE ? 'stage' AND VALUE -> 'stage' IN ('test', 'live'));
CREATE TABLE t (
  labels labels NOT NULL,
  contact hstore NOT NULL UNIQUE CHECK (contact ?& ARRAY['email', 'city']),
  either hstore NOT NULL CHECK (either ?| ARRAY['x', 'y'] AND NOT either ?| ARRAY['x', 'color']),
  odd hstore NOT NULL CHECK (exist(odd, 'a=>b') AND defined(odd, 'say "hi"')),
  fixed hstore NOT NULL CHECK (fixed @> 'unit=>kg, note=>NULL'),
  stock hstore NOT NULL CHECK ((stock -> 'count')::int BETWEEN 1 AND 9),
  coded hstore NOT NULL CHECK (coded -> 'sku' ~ '^[A-Z]{3}$' AND coded -> 'sku' IS NOT NULL),
  closed hstore NOT NULL CHECK (akeys(closed) <@ ARRAY['a', 'b'] AND closed ? 'a')
);

-- case: array dimensions
-- large: 2500
-- holds: SELECT bool_and(array_ndims(matrix) = 2 AND array_length(seats, 2) = 3 AND cardinality(cube) = 12 AND array_lower(week, 1) = 0) FROM t
-- holds: SELECT count(DISTINCT array_dims(square)) > 1 AND count(DISTINCT array_ndims(either)) = 2 AND count(board[3][3]) = count(*) FROM t
CREATE DOMAIN board AS smallint[] CHECK (array_dims(VALUE) = '[1:3][1:3]' AND 0 <= ALL (VALUE) AND 2 >= ALL (VALUE));
CREATE TABLE t (
  board board NOT NULL,
  matrix integer[] NOT NULL UNIQUE CHECK (array_ndims(matrix) = 2),
  seats text[] NOT NULL CHECK (array_length(seats, 1) = 2 AND array_length(seats, 2) = 3),
  week numeric(3, 1)[] NOT NULL CHECK (array_lower(week, 1) = 0 AND array_upper(week, 1) = 6),
  cube float8[] NOT NULL CHECK (array_ndims(cube) = 3 AND cardinality(cube) = 12),
  square boolean[] NOT NULL CHECK (array_ndims(square) = 2 AND array_length(square, 1) = array_length(square, 2)),
  either date[] NOT NULL CHECK (array_ndims(either) IN (1, 3)),
  corner integer[] NOT NULL CHECK (corner[2][5] IS NOT NULL AND corner[2][5] < 0),
  width integer NOT NULL CHECK (width BETWEEN 6 AND 9),
  tiles point[] NOT NULL CHECK (array_length(tiles, 2) = width)
);
