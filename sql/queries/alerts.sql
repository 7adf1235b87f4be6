-- name: new_ids
SELECT nextval('alerts_id_seq') AS id, now() AS created_at FROM generate_series(1, $1);

-- name: insert
-- An incident's alerts are listed in the order in which they were raised, however they are dated.
INSERT INTO alerts (id, incident_id, hex_id, test, type, reason, state, time, detected_at, norad,
                    source, frequency_hz, received, lat, lon, reference, encoded, doppler, operator,
                    doa, path, corrects, clock_ahead_s, listed_at)
OVERRIDING SYSTEM VALUE
SELECT *, greatest(max(time) OVER (PARTITION BY incident ORDER BY id),
                   (SELECT max(listed_at) FROM alerts WHERE incident_id = incident))
FROM (SELECT unnest($1::bigint[]) AS id, unnest($2::bigint[]) AS incident, unnest($3::text[]),
             unnest($4::bool[]), unnest($5::text[]), unnest($6::text[]), unnest($7::text[]),
             unnest($8::timestamptz[]) AS time, unnest($9::timestamptz[]), unnest($10::int[]),
             unnest($11::text[]), unnest($12::float8[]), unnest($13::text[]), unnest($14::float8[]),
             unnest($15::float8[]), unnest($16::text[])::float8[], unnest($17::text[])::float8[],
             unnest($18::text[])::float8[], unnest($19::text[]), unnest($20::text[])::float8[],
             unnest($21::text[]), unnest($22::bigint[]), unnest($23::float8[])) AS raised;

-- name: standing
-- With those of the incidents that it took over.
WITH RECURSIVE joined AS (
    SELECT $1::bigint AS id
    UNION
    SELECT incidents.id FROM joined JOIN incidents ON merged_into = joined.id
)
SELECT * FROM alerts
WHERE incident_id = ANY (ARRAY(SELECT id FROM joined)) AND corrected_by IS NULL
ORDER BY id;

-- name: mark_corrected
WITH marked AS (UPDATE alerts SET corrected_by = $2 WHERE id = ANY ($1::bigint[]))
SELECT coalesce(array_agg(DISTINCT webhook), '{}') AS webhooks
FROM deliveries WHERE alert_id = ANY ($1::bigint[]);

-- name: one
SELECT * FROM alerts WHERE id = $1;

-- name: page
SELECT *, listed_at AS page_time, id AS page_number
FROM alerts
WHERE ($1 IS NULL OR time >= $1 AND listed_at >= $1) AND ($2 IS NULL OR time <= $2)
  AND ($3 IS NULL OR hex_id = $3) AND ($4 IS NULL OR norad = $4)
  AND ($10 IS NULL OR type = $10) AND ($11 IS NULL OR test = $11)
  AND ($12 IS NULL OR incident_id = $12) AND ($13 IS NULL OR source = $13)
  AND ($5 IS NULL OR CASE WHEN $8 THEN (listed_at, id) < ($5, $6) ELSE (listed_at, id) > ($5, $6) END)
ORDER BY CASE WHEN $8 THEN listed_at END DESC, CASE WHEN $8 THEN id END DESC, listed_at, id
LIMIT $9;
