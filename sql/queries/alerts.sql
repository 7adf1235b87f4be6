-- name: new_ids
SELECT nextval('alerts_id_seq') AS id, now() AS created_at FROM generate_series(1, $1);

-- name: insert
INSERT INTO alerts (id, incident_id, hex_id, test, type, reason, state, time, detected_at, norad,
                    source, frequency_hz, received, lat, lon, reference, encoded, doppler, operator,
                    doa, path)
OVERRIDING SYSTEM VALUE
SELECT unnest($1::bigint[]), unnest($2::bigint[]), unnest($3::text[]), unnest($4::bool[]),
       unnest($5::text[]), unnest($6::text[]), unnest($7::text[]), unnest($8::timestamptz[]),
       unnest($9::timestamptz[]), unnest($10::int[]), unnest($11::text[]), unnest($12::float8[]),
       unnest($13::text[]), unnest($14::float8[]), unnest($15::float8[]),
       unnest($16::text[])::float8[], unnest($17::text[])::float8[], unnest($18::text[])::float8[],
       unnest($19::text[]), unnest($20::text[])::float8[], unnest($21::text[]);

-- name: one
SELECT * FROM alerts WHERE id = $1;

-- name: page
SELECT *, time AS page_time, id AS page_number
FROM alerts
WHERE ($1 IS NULL OR time >= $1) AND ($2 IS NULL OR time <= $2)
  AND ($3 IS NULL OR hex_id = $3) AND ($4 IS NULL OR norad = $4)
  AND ($10 IS NULL OR type = $10) AND ($11 IS NULL OR test = $11)
  AND ($12 IS NULL OR incident_id = $12) AND ($13 IS NULL OR source = $13)
  AND ($5 IS NULL OR CASE WHEN $8 THEN (time, id) < ($5, $6) ELSE (time, id) > ($5, $6) END)
ORDER BY CASE WHEN $8 THEN time END DESC, CASE WHEN $8 THEN id END DESC, time, id
LIMIT $9;
