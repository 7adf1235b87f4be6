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

UPDATE campaigns SET starts_at = first, ends_at = greatest(last, first + interval '1 second')
FROM (SELECT campaign_id, min(tca) AS first, max(tca) AS last
      FROM campaign_fixes GROUP BY campaign_id) AS tables
WHERE campaign_id = id AND NOT start_chosen AND closed_at IS NULL
  AND last - first <= interval '60 days';
