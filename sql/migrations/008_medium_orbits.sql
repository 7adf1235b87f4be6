-- Positions by differences of arrival (DOA), and what they are made from.

ALTER TABLE bursts
    ADD time_ns smallint NOT NULL DEFAULT 0, -- after `time`, which has whole microseconds
    ADD antenna text NOT NULL DEFAULT '';
CREATE INDEX bursts_off_downlinks ON bursts (time) WHERE path = 'downlink';

-- Precise orbits: Earth-fixed positions in metres.
CREATE TABLE precise_points (
    cs_number integer NOT NULL,
    time      timestamptz NOT NULL,
    position  double precision[] NOT NULL,
    PRIMARY KEY (cs_number, time)
);

-- A DOA solution has the norad 0, and these two.
ALTER TABLE solutions
    ADD satellites integer[] NOT NULL DEFAULT '{}', -- all that heard it
    -- radius_95_km, speed_m_per_s, course_deg, 1 if unsteady, the satellites used; then for each
    -- satellite its copies, those used, residual_us, residual_hz, azimuth_deg and elevation_deg.
    ADD doa double precision[] NOT NULL DEFAULT '{}';

-- A DOA position: first_burst, last_burst, bursts_used, radius_95_km, 1 if nominal, A and B as in
-- `solutions`, and twelve places for the satellites used.
ALTER TABLE incidents
    ADD doas double precision[] NOT NULL DEFAULT '{}', -- one after another
    ADD told_doa double precision[] NOT NULL DEFAULT '{}',
    ADD least_told_radius_km double precision NOT NULL DEFAULT 0;
ALTER TABLE alerts ADD doa double precision[] NOT NULL DEFAULT '{}';

ALTER TABLE campaigns ADD method text NOT NULL DEFAULT 'doppler';

CREATE OR REPLACE VIEW v_bursts AS
SELECT time, hex_id, coalesce(s.name, nullif(norad, 0)::text) AS satellite,
       nullif(source, '') AS source, frequency_hz, level_dbm,
       nullif(measured[3], 'NaN') AS cn0_dbhz, received AS hex_received, valid, self_test, path,
       time_ns, nullif(antenna, '') AS antenna
FROM bursts LEFT JOIN satellites AS s USING (norad);

CREATE OR REPLACE VIEW v_solutions AS
SELECT time, hex_id, coalesce(s.name, norad::text) AS satellite, quality,
       nullif(reason, '') AS reason, first_burst, last_burst, bursts, bursts_used, cta_deg,
       CASE WHEN quality <> 'none' THEN brackets_tca END AS brackets_tca,
       carrier_hz, drift_hz_per_min, residual_hz, calibrated,
       nullif(a[1], 'NaN') AS lat, nullif(a[2], 'NaN') AS lon, nullif(a[3], 'NaN') AS probability,
       nullif(a[4], 'NaN') AS major_km, nullif(a[5], 'NaN') AS minor_km,
       nullif(a[6], 'NaN') AS heading_deg,
       nullif(b[1], 'NaN') AS b_lat, nullif(b[2], 'NaN') AS b_lon
FROM solutions LEFT JOIN satellites AS s USING (norad)
WHERE norad <> 0;

CREATE VIEW v_doa_solutions AS
SELECT time, hex_id, quality, nullif(reason, '') AS reason, first_burst, last_burst, bursts,
       bursts_used,
       ARRAY(SELECT coalesce(s.name, heard.norad::text)
             FROM unnest(solutions.satellites) AS heard (norad) LEFT JOIN satellites AS s USING (norad)
             ORDER BY 1) AS satellites,
       doa[5]::integer AS satellites_used, calibrated,
       nullif(a[1], 'NaN') AS lat, nullif(a[2], 'NaN') AS lon, nullif(a[3], 'NaN') AS probability,
       nullif(a[4], 'NaN') AS major_km, nullif(a[5], 'NaN') AS minor_km,
       nullif(a[6], 'NaN') AS heading_deg, nullif(doa[1], 'NaN') AS radius_95_km,
       nullif(b[1], 'NaN') AS b_lat, nullif(b[2], 'NaN') AS b_lon,
       nullif(doa[2], 'NaN') AS speed_m_per_s, nullif(doa[3], 'NaN') AS course_deg
FROM solutions
WHERE norad = 0;

CREATE OR REPLACE VIEW v_campaigns AS
SELECT id, hex_id, nullif(model, '') AS model, nullif(configuration, '') AS configuration,
       lat, lon, height_m, starts_at, ends_at, closed_at, verdict, method
FROM campaigns;
