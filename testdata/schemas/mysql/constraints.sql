-- case: collations and prefixes
-- large: 25000
CREATE TABLE t (code CHAR(3) COLLATE utf8mb4_general_ci PRIMARY KEY, name VARCHAR(60) CHARACTER SET latin1 NOT NULL UNIQUE,
  email VARCHAR(200) NOT NULL, body TEXT NOT NULL, raw BLOB NOT NULL, id BINARY(16) NOT NULL UNIQUE, u BIGINT UNSIGNED NOT NULL UNIQUE,
  title VARCHAR(80) NOT NULL, folded VARCHAR(80) AS (lower(title)) STORED UNIQUE,
  UNIQUE (email(12)), UNIQUE (body(4)), UNIQUE (raw(3)));

-- case: checks
-- mariadb: a CHECK need not be boolean
-- large: 5000
-- holds: SELECT count(a) > 0 AND count(b) > 0 FROM t
CREATE TABLE t (a INT, b INT, CHECK ((a IS NULL) + (b IS NULL) = 1), c INT, d INT, CHECK ((c IS NULL) XOR (d IS NULL)),
  paid TINYINT(1) NOT NULL, paid_on DATE, CHECK (IF(paid, paid_on IS NOT NULL, paid_on IS NULL)),
  code VARCHAR(12) NOT NULL CHECK (code REGEXP '^[[:upper:]]{3}[[:digit:]]+$'), pem TEXT NOT NULL CHECK (SUBSTR(pem, 1, 5) = '-----'),
  starts DATE NOT NULL, ends DATE NOT NULL, CHECK (DATEDIFF(ends, starts) BETWEEN 1 AND 3),
  sent DATETIME NOT NULL, due DATETIME NOT NULL, CHECK (due = sent + INTERVAL 2 DAY),
  stock INT UNSIGNED NOT NULL, held INT UNSIGNED NOT NULL, CHECK (stock - held < 50),
  doc JSON NOT NULL CHECK (JSON_TYPE(doc) = 'ARRAY' AND JSON_LENGTH(doc) >= 4),
  prefs JSON NOT NULL CHECK (JSON_CONTAINS_PATH(prefs, 'one', '$.lang') AND JSON_VALUE(prefs, '$.size') > 5000),
  made YEAR NOT NULL CHECK (made < 1950), level ENUM('1', '2', '3') NOT NULL CHECK (level <> '2'),
  rights SET('r', 'w', 'x') NOT NULL CHECK (FIND_IN_SET('r', rights) > 0));

-- case: partitions and narrow ids
-- large: 3000
-- gets: narrow=115
-- holds: SELECT max(id) < 127 FROM narrow
CREATE TABLE narrow (id TINYINT AUTO_INCREMENT PRIMARY KEY);
CREATE TABLE by_day (at DATETIME NOT NULL) PARTITION BY RANGE (TO_DAYS(at)) (PARTITION p VALUES LESS THAN (TO_DAYS('1988-01-01')));
CREATE TABLE by_list (region VARCHAR(4) NOT NULL, n INT NOT NULL) PARTITION BY LIST COLUMNS (region, n)
  (PARTITION p VALUES IN (('eu', 7001)), PARTITION q VALUES IN (('us', 7002)));

-- case: triggers that fill other tables
-- holds: SELECT (SELECT count(*) FROM wallets) = (SELECT count(*) FROM members)
CREATE TABLE members (id INT AUTO_INCREMENT PRIMARY KEY);
CREATE TABLE wallets (member INT PRIMARY KEY, FOREIGN KEY (member) REFERENCES members (id));
CREATE TABLE payments (wallet INT NOT NULL, FOREIGN KEY (wallet) REFERENCES wallets (member));
CREATE TRIGGER open_wallet AFTER INSERT ON members FOR EACH ROW INSERT INTO wallets VALUES (NEW.id);
