-- What is needed to live with a wrong clock or element set, and to take it out.

-- When a burst came, which no source's clock can falsify. NULL for those stored before.
ALTER TABLE bursts ADD COLUMN stored_at timestamptz;
ALTER TABLE bursts ALTER COLUMN stored_at SET DEFAULT now();

-- Withdrawn records are kept whole, as JSON, so that they outlast changes to their tables.
CREATE TABLE withdrawn_bursts (
    withdrawn_at timestamptz NOT NULL DEFAULT now(),
    burst        jsonb NOT NULL
);
CREATE TABLE withdrawn_element_sets (
    withdrawn_at timestamptz NOT NULL DEFAULT now(),
    element_set  jsonb NOT NULL
);

-- The least urgency is solved first: 0 and 1 are live traffic, 2 a bulk load, 3 solving again.
ALTER TABLE pending
    ADD COLUMN urgency smallint NOT NULL DEFAULT 3,
    ADD COLUMN corrected boolean NOT NULL DEFAULT false; -- evidence was withdrawn or replaced
UPDATE pending SET urgency = 2 WHERE new_bursts;
DROP INDEX pending_expr_id_idx;
CREATE INDEX ON pending (urgency, id);

-- The sources of an event, and how late the clock of each is.
ALTER TABLE solutions
    ADD COLUMN clock_basis text NOT NULL DEFAULT 'agreed',
    ADD COLUMN clock_rank integer NOT NULL DEFAULT 0,
    ADD COLUMN clock_sources text[] NOT NULL DEFAULT '{}',
    ADD COLUMN clock_offsets_s double precision[] NOT NULL DEFAULT '{}';
CREATE INDEX solutions_of_several_sources ON solutions (time) WHERE cardinality(clock_sources) > 1;

ALTER TABLE incidents
    ADD COLUMN ended_at timestamptz, -- bursts up to then are late for it, and later ones are news
    ADD COLUMN merged_into bigint,
    ADD COLUMN operator text NOT NULL DEFAULT ''; -- an aircraft operator's designator
UPDATE incidents SET ended_at = CASE WHEN last_detection BETWEEN now() AND now() + '15 hours'
                                     THEN now() ELSE last_detection END
WHERE closed_by IS NOT NULL;
UPDATE incidents AS merged
SET merged_into = (SELECT min(id) FROM incidents
                   WHERE hex_id = merged.hex_id AND closed_by IS DISTINCT FROM 'merge'
                     AND merged.first_detection BETWEEN first_detection AND last_detection)
WHERE closed_by = 'merge';
CREATE INDEX ON incidents (merged_into) WHERE merged_into IS NOT NULL;
ALTER TABLE alerts ADD COLUMN operator text NOT NULL DEFAULT '';

-- Notes are only added. `incidents.note` repeats the latest.
CREATE TABLE incident_notes (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    incident_id bigint NOT NULL REFERENCES incidents ON DELETE CASCADE,
    time        timestamptz NOT NULL DEFAULT now(),
    text        text NOT NULL
);
CREATE INDEX ON incident_notes (incident_id);
INSERT INTO incident_notes (incident_id, time, text)
SELECT id, coalesce(acknowledged_at, now()), note FROM incidents WHERE note <> '' ORDER BY id;

-- Each source's steady offset, over the latest 100 events that several sources reported.
CREATE VIEW v_source_clocks AS
SELECT nullif(source, '') AS source,
       percentile_cont(0.5) WITHIN GROUP (ORDER BY offset_s) AS offset_s,
       2 * count(*) FILTER (WHERE clock_basis <> 'unsettled') > count(*) AS settled,
       count(*) AS passes
FROM (SELECT * FROM solutions
      WHERE cardinality(clock_sources) > 1 AND (clock_basis <> 'unsettled' OR clock_rank = 0)
      ORDER BY time DESC LIMIT 100) AS latest,
     unnest(clock_sources, clock_offsets_s) AS clock (source, offset_s)
WHERE offset_s IS NOT NULL
GROUP BY source;

-- An epoch more than a week ahead is a mistake or a simulation's, and is not the newest.
CREATE OR REPLACE VIEW v_orbits AS
SELECT coalesce(s.name, norad::text) AS satellite, norad, newest.epoch,
       abs(extract(epoch FROM now() - newest.epoch))::float8 / 86400 AS age_days
FROM (SELECT norad,
             coalesce(max(epoch) FILTER (WHERE epoch <= now() + '7 days'), min(epoch)) AS epoch
      FROM element_sets GROUP BY norad) AS newest
FULL JOIN satellites AS s USING (norad);
