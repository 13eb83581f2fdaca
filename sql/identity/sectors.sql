-- One row per start of a PKD code that decides a sector, under the lists of 2007 and 2025 alike.
select format('{:02d}', unnest(range(first_division, last_division + 1))) as code, sector, sector_group
from (
    values
        (1, 3, 'agriculture', null),
        (5, 9, 'mining', 'industry'),
        (10, 33, 'manufacturing', 'industry'),
        (35, 39, 'utilities', 'industry'),
        (41, 43, 'construction', 'construction'),
        (45, 47, 'trade', 'trade'),
        (49, 53, 'transport', 'transport'),
        (55, 56, 'hospitality', 'other_services'),
        (58, 63, 'information', 'other_services'),
        (64, 66, 'finance', null),
        (68, 68, 'real_estate', 'other_services'),
        (69, 75, 'professional_services', 'other_services'),
        (77, 82, 'support_services', 'other_services'),
        (84, 84, 'public_administration', null),
        (85, 85, 'education', 'other_services'),
        (86, 88, 'health', 'other_services'),
        (90, 93, 'recreation', 'other_services'),
        (94, 96, 'other_services', 'other_services'),
        (97, 98, 'households', null),
        (99, 99, 'extraterritorial', null)
) as ranges (first_division, last_division, sector, sector_group)
union all
-- Division numbers kept their meaning in 2025, but these classes moved between divisions. Each is put back,
-- or brought forward, so that a company keeps its sector when its code changes. None is in both lists.
values
    ('6812', 'construction', 'construction'),  -- developers, from 41.10
    ('953', 'trade', 'trade'),  -- repair of vehicles, from 45.20 and 45.40
    ('9604', 'recreation', 'other_services'),  -- fitness and spas, now 93.13 and 96.23
    ('9623', 'recreation', 'other_services')
