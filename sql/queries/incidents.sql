-- name: around
-- `span` counts the spans from 1.
SELECT span, incident.*
FROM unnest($1::text[], $2::timestamptz[], $3::timestamptz[])
     WITH ORDINALITY AS wanted (hex_id, earliest, latest, span),
LATERAL (SELECT * FROM incidents
         WHERE hex_id = wanted.hex_id AND last_detection >= earliest AND first_detection <= latest
           AND coalesce(closed_by, '') NOT IN ('merge', 'withdrawal') OFFSET 0) AS incident
ORDER BY id;

-- name: new_ids
SELECT nextval('incidents_id_seq') AS id FROM generate_series(1, $1);

-- name: store
INSERT INTO incidents (id, first_detection, last_detection, expires_at, closed_by, state, alerts,
                       lat, lon, reference, encoded, passes, told_reference, told_encoded,
                       told_doppler, last_distress, cancellations, hex_id, received, test, ended_at,
                       merged_into, operator, doas, told_doa, least_told_radius_km, told_rotating,
                       other_encoded, clock_ahead_s)
OVERRIDING SYSTEM VALUE
SELECT unnest($1::bigint[]), unnest($2::timestamptz[]), unnest($3::timestamptz[]),
       unnest($4::timestamptz[]), unnest($5::text[]), unnest($6::text[]), unnest($7::int[]),
       unnest($8::float8[]), unnest($9::float8[]), unnest($10::text[])::float8[],
       unnest($11::text[])::float8[], unnest($12::text[])::float8[], unnest($13::text[])::float8[],
       unnest($14::text[])::float8[], unnest($15::text[])::float8[], unnest($16::timestamptz[]),
       unnest($17::text[])::float8[], unnest($18::text[]), unnest($19::text[]), unnest($20::bool[]),
       unnest($21::timestamptz[]), unnest($22::bigint[]), unnest($23::text[]),
       unnest($24::text[])::float8[], unnest($25::text[])::float8[], unnest($26::float8[]),
       unnest($27::text[])::float8[], unnest($28::text[])::float8[], unnest($29::float8[])
ON CONFLICT (id) DO UPDATE
SET (first_detection, last_detection, expires_at, closed_by, state, alerts, lat, lon, reference,
     encoded, passes, told_reference, told_encoded, told_doppler, last_distress, cancellations,
     received, ended_at, merged_into, operator, doas, told_doa, least_told_radius_km, told_rotating,
     other_encoded, clock_ahead_s)
  = (excluded.first_detection, excluded.last_detection, excluded.expires_at, excluded.closed_by,
     excluded.state, excluded.alerts, excluded.lat, excluded.lon, excluded.reference,
     excluded.encoded, excluded.passes, excluded.told_reference, excluded.told_encoded,
     excluded.told_doppler, excluded.last_distress, excluded.cancellations, excluded.received,
     excluded.ended_at, excluded.merged_into, excluded.operator, excluded.doas,
     excluded.told_doa, excluded.least_told_radius_km, excluded.told_rotating,
     excluded.other_encoded, excluded.clock_ahead_s);

-- name: take_over_notes
-- The incident that takes another over gets copies of its notes, with their dates.
WITH copied AS (
    INSERT INTO incident_notes (incident_id, time, text)
    SELECT $2, time, text FROM incident_notes WHERE incident_id = $1 ORDER BY id
    RETURNING id, time, text
)
UPDATE incidents
SET note = (SELECT text FROM (SELECT * FROM copied UNION ALL
                              SELECT id, time, text FROM incident_notes WHERE incident_id = $2) AS notes
            ORDER BY time DESC, id DESC LIMIT 1)
WHERE id = $2 AND EXISTS (SELECT FROM copied);

-- name: withdraw_merged
-- The bursts of the incidents that a withdrawn one took over are gone too.
WITH RECURSIVE joined AS (
    SELECT id FROM incidents WHERE merged_into = $1
    UNION
    SELECT incidents.id FROM joined JOIN incidents ON merged_into = joined.id
)
UPDATE incidents
SET closed_by = 'withdrawal', state = 'unlocated', lat = NULL, lon = NULL, reference = '{}',
    encoded = '{}', passes = '{}', doas = '{}'
WHERE id = ANY (ARRAY(SELECT id FROM joined));

-- name: awaits_correction
SELECT FROM pending WHERE hex_id = $1 AND corrected AND last_burst >= $2 AND first_burst <= $3
LIMIT 1;

-- name: clocks_behind
-- How far each source of beacon $1 dates its bursts behind. Deliveries that come at the pace of their
-- dates show it, in the 30 hours from $2; the latest two count. So does an offset from other
-- sources, where an unsettled one is taken from the latest clock.
WITH deliveries AS (
    SELECT source, stored_at, extract(epoch FROM min(stored_at - time)) AS lag_s
    FROM bursts
    WHERE hex_id = $1 AND time BETWEEN $2 AND $2::timestamptz + '30 hours' AND stored_at IS NOT NULL
    GROUP BY source, stored_at
), steps AS (
    SELECT *, extract(epoch FROM stored_at - lag(stored_at) OVER in_turn) AS waited_s,
           abs(lag_s - lag(lag_s) OVER in_turn) AS jitter_s
    FROM deliveries WINDOW in_turn AS (PARTITION BY source ORDER BY stored_at)
), shown AS (
    (SELECT DISTINCT ON (source) source, lag_s AS behind_s FROM steps
     WHERE waited_s >= 2 AND jitter_s <= least(waited_s / 4, 10)
     ORDER BY source, stored_at DESC)
    UNION ALL
    SELECT coalesce(source, ''),
           CASE WHEN settled THEN 0 ELSE max(offset_s) OVER (PARTITION BY settled) END - offset_s
    FROM v_source_clocks
)
SELECT source, max(behind_s)::float8 AS behind_s FROM shown
GROUP BY source HAVING max(behind_s) > extract(epoch FROM dated_ahead_beyond());

-- name: add_note
-- A note on an incident that was merged also goes to those that took it over.
WITH RECURSIVE heirs AS (
    SELECT id, merged_into FROM incidents WHERE id = $1
    UNION
    SELECT incidents.id, incidents.merged_into
    FROM heirs JOIN incidents ON incidents.id = heirs.merged_into
), added AS (
    INSERT INTO incident_notes (incident_id, time, text) SELECT id, clock_timestamp(), $2 FROM heirs
)
UPDATE incidents SET note = $2 WHERE id = ANY (ARRAY(SELECT id FROM heirs));

-- name: notes
SELECT incident, time, text
FROM unnest($1::bigint[]) WITH ORDINALITY AS wanted (incident_id, incident)
JOIN incident_notes USING (incident_id)
ORDER BY time, id;

-- name: data_time
-- A burst from a station whose clock runs ahead must not close every incident.
SELECT max(time) AS time FROM bursts WHERE time <= now();

-- name: one
SELECT *, (SELECT last_detection FROM v_incidents WHERE id = incidents.id) AS last_heard
FROM incidents WHERE id = $1;

-- name: page
-- $10 is whether it is open when the data has reached $11.
SELECT *, (SELECT last_detection FROM v_incidents WHERE id = incidents.id) AS last_heard,
       first_detection AS page_time, id AS page_number
FROM incidents
WHERE ($1 IS NULL OR first_detection >= $1) AND ($2 IS NULL OR first_detection <= $2)
  AND ($3 IS NULL OR hex_id = $3)
  AND ($10 IS NULL OR CASE WHEN $10 THEN closed_by IS NULL AND ($11 IS NULL OR expires_at >= $11)
                                    ELSE closed_by IS NOT NULL OR expires_at < $11 END)
  AND ($12 IS NULL OR test = $12)
  AND ($13 IS NULL OR CASE WHEN $13 THEN acknowledged_at IS NOT NULL
                           ELSE acknowledged_at IS NULL AND closed_by IS DISTINCT FROM 'withdrawal' END)
  AND ($5 IS NULL OR CASE WHEN $8 THEN (first_detection, id) < ($5, $6)
                                  ELSE (first_detection, id) > ($5, $6) END)
ORDER BY CASE WHEN $8 THEN first_detection END DESC, CASE WHEN $8 THEN id END DESC,
         first_detection, id
LIMIT $9;

-- name: acknowledge
UPDATE incidents
SET acknowledged_at = coalesce(acknowledged_at, now()), closed_by = $2, ended_at = $3, closed_at = $4
WHERE id = $1;

-- name: now
SELECT clock_timestamp() AS now;

-- name: count_unacknowledged
SELECT count(*) AS count FROM incidents
WHERE NOT test AND acknowledged_at IS NULL AND closed_by IS DISTINCT FROM 'withdrawal';

-- name: delete_ended
DELETE FROM incidents WHERE id = ANY (ARRAY(
    SELECT id FROM incidents
    WHERE expires_at < $1
      AND NOT EXISTS (SELECT FROM alerts JOIN deliveries ON alert_id = alerts.id
                      WHERE incident_id = incidents.id AND deliveries.state = 'pending')
    LIMIT $2 FOR UPDATE SKIP LOCKED))
RETURNING id;
