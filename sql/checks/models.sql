-- One row: the fitted models that read a ratio whose definition has changed since.
select 'models' as subject, count(changed_ratios) as models_outdated from models
