-- Version 4. How each track was fingerprinted, for which the catalogue is read again.

CREATE TABLE fingerprints (id TEXT PRIMARY KEY, parameters TEXT NOT NULL) WITHOUT ROWID;
DELETE FROM offsets WHERE topic = 'spinwatch.catalog';
