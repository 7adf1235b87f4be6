-- An alert with no satellite may have come off a downlink, whose satellite is not known yet.

ALTER TABLE alerts ADD path text NOT NULL DEFAULT 'satellite';
UPDATE alerts SET path = 'direct' WHERE norad = 0;
