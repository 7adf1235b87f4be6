-- A burst says how it came: direct, satellite or downlink.

ALTER TABLE bursts ADD COLUMN path text NOT NULL DEFAULT 'satellite';
UPDATE bursts SET path = 'direct' WHERE norad = 0;

CREATE OR REPLACE VIEW v_bursts AS
SELECT time, hex_id, coalesce(s.name, nullif(norad, 0)::text) AS satellite,
       nullif(source, '') AS source, frequency_hz, level_dbm,
       nullif(measured[3], 'NaN') AS cn0_dbhz, received AS hex_received, valid, self_test, path
FROM bursts LEFT JOIN satellites AS s USING (norad);
