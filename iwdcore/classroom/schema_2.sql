-- From version 1 to version 2. Saved rooms depend on it: a later change goes into schema_3.sql.

-- `removed` hides a row, until the lecturer brings it back or erases it.
-- `revision` is drawn anew whenever what a student sees of the room, or of their own work, changes.
ALTER TABLE rooms ADD removed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE rooms ADD revision INTEGER NOT NULL DEFAULT 0;
-- JSON: student number in its plain form -> [the list's spelling, name]
ALTER TABLE rooms ADD class_list TEXT NOT NULL DEFAULT '{}';

-- A row of `students` is a seat. Each browser that holds it has a token.
CREATE TABLE tokens (
    hash TEXT NOT NULL UNIQUE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX tokens_by_student ON tokens (student);
INSERT INTO tokens (hash, student) SELECT token_hash, id FROM students;
ALTER TABLE students RENAME COLUMN token_hash TO recovery;
-- `number` is the plain form, by which numbers are matched. `spelling` is what the student typed.
ALTER TABLE students ADD spelling TEXT NOT NULL DEFAULT '';
ALTER TABLE students ADD merged_into INTEGER REFERENCES students ON DELETE CASCADE;
ALTER TABLE students ADD removed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE students ADD revision INTEGER NOT NULL DEFAULT 0;
UPDATE students SET recovery = recovery_code(), spelling = number;
CREATE INDEX students_by_merge ON students (merged_into);

-- A ballot outlasts its seat, so that past votes never change.
ALTER TABLE votes ADD removed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE ballots RENAME TO old_ballots;
CREATE TABLE ballots (
    vote INTEGER NOT NULL REFERENCES votes ON DELETE CASCADE,
    student INTEGER REFERENCES students ON DELETE SET NULL,
    choice INTEGER NOT NULL,
    UNIQUE (vote, student)
);
INSERT INTO ballots SELECT vote, student, choice FROM old_ballots;
DROP TABLE old_ballots;

-- A question's numbers come from the set's secret, the seat and an edition. Edition 0 is version 1's.
-- A set's own edition is that of every seat without a row in `papers`.
ALTER TABLE sets ADD removed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE sets ADD edition INTEGER NOT NULL DEFAULT 0;
ALTER TABLE attempts ADD edition INTEGER NOT NULL DEFAULT 0;
CREATE INDEX attempts_by_seat ON attempts (student);
CREATE TABLE papers (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    marked_set INTEGER NOT NULL REFERENCES sets ON DELETE CASCADE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    editions TEXT NOT NULL, -- all that the seat has had, the current one last, with spaces between
    closes REAL, -- an extension
    chosen INTEGER NOT NULL DEFAULT 0, -- to count, among the seats with one student number
    UNIQUE (student, marked_set)
);

ALTER TABLE challenges ADD removed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE challenges ADD objective TEXT NOT NULL DEFAULT 'makespan';

-- What the lecturer did. An entry goes when what it names is erased.
CREATE TABLE actions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    student INTEGER REFERENCES students ON DELETE CASCADE,
    marked_set INTEGER REFERENCES sets ON DELETE CASCADE,
    kind TEXT NOT NULL,
    made REAL NOT NULL, -- seconds since 1970
    changes TEXT NOT NULL, -- JSON: a list of [table, id, column, before, after]
    undone INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX actions_by_room ON actions (room);
