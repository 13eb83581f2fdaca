-- One row per file that has had an issue and was not found tonight. It may have been removed.
select path from known_files anti join found_files using (path) where not is_removed
