-- Version 3. The leader epoch of the last record that was read, which shows whether Kafka has lost it since.

ALTER TABLE offsets ADD COLUMN epoch INTEGER NOT NULL DEFAULT -1;
