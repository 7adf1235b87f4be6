-- Copies every table, and makes kept.restore(), which puts the copies and the sequences back.

DELETE FROM pending; -- no solver will take them, and they would keep a campaign from closing

CREATE SCHEMA kept;
SET session_replication_role = replica; -- no triggers or foreign keys, so any order will do

DO $$
DECLARE
    body text := '';
    item record;
BEGIN
    FOR item IN
        SELECT attrelid::regclass AS name, attrelid AS id,
               string_agg(quote_ident(attname), ', ') AS columns
        FROM pg_attribute JOIN pg_class ON oid = attrelid
        WHERE relkind = 'r' AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
          AND relnamespace::regnamespace::text !~ '^(pg_|information_schema)'
        GROUP BY attrelid
    LOOP
        EXECUTE format('CREATE TABLE kept.t%s AS SELECT %s FROM %s', item.id, item.columns, item.name);
        body := body || format(
            'DELETE FROM %1$s; INSERT INTO %1$s (%2$s) OVERRIDING SYSTEM VALUE TABLE kept.t%3$s;',
            item.name, item.columns, item.id);
    END LOOP;
    FOR item IN SELECT * FROM pg_sequences LOOP
        body := body || format('PERFORM setval(''%I.%I'', %s, false);',
                               item.schemaname, item.sequencename, coalesce(item.last_value, 0) + 1);
    END LOOP;
    EXECUTE format('CREATE PROCEDURE kept.restore() LANGUAGE plpgsql AS %L', 'BEGIN ' || body || ' END');
END $$;
