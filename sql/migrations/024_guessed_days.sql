-- A row of a campaign's table that gave a time and no date. Earlier uploads know it only of a table
-- that took its first day from the campaign.

ALTER TABLE campaign_fixes ADD day_is_guessed boolean NOT NULL DEFAULT false;
UPDATE campaign_fixes SET day_is_guessed = true
WHERE campaign_id IN (SELECT id FROM campaigns WHERE bare_times);
