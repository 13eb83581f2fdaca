"""Tries a challenger against the champion each month. `[refit]` in krscore.toml rules on promotion."""

from airflow.sdk import dag, task

from pipeline.orchestration import wiring


@task
def challenge() -> str:
    from pipeline.modelling import refit

    home = wiring.open_home()
    result = refit.challenge(home, wiring.as_of(), **home.settings().refit.model_dump())
    return f"{result.outcome}: {result.reason}"


@dag(
    schedule="0 12 1 * *",
    is_paused_upon_creation=True,  # it needs years of filings and events, which a new home lacks
    params={"as_of": wiring.as_of_param()},
    doc_md=__doc__,
    **wiring.dag_defaults(),
)
def krscore_refit() -> None:
    challenge()


krscore_refit()
