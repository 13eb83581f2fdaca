-- One row per model whose ratios have changed since it was fitted.
select format('{} reads {}', model_id, changed_ratios) from models where changed_ratios is not null order by model_id
