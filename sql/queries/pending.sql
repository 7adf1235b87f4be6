-- name: hold_orbits
SELECT pg_advisory_xact_lock_shared(406, 2);

-- name: claim
-- One solver has a beacon at a time, so its passes are judged in order. OFFSET 0 keeps the lock
-- test outside the scan: only the first $1 spans of free beacons are locked. Of those beacons it
-- takes the earliest spans, up to $2 each and $3 in all.
WITH locked AS MATERIALIZED (
    SELECT * FROM (SELECT hex_id, urgency, id FROM pending ORDER BY urgency, id OFFSET 0) AS waiting
    WHERE pg_try_advisory_xact_lock(hashtextextended(hex_id, 406))
    LIMIT $1
), taken AS (
    DELETE FROM pending WHERE id = ANY (ARRAY(
        SELECT span.id
        FROM (SELECT hex_id, min(urgency) AS urgency, min(id) AS first
              FROM locked GROUP BY hex_id) AS claimed,
        LATERAL (SELECT id, first_burst FROM pending WHERE hex_id = claimed.hex_id
                 ORDER BY first_burst LIMIT $2 FOR UPDATE SKIP LOCKED) AS span
        ORDER BY claimed.urgency, claimed.first, span.first_burst LIMIT $3))
    RETURNING *
)
SELECT * FROM taken ORDER BY hex_id, norad, first_burst;

-- name: outline
-- $1 is the references' IDs.
SELECT EXISTS (SELECT FROM sources OFFSET 1) AS several_sources,
       (SELECT max(time) FROM bursts WHERE path = 'downlink') IS NOT NULL AS downlinks,
       coalesce((SELECT value FROM state WHERE name = 'corrections'), '') AS corrections,
       coalesce((SELECT string_agg(concat_ws(' ', hex_id, bursts, last_burst), ' ' ORDER BY hex_id)
                 FROM beacons WHERE hex_id = ANY ($1::text[])), '') AS reference_totals;

-- name: lock_beacon
SELECT pg_advisory_xact_lock(hashtextextended($1, 406));

-- name: queue_neighbours
-- A record with a low-orbit carrier, in measured[23], and no satellite may be that one's too.
INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts)
SELECT hex_id, $2, min(time), max(time), false
FROM (SELECT hex_id, time FROM bursts WHERE norad = $2 AND time BETWEEN $3 AND $4 AND NOT self_test
      UNION ALL
      SELECT hex_id, time FROM bursts
      WHERE path = 'downlink' AND time BETWEEN $3 AND $4 AND norad + 0 = 0
        AND measured[23] <> 'NaN' AND NOT self_test) AS heard
WHERE hex_id <> $1
GROUP BY hex_id;

-- name: queue_window_neighbours
-- The satellite -1 stands for the windows alone. A downlink's record comes up to a second after its
-- burst.
INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts)
SELECT hex_id, -1, greatest(min(time) - interval '1 second', $2), least(max(time), $3), false
FROM bursts
WHERE time BETWEEN $2 AND $3 + interval '1 second' AND hex_id <> $1 AND path <> 'direct'
  AND norad <> ALL ($4::int[])
GROUP BY hex_id, date_bin('1 hour', time, 'epoch');

-- name: queue_all
INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts)
SELECT hex_id, norad, first_burst, last_burst, false FROM solutions
UNION ALL
SELECT hex_id, norad, min(time), max(time), false FROM bursts WHERE path = 'downlink'
GROUP BY hex_id, norad, date_bin('1 hour', time, 'epoch')
ORDER BY first_burst DESC;

-- name: any_of
SELECT FROM pending WHERE hex_id = ANY ($1::text[]) AND last_burst >= $2 AND first_burst <= $3
LIMIT 1;
