# krscore with Airflow, for every Airflow service of docker-compose.yml.
FROM python:3.11-slim-bookworm AS build

RUN pip install --no-cache-dir uv && uv venv /opt/krscore
COPY . /source
RUN uv pip install --python /opt/krscore --no-cache --compile-bytecode \
    --constraints /source/requirements.lock "/source[celery,fit,postgres,s3]"


FROM python:3.11-slim-bookworm

# LightGBM needs OpenMP.
RUN apt-get update && apt-get install -y --no-install-recommends libgomp1 && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/krscore /opt/krscore
ENV PATH=/opt/krscore/bin:$PATH \
    AIRFLOW_HOME=/airflow \
    AIRFLOW__CORE__DAGS_FOLDER=/opt/krscore/dags \
    KRSCORE_HOME=/krscore \
    KRSCORE_INBOX=/inbox

# A new volume takes the owner of the folder that it is mounted on.
RUN cp -r "$(krscore dags)" /opt/krscore/dags \
    && useradd --uid 50000 --create-home krscore \
    && install -d -o krscore /airflow /airflow/logs /bundle /krscore
USER krscore
WORKDIR /airflow
CMD ["krscore", "--help"]
