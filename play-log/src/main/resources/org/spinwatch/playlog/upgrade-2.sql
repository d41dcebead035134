-- Where a station is, and its groups. tags and tag_keys are JSON arrays, the second of folded text.
ALTER TABLE stations ADD COLUMN zone TEXT;
ALTER TABLE stations ADD COLUMN country TEXT;
ALTER TABLE stations ADD COLUMN tags TEXT NOT NULL DEFAULT '[]';
ALTER TABLE stations ADD COLUMN tag_keys TEXT NOT NULL DEFAULT '[]';

-- Version 1 passed over these fields, so the stations are read again.
DELETE FROM offsets WHERE topic = 'spinwatch.stations';
