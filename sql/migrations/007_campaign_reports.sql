-- What a signed report names, and a span that follows an uploaded table unless it was chosen.

ALTER TABLE campaigns
    ADD antenna      text NOT NULL DEFAULT '',
    ADD battery      text NOT NULL DEFAULT '',
    ADD station      text NOT NULL DEFAULT '',
    ADD start_chosen boolean NOT NULL DEFAULT true,
    ADD end_chosen   boolean NOT NULL DEFAULT true,
    ADD bare_times   boolean NOT NULL DEFAULT false; -- the table took its date from the campaign

-- The default span was a day from the moment of creation.
UPDATE campaigns SET start_chosen = false, end_chosen = false
WHERE ends_at = starts_at + interval '24 hours'
  AND starts_at BETWEEN created_at - interval '2 seconds' AND created_at;
