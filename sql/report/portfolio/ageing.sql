-- One row per band of lateness, if the book tells of any.
select band, count(*) as companies, sum(exposure) as total, total / nullif(sum(total) over (), 0) as share
from portfolio_ageing
where portfolio = getvariable('portfolio')
group by band_rank, band
qualify bool_or(band <> 'unknown') over ()
order by band_rank
