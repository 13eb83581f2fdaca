-- One row per portfolio that the filter offers. It needs at least one, or Superset would load no chart of any tab.
select portfolio, exposure from {{ table('portfolio_risk') }}
union all
select {{ text(_("no portfolio is loaded")) }}, 0 where not exists (select 1 from {{ table('portfolio_risk') }})
