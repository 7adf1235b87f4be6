-- name: insert
-- Rows are written in key order, so that concurrent senders of the same bursts cannot deadlock.
WITH stored AS (
    INSERT INTO bursts (time, norad, frequency_hz, level_dbm, received, self_test, hex_id, valid,
                        source, measured, path, time_ns, antenna)
    SELECT time, norad, frequency_hz, level_dbm, received, self_test, hex_id, valid, source,
           measured::float8[], path, time_ns, antenna
    FROM unnest($1::timestamptz[], $2::int[], $3::float8[], $4::float8[], $5::text[], $6::bool[],
                $7::text[], $8::bool[], $9::text[], $10::text[], $11::text[], $12::int[],
                $13::text[])
         AS sent (time, norad, frequency_hz, level_dbm, received, self_test, hex_id, valid, source,
                  measured, path, time_ns, antenna)
    ORDER BY time, norad, received COLLATE "C", frequency_hz, source COLLATE "C"
    ON CONFLICT DO NOTHING
    RETURNING time, norad, hex_id, valid, self_test, source, received, frequency_hz, path
), queued AS (
    -- Live traffic is recent, and comes a few beacons at a time. A replay is neither.
    INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts, urgency)
    SELECT hex_id, norad, min(time), max(time), true,
           (count(*) OVER () > 20)::int + (max(time) NOT BETWEEN now() - interval '6 hours'
                                                             AND now() + interval '15 hours')::int
    FROM stored WHERE NOT self_test OR path <> 'direct' -- system beacons use that sync
    GROUP BY hex_id, norad, date_bin('1 hour', time, 'epoch')
    ORDER BY min(time)
), beacon_totals AS (
    -- Bursts that may be copies of stored ones are left to the trigger count_stored.
    INSERT INTO beacons AS old (hex_id, first_burst, last_burst, bursts, trusted, distinct_bursts,
                                latest_counted)
    SELECT hex_id, min(time), max(time), count(*), bool_or(valid),
           count(*) FILTER (WHERE gap IS NULL OR gap > '1 second'), true
    FROM (SELECT hex_id, time, valid, time - lag(time) OVER (PARTITION BY hex_id ORDER BY time) AS gap
          FROM stored) AS copies
    GROUP BY hex_id ORDER BY hex_id
    ON CONFLICT (hex_id) DO UPDATE
    SET first_burst = least(old.first_burst, excluded.first_burst),
        last_burst = greatest(old.last_burst, excluded.last_burst),
        bursts = old.bursts + excluded.bursts,
        trusted = old.trusted OR excluded.trusted,
        (latest_counted, distinct_bursts) = (
            SELECT is_later, old.distinct_bursts + is_later::int * excluded.distinct_bursts
            FROM (SELECT excluded.first_burst - old.last_burst > '1 second' AS is_later) AS batch)
), source_totals AS (
    INSERT INTO sources AS old (name, bursts, last_burst, last_sound_burst)
    SELECT source, count(*), max(time), max(time) FILTER (WHERE time <= now() + dated_ahead_beyond())
    FROM stored GROUP BY source ORDER BY source
    ON CONFLICT (name) DO UPDATE
    SET bursts = old.bursts + excluded.bursts,
        last_burst = greatest(old.last_burst, excluded.last_burst),
        last_sound_burst = greatest(old.last_sound_burst, excluded.last_sound_burst)
)
SELECT time, norad, received, frequency_hz, source FROM stored;

-- name: page
SELECT *, time AS page_time, id AS page_number
FROM bursts
WHERE ($1 IS NULL OR time >= $1) AND ($2 IS NULL OR time <= $2)
  AND ($3 IS NULL OR hex_id = $3) AND ($4 IS NULL OR norad = $4) AND ($10 IS NULL OR source = $10)
  AND ($5 IS NULL OR CASE WHEN $8 THEN (time, id) < ($5, $6) ELSE (time, id) > ($5, $6) END)
ORDER BY CASE WHEN $8 THEN time END DESC, CASE WHEN $8 THEN id END DESC, time, id
LIMIT $9;

-- name: in_span
-- The + 0 keeps the planner on the beacon's index while a bulk load has outrun its statistics.
SELECT * FROM bursts
WHERE hex_id = $1 AND ($2 IS NULL OR norad + 0 = $2)
  AND ($3 IS NULL OR time >= $3) AND ($4 IS NULL OR time <= $4)
ORDER BY time, norad, received, frequency_hz, source
LIMIT $5;

-- name: beside
-- Other beacons' direct bursts within $4 seconds of each time.
SELECT burst.*
FROM unnest($1::timestamptz[], $2::text[], $3::text[]) AS own (middle, beacon, receiver),
LATERAL (SELECT * FROM bursts
         WHERE time BETWEEN middle - make_interval(secs => $4) AND middle + make_interval(secs => $4)
           AND path = 'direct' AND source || '' = receiver AND hex_id <> beacon
         LIMIT 32) AS burst;

-- name: in_spans
-- `span` counts the spans from 1. A NULL satellite stands for any. A record that has
-- downlink.carrier_hz, in measured[23], and no satellite may be any one's.
SELECT span, burst.*
FROM unnest($1::text[], $2::int[], $3::timestamptz[], $4::timestamptz[], $5::int[])
     WITH ORDINALITY AS wanted (hex_id, norad, earliest, latest, most, span),
LATERAL (SELECT * FROM bursts
         WHERE hex_id = wanted.hex_id AND time BETWEEN earliest AND latest
           AND (norad + 0 = coalesce(wanted.norad, norad) OR (norad + 0 = 0 AND measured[23] <> 'NaN'))
         ORDER BY time, norad, received, frequency_hz, source
         LIMIT most) AS burst;

-- name: count
SELECT count(*) AS count, min(time) AS first_burst, max(time) AS last_burst
FROM bursts WHERE source = $1 AND ($2 IS NULL OR time >= $2) AND ($3 IS NULL OR time <= $3);

-- name: lock_for_withdrawal
-- Senders wait, as they would update the same totals in another order.
LOCK TABLE sources IN SHARE ROW EXCLUSIVE MODE;

-- name: withdraw
-- A clock that is hours off has had a say in solutions that far away, so those are queued too.
WITH gone AS (
    DELETE FROM bursts WHERE source = $1 AND time BETWEEN $2 AND $3 RETURNING *
), kept AS (
    INSERT INTO withdrawn_bursts (burst) SELECT to_jsonb(gone) FROM gone
), spans AS (
    SELECT hex_id, norad, min(time) AS first_burst, max(time) AS last_burst
    FROM gone GROUP BY hex_id, norad, date_bin('1 hour', time, 'epoch')
), queued AS (
    INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts, corrected)
    SELECT *, false, true FROM spans
    UNION
    SELECT s.hex_id, s.norad, s.first_burst + later, s.last_burst + later, false, true
    FROM spans JOIN solutions AS s USING (hex_id, norad),
         LATERAL (SELECT coalesce(nullif(offset_s, 'NaN'), 0) * interval '1 second' AS later
                  FROM unnest(clock_offsets_s) AS offset_s) AS by_each_clock
    WHERE s.first_burst BETWEEN spans.first_burst - interval '16 hours'
                            AND spans.last_burst + interval '16 hours'
      AND $1 = ANY (clock_sources)
), beacon_totals AS (
    UPDATE beacons SET bursts = bursts - counted.count
    FROM (SELECT hex_id, count(*) FROM gone GROUP BY hex_id) AS counted
    WHERE beacons.hex_id = counted.hex_id
), source_total AS (
    UPDATE sources SET bursts = bursts - (SELECT count(*) FROM gone) WHERE name = $1
)
SELECT count(*) AS withdrawn, coalesce(array_agg(DISTINCT hex_id), '{}') AS hex_ids FROM gone;

-- name: refresh_source
WITH forgotten AS (DELETE FROM sources WHERE name = $1 AND bursts = 0)
UPDATE sources
SET last_burst = (SELECT max(time) FROM bursts WHERE source = $1),
    last_sound_burst = (SELECT max(time) FROM bursts WHERE source = $1 AND time <= last_sound_burst)
WHERE name = $1 AND bursts > 0
  AND (last_burst BETWEEN $2 AND $3 OR last_sound_burst BETWEEN $2 AND $3);

-- name: renumber
-- Bursts that were stored under a C/S number ($1) go to its NORAD number ($2), and are solved again.
WITH moved AS (
    UPDATE bursts SET norad = listed.norad
    FROM unnest($1::int[], $2::int[]) AS listed (cs_number, norad)
    WHERE bursts.norad = ANY ($1::int[]) AND bursts.norad = listed.cs_number
      AND NOT EXISTS (SELECT FROM bursts AS twin
                      WHERE (twin.time, twin.norad, twin.received, twin.source)
                          = (bursts.time, listed.norad, bursts.received, bursts.source))
    RETURNING hex_id, bursts.norad, time
), dropped AS (
    DELETE FROM solutions WHERE norad = ANY ($1::int[])
)
INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts)
SELECT hex_id, norad, min(time), max(time), false
FROM moved GROUP BY hex_id, norad, date_bin('1 hour', time, 'epoch');
