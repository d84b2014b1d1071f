-- case: a key that is computed from two foreign keys
-- large: 2500
CREATE TABLE aisles (id integer PRIMARY KEY);
CREATE TABLE shelves (id integer PRIMARY KEY);
CREATE TABLE places (
  id bigint PRIMARY KEY,
  aisle_id integer NOT NULL,
  shelf_id integer NOT NULL,
  FOREIGN KEY (aisle_id) REFERENCES aisles (id),
  FOREIGN KEY (shelf_id) REFERENCES shelves (id),
  CHECK (id = aisle_id * 10000 + shelf_id)
);
CREATE TABLE crates (id integer PRIMARY KEY, place_id bigint NOT NULL, FOREIGN KEY (place_id) REFERENCES places (id));
