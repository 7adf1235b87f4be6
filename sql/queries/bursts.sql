-- name: insert
-- Rows are written in key order, so that concurrent senders of the same bursts cannot deadlock.
WITH stored AS (
    INSERT INTO bursts (time, norad, frequency_hz, level_dbm, received, self_test, hex_id, valid,
                        source, measured, path)
    SELECT * FROM (
        SELECT unnest($1::timestamptz[]) AS time, unnest($2::int[]) AS norad,
               unnest($3::float8[]) AS frequency_hz, unnest($4::float8[]),
               unnest($5::text[]) AS received, unnest($6::bool[]), unnest($7::text[]),
               unnest($8::bool[]), unnest($9::text[]) AS source, unnest($10::text[])::float8[],
               unnest($11::text[])
    ) AS sent
    ORDER BY time, norad, received COLLATE "C", frequency_hz, source COLLATE "C"
    ON CONFLICT DO NOTHING
    RETURNING time, norad, hex_id, valid, self_test, source, received, frequency_hz
), queued AS (
    INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts)
    SELECT hex_id, norad, min(time), max(time), true
    FROM stored WHERE NOT self_test
    GROUP BY hex_id, norad, date_bin('1 hour', time, 'epoch')
    ORDER BY min(time)
), beacon_totals AS (
    INSERT INTO beacons AS old (hex_id, first_burst, last_burst, bursts, trusted)
    SELECT hex_id, min(time), max(time), count(*), bool_or(valid)
    FROM stored GROUP BY hex_id ORDER BY hex_id
    ON CONFLICT (hex_id) DO UPDATE
    SET first_burst = least(old.first_burst, excluded.first_burst),
        last_burst = greatest(old.last_burst, excluded.last_burst),
        bursts = old.bursts + excluded.bursts,
        trusted = old.trusted OR excluded.trusted
), source_totals AS (
    INSERT INTO sources AS old (name, bursts, last_burst)
    SELECT source, count(*), max(time) FROM stored GROUP BY source ORDER BY source
    ON CONFLICT (name) DO UPDATE
    SET bursts = old.bursts + excluded.bursts,
        last_burst = greatest(old.last_burst, excluded.last_burst)
)
SELECT time, norad, received, frequency_hz, source FROM stored ORDER BY time;

-- name: page
SELECT *, time AS page_time, id AS page_number
FROM bursts
WHERE ($1 IS NULL OR time >= $1) AND ($2 IS NULL OR time <= $2)
  AND ($3 IS NULL OR hex_id = $3) AND ($4 IS NULL OR norad = $4)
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
