-- A solution says whether it rests on a satellite's processed data, whose layout is unverified.

ALTER TABLE solutions ADD processed_data boolean NOT NULL DEFAULT false;

CREATE OR REPLACE VIEW v_solutions AS
SELECT time, hex_id, coalesce(s.name, norad::text) AS satellite, quality,
       nullif(reason, '') AS reason, first_burst, last_burst, bursts, bursts_used, cta_deg,
       CASE WHEN quality <> 'none' THEN brackets_tca END AS brackets_tca,
       carrier_hz, drift_hz_per_min, residual_hz, calibrated,
       nullif(a[1], 'NaN') AS lat, nullif(a[2], 'NaN') AS lon, nullif(a[3], 'NaN') AS probability,
       nullif(a[4], 'NaN') AS major_km, nullif(a[5], 'NaN') AS minor_km,
       nullif(a[6], 'NaN') AS heading_deg,
       nullif(b[1], 'NaN') AS b_lat, nullif(b[2], 'NaN') AS b_lon, processed_data
FROM solutions LEFT JOIN satellites AS s USING (norad)
WHERE norad <> 0;
