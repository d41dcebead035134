-- The play log, format version 1. Times are milliseconds since 1970. Columns named *_key and words hold folded text.

CREATE TABLE offsets (topic TEXT, part INTEGER, next INTEGER NOT NULL, PRIMARY KEY (topic, part)) WITHOUT ROWID;

-- Records that could not be read. They stay in Kafka.
CREATE TABLE set_aside (topic TEXT, part INTEGER, position INTEGER, cause TEXT NOT NULL,
    PRIMARY KEY (topic, part, position)) WITHOUT ROWID;

-- The latest events, for clients that resume a stream.
CREATE TABLE feed (topic TEXT, position INTEGER, type TEXT NOT NULL, json TEXT NOT NULL, PRIMARY KEY (topic, position));

-- Every station ever heard of. The URL has no credentials, and is null unless the station is monitored.
CREATE TABLE stations (n INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, name TEXT, url TEXT);

CREATE TABLE health (station INTEGER, type TEXT, time INTEGER, until INTEGER, reason TEXT,
    PRIMARY KEY (station, type, time)) WITHOUT ROWID;

CREATE TABLE catalog (id TEXT PRIMARY KEY, millis INTEGER NOT NULL, artist_key TEXT NOT NULL, owner_key TEXT NOT NULL,
    kind_key TEXT NOT NULL, words TEXT NOT NULL, json TEXT NOT NULL) WITHOUT ROWID;

-- Each distinct set of metadata that a play event has carried.
CREATE TABLE aired (n INTEGER PRIMARY KEY, id TEXT NOT NULL, millis INTEGER NOT NULL, artist_key TEXT NOT NULL,
    owner_key TEXT NOT NULL, kind_key TEXT NOT NULL, words TEXT NOT NULL, json TEXT NOT NULL UNIQUE);
CREATE INDEX aired_by_id ON aired (id);

-- Corrections reach past plays, but other audio under the same id (told by its length) does not rename them.
CREATE VIEW tracks AS SELECT a.n, a.id, coalesce(c.artist_key, a.artist_key) AS artist_key,
    coalesce(c.owner_key, a.owner_key) AS owner_key, coalesce(c.kind_key, a.kind_key) AS kind_key,
    coalesce(c.words, a.words) AS words, coalesce(c.json, a.json) AS json
    FROM aired a LEFT JOIN catalog c ON c.id = a.id AND c.millis = a.millis;

-- n is the offset of the play's first event, so every copy of the log orders ties alike.
CREATE TABLE plays (n INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, station INTEGER NOT NULL, track INTEGER NOT NULL,
    start INTEGER NOT NULL, until INTEGER, rejected INTEGER NOT NULL DEFAULT 0, note TEXT, reviewed INTEGER,
    offset_seconds REAL, matched_seconds REAL, coverage REAL, speed REAL, pitch REAL, confidence REAL,
    masked INTEGER, rescanned INTEGER, stream_title TEXT, alternatives TEXT, strength BLOB);
CREATE INDEX plays_by_time ON plays (start, n, until, station, track, rejected);
CREATE INDEX plays_by_station ON plays (station, start, n, track, rejected);
CREATE INDEX plays_by_track ON plays (track, start, n, station, rejected);
CREATE INDEX plays_rejected ON plays (start) WHERE rejected = 1;
CREATE INDEX plays_on_air ON plays (start) WHERE until IS NULL;

-- See Tallies.java.
CREATE TABLE tallies (slot INTEGER PRIMARY KEY, plays BLOB NOT NULL);
