-- case: temporal keys and virtual columns
-- large: 3000
-- extension: btree_gist
CREATE TABLE staff (id serial PRIMARY KEY);
CREATE TABLE posts (staff integer REFERENCES staff, held tsrange, PRIMARY KEY (staff, held WITHOUT OVERLAPS));
CREATE TABLE wages (staff integer NOT NULL, held tsrange NOT NULL, cents smallint NOT NULL,
  doubled smallint GENERATED ALWAYS AS (cents * 40) VIRTUAL CHECK (doubled > 100),
  UNIQUE (staff, held WITHOUT OVERLAPS), FOREIGN KEY (staff, PERIOD held) REFERENCES posts (staff, PERIOD held));
CREATE TABLE loose (n integer NOT NULL CHECK (n > 90000) NOT ENFORCED);
-- holds: SELECT min(n) > 90000 FROM loose
