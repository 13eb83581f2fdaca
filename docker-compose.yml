# krscore under Airflow's CeleryExecutor. See docs/operations.md.
#   make .env && INBOX=/data/filings docker compose up --detach

x-checks: &checks
  interval: 30s
  timeout: 30s
  retries: 5
  start_period: 60s

x-airflow: &airflow
  build: .
  user: krscore
  init: true
  restart: unless-stopped
  environment:
    AIRFLOW__CORE__EXECUTOR: CeleryExecutor
    AIRFLOW__CORE__LOAD_EXAMPLES: "false"
    # No command could unpause them before they are parsed. The refit stays paused by its own setting.
    AIRFLOW__CORE__DAGS_ARE_PAUSED_AT_CREATION: "false"
    AIRFLOW__CORE__DEFAULT_TIMEZONE: ${TIME_ZONE:-Europe/Warsaw}
    AIRFLOW__CORE__EXECUTION_API_SERVER_URL: http://api-server:8080/execution/
    AIRFLOW__CORE__FERNET_KEY: ${FERNET_KEY:?run make .env}
    AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_PASSWORDS_FILE: /airflow/passwords.json
    AIRFLOW__API__SECRET_KEY: ${API_SECRET:?run make .env}
    AIRFLOW__API_AUTH__JWT_SECRET: ${JWT_SECRET:?run make .env}
    AIRFLOW__DATABASE__SQL_ALCHEMY_CONN: postgresql://airflow:${AIRFLOW_DB_PASSWORD}@airflow-db/airflow
    AIRFLOW__CELERY__RESULT_BACKEND: db+postgresql://airflow:${AIRFLOW_DB_PASSWORD}@airflow-db/airflow
    AIRFLOW__CELERY__BROKER_URL: redis://:${REDIS_PASSWORD}@redis:6379/0
    # Longer than a task may take, or Redis hands it to a second worker.
    AIRFLOW__CELERY_BROKER_TRANSPORT_OPTIONS__VISIBILITY_TIMEOUT: "86400"
    AIRFLOW__CELERY__WORKER_CONCURRENCY: ${TASKS_PER_WORKER:-2}
    ADMIN_PASSWORD: ${ADMIN_PASSWORD:?run make .env}
    KRSCORE_POSTGRES_URL: postgresql://krscore:${RESULTS_DB_PASSWORD}@results-db/krscore
    KRSCORE_SCHEDULE: ${KRSCORE_SCHEDULE:-0 2 * * *}
    KRSCORE_ALERT_URL: ${KRSCORE_ALERT_URL:-}
    KRSCORE_NOTIFIER: ${KRSCORE_NOTIFIER:-}
    KRSCORE_INBOX: ${INBOX_URL:-/inbox}
    KRSCORE_STAGING_URL: ${KRSCORE_STAGING_URL:-}
    KRSCORE_HOME_QUEUE: ${KRSCORE_HOME_QUEUE:-}
    # For S3, and then for `sync`. With no value here, each is passed on only if it is set.
    AWS_ACCESS_KEY_ID:
    AWS_SECRET_ACCESS_KEY:
    AWS_SESSION_TOKEN:
    AWS_DEFAULT_REGION:
    AWS_ENDPOINT_URL:
    HTTPS_PROXY:
    NO_PROXY:
    SSL_CERT_FILE:
    # The same as Airflow's, so that the commands and the DAGs agree on what day it is.
    TZ: ${TIME_ZONE:-Europe/Warsaw}
  volumes:
    - home:/krscore
    - logs:/airflow/logs
    - ${INBOX:-./demo/inbox}:/inbox:ro
    # Airflow imports from this folder. By default it is an empty volume.
    - ${NOTIFIERS:-notifiers}:/airflow/config:ro
    # At its own path, so that the variable names it in the container too.
    - ${SSL_CERT_FILE:-/dev/null}:${SSL_CERT_FILE:-/no-certificates}:ro
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}
    results-db: {condition: service_healthy}

x-postgres: &postgres
  image: postgres:15
  user: postgres
  restart: unless-stopped
  healthcheck:
    <<: *checks
    interval: 5s
    test: pg_isready --host 127.0.0.1 --username "$$POSTGRES_USER"

services:
  airflow-db:
    <<: *postgres
    environment:
      POSTGRES_USER: airflow
      POSTGRES_PASSWORD: ${AIRFLOW_DB_PASSWORD:?run make .env}
    volumes: ["airflow-db:/var/lib/postgresql/data"]

  results-db:
    <<: *postgres
    environment:
      POSTGRES_USER: krscore
      POSTGRES_PASSWORD: ${RESULTS_DB_PASSWORD:?run make .env}
    volumes: ["results-db:/var/lib/postgresql/data"]
    ports: ["127.0.0.1:${RESULTS_PORT:-5433}:5432"]

  # The read-only role for BI tools.
  reader:
    image: postgres:15
    user: postgres
    environment:
      PGHOST: results-db
      PGUSER: krscore
      PGPASSWORD: ${RESULTS_DB_PASSWORD}
    command:
      - psql
      - --command=create role reader login in role pg_read_all_data
      - --command=alter role reader password '${READER_PASSWORD:?run make .env}'
    depends_on:
      results-db: {condition: service_healthy}

  redis:
    image: redis:7.2
    user: redis
    restart: unless-stopped
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run make .env}
    command: [redis-server, --requirepass, "${REDIS_PASSWORD}"]
    healthcheck:
      <<: *checks
      interval: 5s
      test: redis-cli ping | grep PONG

  migrate:
    <<: *airflow
    restart: "no"
    command: airflow db migrate
    depends_on:
      airflow-db: {condition: service_healthy}

  api-server:
    <<: *airflow
    command:
      - sh
      - -c
      - |
        printf '{"admin": "%s"}' "$$ADMIN_PASSWORD" > /airflow/passwords.json
        exec airflow api-server
    ports: ["127.0.0.1:${AIRFLOW_PORT:-8080}:8080"]
    healthcheck:
      <<: *checks
      test: python -c "import urllib.request as r; r.urlopen('http://127.0.0.1:8080/api/v2/version')"

  scheduler:
    <<: *airflow
    command: airflow scheduler --skip-serve-logs
    healthcheck:
      <<: *checks
      test: airflow jobs check --job-type SchedulerJob --local

  dag-processor:
    <<: *airflow
    command: airflow dag-processor
    healthcheck:
      <<: *checks
      test: airflow jobs check --job-type DagProcessorJob --local

  worker:
    <<: *airflow
    command: airflow celery worker --skip-serve-logs --queues default,${KRSCORE_HOME_QUEUE:-default}
    # Stated here, since any `up` without --scale goes back to this number.
    deploy:
      replicas: ${WORKERS:-2}
    stop_grace_period: 5m
    healthcheck:
      <<: *checks
      test: >-
        celery --app airflow.providers.celery.executors.celery_executor.app
        inspect ping --destination "celery@$$(hostname)"

  # An S3 server, which the others reach at http://s3:8333.
  s3:
    profiles: [s3]
    image: chrislusf/seaweedfs:4.18
    user: seaweed
    restart: unless-stopped
    environment:
      AWS_ACCESS_KEY_ID:
      AWS_SECRET_ACCESS_KEY:
    # Without keys it would let anyone in. Its other ports ask for none, so they stay on loopback.
    entrypoint:
      - sh
      - -c
      - ': "$${AWS_ACCESS_KEY_ID:?}" "$${AWS_SECRET_ACCESS_KEY:?}"; exec weed server "$$@"'
      - weed
    command: >-
      -dir=/data -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -master.volumeSizeLimitMB=1024
      -volume.max=0 -s3 -s3.ip.bind=0.0.0.0 -s3.port.iceberg=0
    volumes: ["s3:/data"]
    ports: ["127.0.0.1:${S3_PORT:-8333}:8333"]
    healthcheck:
      <<: *checks
      test: wget --quiet --output-document /dev/null http://127.0.0.1:8333/healthz

  # Writes the bundle that Superset imports.
  dashboard:
    <<: *airflow
    profiles: [bi]
    restart: "no"
    command: krscore dashboard --out /bundle/dashboard.zip --url postgresql://reader@results-db/krscore ${DASHBOARD_FLAGS:-}
    volumes: ["home:/krscore", "bundle:/bundle"]

  superset:
    profiles: [bi]
    # The plain image has no PostgreSQL driver.
    image: apache/superset:5.0.0-dev
    user: superset
    restart: unless-stopped
    environment:
      SUPERSET_SECRET_KEY: ${SUPERSET_SECRET:?run make .env}
      ADMIN_PASSWORD: ${ADMIN_PASSWORD}
      READER_PASSWORD: ${READER_PASSWORD}
      RESULTS_URL: postgresql+psycopg2://reader:${READER_PASSWORD}@results-db/krscore
      SUPERSET_HOME: /app/superset_home
      BUNDLE: /bundle/dashboard.zip
      # Not read here. A change makes Compose start Superset again, and so import the new bundle.
      DASHBOARD_FLAGS: ${DASHBOARD_FLAGS:-}
    command:
      - sh
      - -ec
      - |
        python -m zipfile -e "$$BUNDLE" "$$SUPERSET_HOME"
        export SUPERSET_CONFIG_PATH="$$SUPERSET_HOME/krscore/superset_config.py"
        superset db upgrade
        superset fab create-admin --username admin --password "$$ADMIN_PASSWORD" \
          --firstname krscore --lastname admin --email admin@krscore.invalid
        superset init
        PGPASSWORD="$$READER_PASSWORD" superset import-dashboards --path "$$BUNDLE" --username admin
        superset set-database-uri -d krscore-dashboard -u "$$RESULTS_URL"
        exec /usr/bin/run-server.sh
    volumes: ["superset:/app/superset_home", "bundle:/bundle:ro"]
    ports: ["127.0.0.1:${BI_PORT:-8088}:8088"]
    healthcheck:
      <<: *checks
      test: curl --fail http://127.0.0.1:8088/health
    depends_on:
      reader: {condition: service_completed_successfully}
      dashboard: {condition: service_completed_successfully}

volumes:
  bundle:
  home:
  logs:
  notifiers:
  airflow-db:
  results-db:
  s3:
  superset:
