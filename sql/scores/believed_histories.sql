-- One row per statement, in order, without the lines that cannot be right.
select * replace (
    if_possible(total_assets, null) as total_assets,
    if_possible(total_liabilities, null) as total_liabilities,
    if_possible(current_assets, total_assets) as current_assets,
    if_possible(inventory, total_assets) as inventory,
    if_possible(receivables, total_assets) as receivables,
    if_possible(provisions, total_liabilities) as provisions,
    if_possible(short_term_liabilities, total_liabilities) as short_term_liabilities
)
from histories
