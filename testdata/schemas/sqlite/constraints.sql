-- case: checks
-- large: 5000
CREATE TABLE t (
  n CHECK (typeof(n) = 'integer' AND n > 70000), word CHECK (typeof(word) = 'text' AND length(word) = 3), real_one CHECK (typeof(real_one) = 'real'),
  day TEXT NOT NULL CHECK (day IS date(day)), stamp TEXT NOT NULL CHECK (datetime(stamp) IS NOT NULL),
  iso TEXT NOT NULL CHECK (iso IS strftime('%Y-%m-%dT%H:%M:%SZ', iso)),
  code TEXT NOT NULL UNIQUE CHECK (code GLOB '[A-F][A-F]-[0-9][0-9][0-9]*' AND code NOT GLOB '*[^A-F0-9-]*'),
  tags TEXT NOT NULL CHECK (json_valid(tags) AND json_type(tags) = 'array' AND json_array_length(tags) = 4),
  doc TEXT NOT NULL, rank INTEGER NOT NULL AS (json_extract(doc, '$.rank')),
  started_at TEXT NOT NULL, ended_at TEXT NOT NULL CHECK (ended_at > started_at),
  since TEXT NOT NULL CHECK (since >= '2090-01-01'),
  lit INTEGER NOT NULL CHECK (lit IN (0, 1)), hue TEXT, CHECK (lit = (hue IS NOT NULL))
);

-- case: keys
-- large: 25000
CREATE TABLE a (id PRIMARY KEY, name TEXT NOT NULL COLLATE NOCASE UNIQUE, loose UNIQUE NOT NULL, created_on TEXT NOT NULL UNIQUE);
CREATE TABLE b (id TEXT PRIMARY KEY, a NOT NULL REFERENCES a, name NOT NULL REFERENCES a (name)) WITHOUT ROWID;
CREATE TABLE c (id INTEGER PRIMARY KEY, anything ANY NOT NULL UNIQUE, up INTEGER NOT NULL REFERENCES c) STRICT;
CREATE TABLE d (c TEXT NOT NULL REFERENCES c, b BLOB NOT NULL, UNIQUE (c, b));
