BEGIN TRANSACTION;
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
INSERT INTO "actions" VALUES(1,1,NULL,NULL,'class_list',1700000000.0,'[["rooms", 1, "class_list", "{}", "{\"AB1\": [\"ab1\", \"Student One\"], \"AB2\": [\"ab2\", \"Student Two\"]}"]]',0);
INSERT INTO "actions" VALUES(2,1,NULL,1,'open_set',1700000000.0,'[["sets", 1, "removed", 1, 0]]',0);
INSERT INTO "actions" VALUES(3,1,2,NULL,'merge',1700000000.0,'[["students", 2, "merged_into", null, 1]]',0);
INSERT INTO "actions" VALUES(4,1,1,1,'extend',1700000120.0,'[["papers", 1, "closes", null, 1700000180.0]]',0);
INSERT INTO "actions" VALUES(5,1,NULL,NULL,'start_vote',1700000120.0,'[["votes", 1, "removed", 1, 0]]',0);
INSERT INTO "actions" VALUES(6,1,NULL,NULL,'show_vote',1700000120.0,'[["votes", 1, "state", "open", "shown"]]',0);
INSERT INTO "actions" VALUES(7,1,NULL,NULL,'start_challenge',1700000120.0,'[["challenges", 1, "removed", 1, 0]]',0);
INSERT INTO "actions" VALUES(8,1,3,NULL,'remove_students',1700000120.0,'[["students", 3, "removed", 0, 1]]',0);
CREATE TABLE attempts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    marked_set INTEGER NOT NULL REFERENCES sets ON DELETE CASCADE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    topic TEXT NOT NULL,
    part INTEGER NOT NULL,
    typed TEXT NOT NULL,
    points REAL NOT NULL, -- 0 if wrong
    slip TEXT
, edition INTEGER NOT NULL DEFAULT 0);
INSERT INTO "attempts" VALUES(1,1,2,'makespan',0,'31',2.0,NULL,0);
INSERT INTO "attempts" VALUES(2,1,1,'rov',0,'1 5 6 3 2 4',3.0,NULL,1700000120000);
CREATE TABLE ballots (
    vote INTEGER NOT NULL REFERENCES votes ON DELETE CASCADE,
    student INTEGER REFERENCES students ON DELETE SET NULL,
    choice INTEGER NOT NULL,
    UNIQUE (vote, student)
);
INSERT INTO "ballots" VALUES(1,3,1);
CREATE TABLE challenges (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    instance TEXT NOT NULL, -- JSON, as in a run file
    open INTEGER NOT NULL DEFAULT 1
, removed INTEGER NOT NULL DEFAULT 0, objective TEXT NOT NULL DEFAULT 'makespan');
INSERT INTO "challenges" VALUES(1,1,'{"name": "tiny", "job_names": ["J1", "J2", "J3"], "machine_names": ["M1", "M2"], "times": [[3.0, 2.5], [1.0, 4.0], [2.0, 2.0]]}',1,0,'makespan');
CREATE TABLE entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT, -- a better order takes a new one, so ties go to whoever came first
    challenge INTEGER NOT NULL REFERENCES challenges ON DELETE CASCADE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    jobs TEXT NOT NULL, -- JSON, counted from 0
    makespan NUMERIC NOT NULL,
    UNIQUE (challenge, student)
);
INSERT INTO "entries" VALUES(1,1,1,'[1, 0, 2]',9.5);
CREATE TABLE lecturer (key TEXT NOT NULL);
INSERT INTO "lecturer" VALUES('the-key-of-the-sample');
CREATE TABLE papers (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    marked_set INTEGER NOT NULL REFERENCES sets ON DELETE CASCADE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    editions TEXT NOT NULL, -- all that the seat has had, the current one last, with spaces between
    closes REAL, -- an extension
    chosen INTEGER NOT NULL DEFAULT 0, -- to count, among the seats with one student number
    UNIQUE (student, marked_set)
);
INSERT INTO "papers" VALUES(1,1,1,'0 1700000120000',1700000180.0,0);
INSERT INTO "papers" VALUES(2,1,2,'0 1700000120000',NULL,0);
CREATE TABLE rooms (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    code TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    joining INTEGER NOT NULL DEFAULT 1
, removed INTEGER NOT NULL DEFAULT 0, revision INTEGER NOT NULL DEFAULT 0, class_list TEXT NOT NULL DEFAULT '{}');
INSERT INTO "rooms" VALUES(1,'9QSKEU','Sample',1,0,-5493563213018231157,'{"AB1": ["ab1", "Student One"], "AB2": ["ab2", "Student Two"]}');
CREATE TABLE sets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    title TEXT NOT NULL,
    points TEXT NOT NULL, -- JSON: topic -> points
    tries INTEGER NOT NULL,
    closes REAL NOT NULL, -- seconds since 1970
    secret TEXT NOT NULL
, removed INTEGER NOT NULL DEFAULT 0, edition INTEGER NOT NULL DEFAULT 0);
INSERT INTO "sets" VALUES(1,1,'Set 1','{"makespan": 2, "rov": 3}',3,1700000060.0,'42b16318896185388783aa1c4dd1e3fe97fb9f0a150efab17ad3124a1b201bc2',0,0);
CREATE TABLE students (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    recovery TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    number TEXT NOT NULL,
    nickname TEXT NOT NULL
, spelling TEXT NOT NULL DEFAULT '', merged_into INTEGER REFERENCES students ON DELETE CASCADE, removed INTEGER NOT NULL DEFAULT 0, revision INTEGER NOT NULL DEFAULT 0);
INSERT INTO "students" VALUES(1,1,'DA4XQ4YHAEB7','Student One','AB1','drop','AB1',NULL,0,-4916229267558913045);
INSERT INTO "students" VALUES(2,1,'29G99CJSCD48','Student One','AB1','ripple','ab1',1,0,-1994610528396413390);
INSERT INTO "students" VALUES(3,1,'F7ZPU8RZYVV2','Student Three','AB3','wave','ab3',NULL,1,8412785000626417976);
CREATE TABLE tokens (
    hash TEXT NOT NULL UNIQUE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    removed INTEGER NOT NULL DEFAULT 0
);
INSERT INTO "tokens" VALUES('fbd044950de92ddb8ef4466d75ce7ecb8a7284ccdc1c9dac21b9edc0ff6bebdc',1,1,0);
INSERT INTO "tokens" VALUES('cc521e58328694647bb66a19aec11fd80f6ee711b4a5cf5fd40d161c5f5f45fb',2,2,0);
INSERT INTO "tokens" VALUES('370a7f098252ac7ebf8675dda547a42500564d3c1ad8efa05e2e9875103aa3be',3,3,0);
CREATE TABLE votes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    subject TEXT NOT NULL,
    wording TEXT NOT NULL, -- JSON: language -> [question, option, option, ...]
    earlier INTEGER REFERENCES votes ON DELETE CASCADE, -- the first vote, if this is the second
    state TEXT NOT NULL DEFAULT 'open' -- or 'shown', or 'ended'
, removed INTEGER NOT NULL DEFAULT 0);
INSERT INTO "votes" VALUES(1,1,'river.length','{"en": ["Which?", "This", "That"]}',NULL,'shown',0);
CREATE INDEX students_by_room ON students (room, number);
CREATE INDEX votes_by_room ON votes (room);
CREATE INDEX attempts_by_student ON attempts (marked_set, student);
CREATE INDEX tokens_by_student ON tokens (student);
CREATE INDEX students_by_merge ON students (merged_into);
CREATE INDEX attempts_by_seat ON attempts (student);
CREATE INDEX actions_by_room ON actions (room);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('tokens',3);
INSERT INTO "sqlite_sequence" VALUES('rooms',1);
INSERT INTO "sqlite_sequence" VALUES('students',3);
INSERT INTO "sqlite_sequence" VALUES('actions',8);
INSERT INTO "sqlite_sequence" VALUES('sets',1);
INSERT INTO "sqlite_sequence" VALUES('attempts',2);
INSERT INTO "sqlite_sequence" VALUES('papers',4);
INSERT INTO "sqlite_sequence" VALUES('votes',1);
INSERT INTO "sqlite_sequence" VALUES('challenges',1);
INSERT INTO "sqlite_sequence" VALUES('entries',1);
COMMIT;
PRAGMA user_version = 2;
