-- For each type of rotating field that an alert has told: its 48 bits, and the time in microseconds.
ALTER TABLE incidents ADD told_rotating double precision[] NOT NULL DEFAULT '{}';
