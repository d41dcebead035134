-- Version 5. Why a play is set aside, until somebody reviews it, and where a look-alike differs, as a JSON array.
ALTER TABLE plays ADD COLUMN set_aside TEXT;
ALTER TABLE plays ADD COLUMN differences TEXT;

-- The review that sets a play aside has the time of the play's end, and the reason as its note.
UPDATE plays INDEXED BY plays_rejected SET set_aside = note WHERE rejected = 1 AND reviewed = until;
