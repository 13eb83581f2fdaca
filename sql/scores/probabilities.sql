-- One row per company and period: what that statement alone says, whatever the company's status.
select
    company_id,
    period_end,
    model_id,
    pd_1y,
    -- A failure within one year is also one within three, so pd_3y is never below pd_1y.
    if(pd_1y is null, null, greatest(pd_3y, 1 - (1 - pd_1y) ^ if(pd_3y is null, 3, 1), pd_1y)) as pd_3y
from champion_probabilities
