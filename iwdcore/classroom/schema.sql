-- Version 1. Saved rooms depend on it, so it never changes: schema_2.sql goes on from here.
CREATE TABLE lecturer (key TEXT NOT NULL);
CREATE TABLE rooms (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    code TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    joining INTEGER NOT NULL DEFAULT 1
);
CREATE TABLE students (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    token_hash TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    number TEXT NOT NULL,
    nickname TEXT NOT NULL
);
CREATE INDEX students_by_room ON students (room, number);
CREATE TABLE votes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    subject TEXT NOT NULL,
    wording TEXT NOT NULL, -- JSON: language -> [question, option, option, ...]
    earlier INTEGER REFERENCES votes ON DELETE CASCADE, -- the first vote, if this is the second
    state TEXT NOT NULL DEFAULT 'open' -- or 'shown', or 'ended'
);
CREATE INDEX votes_by_room ON votes (room);
CREATE TABLE ballots (
    vote INTEGER NOT NULL REFERENCES votes ON DELETE CASCADE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    choice INTEGER NOT NULL,
    PRIMARY KEY (vote, student)
);
CREATE TABLE sets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    title TEXT NOT NULL,
    points TEXT NOT NULL, -- JSON: topic -> points
    tries INTEGER NOT NULL,
    closes REAL NOT NULL, -- seconds since 1970
    secret TEXT NOT NULL
);
CREATE TABLE attempts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    marked_set INTEGER NOT NULL REFERENCES sets ON DELETE CASCADE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    topic TEXT NOT NULL,
    part INTEGER NOT NULL,
    typed TEXT NOT NULL,
    points REAL NOT NULL, -- 0 if wrong
    slip TEXT
);
CREATE INDEX attempts_by_student ON attempts (marked_set, student);
CREATE TABLE challenges (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    instance TEXT NOT NULL, -- JSON, as in a run file
    open INTEGER NOT NULL DEFAULT 1
);
CREATE TABLE entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT, -- a better order takes a new one, so ties go to whoever came first
    challenge INTEGER NOT NULL REFERENCES challenges ON DELETE CASCADE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    jobs TEXT NOT NULL, -- JSON, counted from 0
    makespan NUMERIC NOT NULL,
    UNIQUE (challenge, student)
);
