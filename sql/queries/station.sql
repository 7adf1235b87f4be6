-- name: totals
-- One statement, so that every burst counted is either solved or counted as pending.
SELECT (SELECT coalesce(sum(bursts), 0) FROM sources) AS bursts,
       (SELECT count(*) FROM pending) AS pending;

-- name: sources
-- `copies_ahead` stops counting at $2.
SELECT sources.*, offset_s, settled,
       CASE WHEN is_ahead THEN coalesce(last_sound_burst, last_burst) ELSE last_burst END AS last_heard,
       (SELECT count(*) FROM (SELECT FROM bursts
                              WHERE is_ahead AND source = name AND time > now() + dated_ahead_beyond()
                              ORDER BY time LIMIT $2) AS ahead) AS copies_ahead
FROM sources LEFT JOIN v_source_clocks ON coalesce(source, '') = name,
     LATERAL (SELECT last_burst > now() + dated_ahead_beyond() AS is_ahead) AS clock
ORDER BY last_burst DESC, name LIMIT $1;

-- name: get_state
SELECT value FROM state WHERE name = $1;

-- name: forget_states
DELETE FROM state WHERE name ^@ $1 RETURNING name;

-- name: set_state
INSERT INTO state AS old (name, value) VALUES ($1, $2)
ON CONFLICT (name) DO UPDATE SET value = excluded.value WHERE old.value <> excluded.value
RETURNING name;

-- name: claim_turn
INSERT INTO state AS old (name, value) VALUES ($1, now()::text)
ON CONFLICT (name) DO UPDATE SET value = excluded.value
WHERE old.value::timestamptz NOT BETWEEN now() - make_interval(secs => $2) AND now() + '1 minute'
RETURNING name;

-- name: name_satellites
INSERT INTO satellites SELECT * FROM unnest($1::int[], $2::text[]) ORDER BY 1
ON CONFLICT (norad) DO UPDATE SET name = excluded.name;
