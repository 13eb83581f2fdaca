PYTHON ?= python3
PORT ?= 8080
BIN := .venv/bin
UV := $(BIN)/uv --quiet
READY := .venv/.ready
# A small night spends a quarter of its time in malloc, so tests use jemalloc if it is there. Spare BLAS
# threads would only spin, and without bytecode each worker would compile the tests again.
JEMALLOC := $(wildcard /usr/lib/$(shell uname -m)-linux-gnu/libjemalloc.so.2)
PYTEST := $(JEMALLOC:%=LD_PRELOAD=%) OMP_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE= $(BIN)/pytest
SECRETS := ADMIN_PASSWORD AIRFLOW_DB_PASSWORD RESULTS_DB_PASSWORD READER_PASSWORD REDIS_PASSWORD \
	JWT_SECRET API_SECRET SUPERSET_SECRET

.PHONY: demo airflow test test-all test-lowest lint docs translations bench lock install

demo: $(READY)  ## Score an invented registry
	@$(BIN)/krscore demo --home demo

airflow: $(READY)  ## Run the DAGs on the demo's inbox in a local Airflow, until Ctrl-C
	@test -d demo/inbox || $(BIN)/krscore demo --home demo
	@exec $(BIN)/krscore airflow demo/inbox --home demo/nightly --port $(PORT)

test: $(READY)  ## Run the everyday tests
	$(PYTEST) -n 2 --dist loadfile -m "not servers and not slow"

# Three workers, since those with a server mostly wait. In file order, the longest tests start early.
test-all: test  ## ... and then those that start a server or a browser, or play many nights
	$(PYTEST) -n 3 --dist loadfile --no-loadscope-reorder -m "servers or slow"

test-lowest: $(READY)  ## Test on the oldest libraries that pyproject.toml allows
	$(BIN)/python -m tests.product.lowest

lint: $(READY)  ## Check style, types and the direction of imports
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

docs: $(READY)  ## Rewrite the generated parts of docs/
	$(BIN)/python docs/generate.py

translations: $(READY)  ## Bring the Polish catalogue up to the source's messages
	$(BIN)/python -m tests.language.messages

bench: $(READY)  ## Measure speed and memory beside baselines; see docs/performance.md
	@$(BIN)/python -m benchmarks $(ARGS)

install: $(READY)  ## Create .venv with everything in the lock

lock: $(BIN)/uv  ## Resolve pyproject.toml into requirements.lock
	$(UV) pip compile pyproject.toml --all-extras --group dev --universal --python-version 3.11 \
		--generate-hashes --no-header --no-annotate --output-file requirements.lock

.env:  ## Generate the secrets of docker-compose.yml
	@umask 077; for name in $(SECRETS); do \
		echo "$$name=$$(od -An -N32 -tx1 /dev/urandom | tr -d ' \n')"; \
	done > $@; echo "FERNET_KEY=$$(head -c 32 /dev/urandom | base64 | tr '+/' '-_')" >> $@

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check uv

# Compiled bytecode cuts the first import of Great Expectations from 14 seconds to 5.
# An editable install copies pipeline/krscore, so a change there installs again.
$(READY): $(BIN)/uv requirements.lock pyproject.toml $(wildcard pipeline/krscore/*.py)
	@echo "Installing into .venv" >&2
	$(UV) pip install --python $(BIN)/python --compile-bytecode --require-hashes -r requirements.lock
	$(UV) pip install --python $(BIN)/python --no-deps --no-build-isolation --reinstall --editable .
	@$(BIN)/python -m compileall -q pipeline
	@touch $@
