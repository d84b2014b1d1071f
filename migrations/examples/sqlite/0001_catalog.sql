-- A lending library: what is on the shelves.

CREATE TABLE authors (
    id         INTEGER PRIMARY KEY,
    first_name TEXT NOT NULL,
    last_name  TEXT NOT NULL,
    birth_date DATE,
    website    TEXT
);

CREATE TABLE publishers (
    id    INTEGER PRIMARY KEY,
    name  TEXT NOT NULL,
    email TEXT,
    city  TEXT
);

CREATE TABLE genres (
    id        INTEGER PRIMARY KEY,
    parent_id INTEGER REFERENCES genres (id),
    depth     INTEGER NOT NULL DEFAULT 0,
    name      TEXT NOT NULL,
    slug      TEXT NOT NULL UNIQUE
);

CREATE TABLE books (
    id           INTEGER PRIMARY KEY,
    publisher_id INTEGER NOT NULL REFERENCES publishers (id),
    genre_id     INTEGER NOT NULL REFERENCES genres (id),
    isbn         CHAR(13) NOT NULL UNIQUE,
    title        TEXT NOT NULL,
    summary      TEXT,
    format       TEXT NOT NULL DEFAULT 'paperback' CHECK (format IN ('paperback', 'hardcover', 'audiobook')),
    page_count   INTEGER CHECK (page_count > 0),
    review_count INTEGER NOT NULL DEFAULT 0,
    price        NUMERIC(6, 2) NOT NULL CHECK (price >= 0),
    published_on DATE NOT NULL
);
CREATE INDEX books_genre ON books (genre_id);

CREATE TABLE book_authors (
    book_id   INTEGER NOT NULL REFERENCES books (id) ON DELETE CASCADE,
    author_id INTEGER NOT NULL REFERENCES authors (id),
    PRIMARY KEY (book_id, author_id)
);
