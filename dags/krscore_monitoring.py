"""After each publication: how far ratios and grades have drifted, and how many rated companies failed."""

from airflow.sdk import dag, task

from pipeline.orchestration import wiring


@task
def monitor() -> None:
    from pipeline.operations.monitoring import update_monitoring

    update_monitoring(wiring.open_home())


@dag(schedule=[wiring.PUBLISHED], doc_md=__doc__, **wiring.dag_defaults())
def krscore_monitoring() -> None:
    monitor()


krscore_monitoring()
