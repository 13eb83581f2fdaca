-- The state of a home's sync, in SQLite: it changes a row at a time, and `status` reads it meanwhile.
-- Older files must keep opening: add tables, not columns.

-- One row per company that is or was followed.
create table if not exists companies (
    krs text primary key,
    priority integer,  -- as in known_companies.sql; NULL if it is no longer followed
    is_asked_for integer not null default 0,  -- named by the user or a bulletin, and not published yet
    register text,  -- P or S: the one that gave its extract
    fetched_at real,  -- seconds since 1970, like every moment here
    ask_again_at real,  -- if the register said that it has no such company
    changed_on text,  -- the first bulletin that named it since it was fetched
    failures integer not null default 0,
    fault text
) without rowid;

-- One row per day since the first sync.
create table if not exists bulletins (
    day text primary key,
    is_whole integer not null default 0,  -- it was read after the day had ended
    entries_so_far text not null default '{}'  -- by company, when it was read before the day had ended
) without rowid;

-- One row per day whose bulletin has failed while the register answered other requests.
create table if not exists failed_bulletins (day text primary key, failures integer not null) without rowid;

-- One row per day whose bulletin was given up. An extract from before its end may lack one of its entries.
create table if not exists lost_bulletins (day text primary key, ended_at real not null) without rowid;

-- One row per company, followed or not, that a bulletin has named: the last such day, and its entries on that day.
create table if not exists announcements (krs text primary key, day text not null, entries integer not null) without rowid;

-- One row per company whose stored extract was cut down by an older allow-list. See pipeline/sync/outdated.py.
create table if not exists outdated (krs text primary key, is_affected integer not null) without rowid;

-- One row per day that --since has yet to read again.
create table if not exists repeats (day text primary key) without rowid;

create table if not exists notes (name text primary key, value text) without rowid;

-- One row per day, in Warsaw, on which the list of VAT payers was asked. A request is counted before it is sent.
create table if not exists nip_requests (
    day text primary key,
    requests integer not null,
    is_refused integer not null default 0
) without rowid;

-- One row per NIP that the list of VAT payers called malformed, and when it last did.
create table if not exists rejected_nips (nip text primary key, day text not null) without rowid;
